// A Web Worker that runs jobs for jobs.js, one after another. It is sent its module first, and then
// requests and cancellations. It answers with replies, and with an empty message when a job ends.

import { initSync } from "./worker-wasm.js";
import { mail, pausable } from "./worker-mail.js";

/** @type {() => unknown} */
let runJob;

/** @typedef {{module?: WebAssembly.Module, request?: Uint8Array, cancel?: true}} Order */

onmessage = async (/** @type {MessageEvent<Order>} */ { data }) => {
  try {
    if (data.module) runJob = pausable(initSync({ module: data.module }).run_job);
    if (data.cancel) mail.isCancelled = true;
    if (data.request) {
      mail.request = data.request;
      mail.isCancelled = false;
      await runJob();
      postMessage({});
    }
  } catch (error) {
    reportError(error);
  }
};
