// Measures the page: its download, its start, its worker and its rest. docs/BENCHMARKS.md has the
// figures. The argument is the path of a suite, with one problem document on each line.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { App, DESKTOP } from "./app.js";
import { ROOT, SITE, launch, serve } from "./site.js";

const [site, browser] = [await serve(), await launch()];

/**
 * @param {string} what
 * @param {number[]} times In milliseconds.
 */
function report(what, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (/** @type {number} */ share) => sorted[Math.round((sorted.length - 1) * share)].toFixed(1);
  console.log(`${what}: ${times.length} runs, median ${at(0.5)} ms, 95th percentile ${at(0.95)}, slowest ${at(1)}`);
}

/** Each start is a first visit, with empty caches. */
async function starts() {
  const times = [];
  for (let run = 0; run < 9; run += 1) {
    const context = await browser.newContext(DESKTOP);
    const page = await context.newPage();
    await page.goto(site.address);
    await page.waitForSelector("#cover", { state: "hidden" });
    const { time, fetched } = await page.evaluate(() => {
      const time = performance.getEntriesByName("first-frame")[0].startTime;
      const early = performance.getEntriesByType("resource").filter((entry) => entry.startTime < time);
      return { time, fetched: [location.href, ...early.map((entry) => entry.name)] };
    });
    times.push(time);
    if (run === 0) {
      const files = fetched.map((address) => join(SITE, address.slice(site.address.lastIndexOf("/"))));
      const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
      console.log(`download before the first puzzle, gzipped: ${(bytes / 1e6).toFixed(2)} MB`);
    }
    await context.close();
  }
  report("to the first puzzle", times);
}

/** Times each job from when it is sent to a worker until its first reply reaches the page. */
function timeJobs() {
  /** @type {number[]} */
  const times = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (/** @type {[message: {request?: unknown}]} */ ...args) {
    const started = performance.now();
    const stop = () => times.push(performance.now() - started);
    if (args[0].request) this.addEventListener("message", stop, { once: true });
    post.apply(this, args);
  };
  Object.assign(globalThis, { jobTimes: times });
}

/** Stops WebGL from painting. With no graphics card, that takes the processor from the app. */
function skipPainting() {
  Object.assign(WebGL2RenderingContext.prototype, { clear() {}, drawElements() {} });
}

/**
 * Carries a piece to and fro over the Sandbox's quilt.
 * @param {boolean} isPainted
 */
async function drag(isPainted) {
  const context = await browser.newContext(DESKTOP);
  if (!isPainted) await context.addInitScript(skipPainting);
  await context.addInitScript(timeJobs);
  const app = await App.open(context, site.address);
  await app.click("Sandbox");
  await app.says(/Can be completed/);
  await app.page.evaluate("jobTimes.length = 0");
  await app.press((await app.frame()).tray[1].at);
  await app.page.keyboard.down("Shift");
  for (let step = 0; step < 100; step += 1) {
    await app.move(await app.onBoard(5 + (step % 9), 5 + (Math.floor(step / 9) % 9)));
  }
  await app.release();
  await app.page.keyboard.up("Shift");
  report(`a verdict during a drag, ${isPainted ? "painted" : "not painted"}`, await app.page.evaluate("jobTimes"));
  await context.close();
}

async function rest() {
  const context = await browser.newContext(DESKTOP);
  const app = await App.open(context, site.address);
  for (const tab of ["Play", "Learn", "Sandbox"]) {
    await app.click(tab);
    await sleep(3000);
    const before = (await app.frame()).number;
    await sleep(10_000);
    console.log(`frames in 10 s of rest, in ${tab}: ${(await app.frame()).number - before}`);
  }
  await context.close();
}

/**
 * Runs in a worker of its own, and posts the milliseconds that each request takes in each pass.
 * @param {string} app The address of the folder that holds the modules.
 * @param {string[]} requests
 */
async function timeRequests(app, requests) {
  const [PASSES, RUNS] = [5, 20];
  const scripts = ["load.js", "worker-wasm.js", "worker-mail.js"].map((name) => import(`${app}/${name}`));
  const [{ loadModule }, { initSync }, { mail, pausable }] = await Promise.all(scripts);
  const runJob = pausable(initSync({ module: await loadModule(`${app}/worker.wasm.gz`) }).run_job);
  const post = postMessage;
  Object.assign(globalThis, { postMessage() {} });
  // The browser optimises the code that it finds busy, so each pass is faster than the one before.
  const times = [];
  for (let pass = 0; pass < PASSES; pass += 1) {
    const ofPass = [];
    for (const request of requests) {
      mail.request = Uint8Array.from(atob(request), (letter) => letter.charCodeAt(0));
      const started = performance.now();
      for (let run = 0; run < RUNS; run += 1) await runJob();
      ofPass.push((performance.now() - started) / RUNS);
    }
    times.push(ofPass);
  }
  post(times);
}

/** @param {string} suite */
async function engine(suite) {
  const command = "bench --quiet --no-default-features --features internals --bench worker --".split(" ");
  const output = execFileSync("cargo", [...command, resolve(suite)], { cwd: ROOT, encoding: "utf8" });
  const rows = output
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  const app = new URL(readdirSync(SITE).find((name) => name.startsWith("app-")) ?? "", site.address).href;
  const page = await browser.newPage();
  await page.goto(`${app}/OFL.txt`);
  const script = `(${timeRequests})(${JSON.stringify(app)}, ${JSON.stringify(rows.map(([, request]) => request))})`;
  /** @type {number[][]} */
  const passes = await page.evaluate((script) => {
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    return new Promise((done) => (worker.onmessage = ({ data }) => done(data)));
  }, script);
  const native = rows.map(([time]) => Number(time));
  const sum = (/** @type {number[]} */ all) => all.reduce((a, b) => a + b, 0);
  for (const pass of [0, passes.length - 1]) {
    const inWorker = passes[pass];
    const ratio = Math.exp(sum(inWorker.map((time, at) => Math.log(time / native[at]))) / rows.length);
    console.log(
      `the engine on ${rows.length} cases, pass ${pass + 1}: ${sum(inWorker).toFixed(1)} ms in the worker, ` +
        `${sum(native).toFixed(1)} ms natively; geometric mean of the ratios ${ratio.toFixed(2)}`,
    );
  }
}

try {
  await starts();
  await drag(true);
  await drag(false);
  await rest();
  for (const suite of process.argv.slice(2)) await engine(suite);
} finally {
  await browser.close();
  site.close();
}
