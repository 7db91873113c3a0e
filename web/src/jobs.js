// Runs the app's background jobs in Web Workers, one job to a worker at a time. The app calls these
// functions from src/workbench/jobs/workers.rs.

import { tell, wake } from "./inbox.js";
import { loadModule } from "./load.js";

/** More jobs than this wait for their turn. */
const MOST_WORKERS = 6;
/** This many workers are started ahead of need: a drag asks for a verdict and a map at once. */
const FIRST_WORKERS = 3;
/** A cancelled job that has not ended after this many milliseconds loses its worker. */
const PATIENCE = "Suspending" in WebAssembly ? 400 : 40;
/** A job's replies wake the app for this many milliseconds. After that, the app polls it. */
const EAGER_TIME = 250;

/**
 * @typedef {object} Job
 * @property {Uint8Array} request
 * @property {number} started
 * @property {Worker} [worker] The worker that is running the job.
 * @property {Uint8Array} [reply] The newest reply that the app has not taken.
 * @property {number} [taken] How many milliseconds the job took, once it has ended.
 * @property {number} [deadline] The timer that runs from when the job is cancelled.
 */

/** @type {Map<number, Job>} */
const jobs = new Map();
/** @type {Job[]} */
const queue = [];
/** @type {Worker[]} */
const idle = [];
let workerCount = 0;
let lastId = 0;
/** @type {WebAssembly.Module | undefined} */
let module;
/** @type {Promise<void> | undefined} */
let loading;

/** Loads the workers' module and starts the first workers, unless that has been done. */
export function warmUp() {
  loading ??= loadModule(new URL("worker.wasm.gz", import.meta.url)).then(
    (loaded) => {
      module = loaded;
      while (workerCount < FIRST_WORKERS) idle.unshift(newWorker());
      dispatch();
    },
    () => {
      // The next job tries again.
      loading = undefined;
      if (queue.length > 0) tell("trouble", "The solver could not be downloaded. Check your connection.");
      queue.splice(0).forEach(end);
    },
  );
  return loading;
}

function newWorker() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.postMessage({ module });
  worker.onerror = () => discard(worker);
  workerCount += 1;
  return worker;
}

/** @param {Worker} worker */
function discard(worker) {
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  workerCount -= 1;
  if (idle.includes(worker)) idle.splice(idle.indexOf(worker), 1);
}

/** Gives waiting jobs to workers, for as long as there are both. */
function dispatch() {
  while (module && (idle.length > 0 || workerCount < MOST_WORKERS)) {
    const job = queue.shift();
    if (!job) return;
    run(job, idle.pop() ?? newWorker());
  }
}

/**
 * @param {Job} job
 * @param {Worker} worker
 */
function run(job, worker) {
  job.worker = worker;
  worker.onmessage = (/** @type {MessageEvent<{reply?: Uint8Array}>} */ { data }) => {
    if (data.reply) {
      job.reply = data.reply;
      if (performance.now() - job.started < EAGER_TIME) wake();
    } else {
      worker.onerror = () => discard(worker);
      idle.push(worker);
      end(job);
    }
  };
  worker.onerror = (event) => {
    // This is not the page's own crash, so it must not be reported as one.
    event.preventDefault();
    tell("trouble", "The solver stopped unexpectedly. It may have run out of memory, or lost its connection.");
    abandon(job);
  };
  worker.postMessage({ request: job.request }, [job.request.buffer]);
}

/** @param {Job} job */
function end(job) {
  clearTimeout(job.deadline);
  job.worker = undefined;
  job.taken = performance.now() - job.started;
  dispatch();
  wake();
}

/** @param {Job} job */
function abandon(job) {
  if (job.worker) discard(job.worker);
  end(job);
}

/**
 * @param {Uint8Array} request
 * @returns {number} The job's id.
 */
export function startJob(request) {
  const job = { request, started: performance.now() };
  jobs.set(++lastId, job);
  queue.push(job);
  void warmUp();
  dispatch();
  return lastId;
}

/** @param {number} id */
export function takeReply(id) {
  const job = jobs.get(id);
  const reply = job?.reply;
  if (job) job.reply = undefined;
  return reply;
}

/** @param {number} id */
export function millisecondsTaken(id) {
  return jobs.get(id)?.taken;
}

/** @param {number} id */
export function cancelJob(id) {
  const job = jobs.get(id);
  if (!job || job.taken !== undefined || job.deadline !== undefined) return;
  if (job.worker) {
    job.worker.postMessage({ cancel: true });
    job.deadline = window.setTimeout(() => abandon(job), PATIENCE);
  } else {
    queue.splice(queue.indexOf(job), 1);
    end(job);
  }
}

/** @param {number} id */
export function forgetJob(id) {
  jobs.delete(id);
}
