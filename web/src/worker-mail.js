// How a running job talks to the page. The job calls these from src/workbench/jobs/workers.rs.
//
// A busy worker receives no messages, and memory that is shared with the page would need special
// headers from the server. So a job that is to hear of its cancellation must pause now and then.
// Browsers with JavaScript Promise Integration (JSPI) can pause WebAssembly. In any other, the job
// never hears, and jobs.js terminates its worker. Terminating is not enough everywhere, because
// Chromium lets a terminated worker run on for two seconds.

/**
 * @typedef {object} Jspi
 * @property {new (wait: () => Promise<number>) => unknown} [Suspending]
 * @property {(run: () => void) => () => Promise<void>} [promising]
 */
const { Suspending, promising } = /** @type {Jspi} */ (WebAssembly);

/** @type {{request: Uint8Array, isCancelled: boolean}} */
export const mail = { request: new Uint8Array(), isCancelled: false };

export function currentRequest() {
  return mail.request;
}

/** @param {Uint8Array} reply */
export function sendReply(reply) {
  postMessage({ reply }, { transfer: [reply.buffer] });
}

/** Lets waiting messages in, and then gives 1 if the job is cancelled and 0 if not. */
async function pause() {
  const channel = new MessageChannel();
  await new Promise((resume) => {
    channel.port1.onmessage = resume;
    channel.port2.postMessage(null);
  });
  channel.port1.close();
  return Number(mail.isCancelled);
}

export const checkForCancel = Suspending ? new Suspending(pause) : () => 0;

/**
 * Makes a function of the module into one that `checkForCancel` can pause.
 * @param {() => void} run
 */
export function pausable(run) {
  return promising?.(run) ?? run;
}
