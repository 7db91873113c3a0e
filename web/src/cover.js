// What shows in place of the app: a progress bar while it loads, or a sentence if it cannot run.

import { element } from "./dom.js";

const cover = element("cover", HTMLElement);
const progress = element("progress", HTMLProgressElement);
const reload = element("reload", HTMLButtonElement);
let hasFailed = false;

reload.addEventListener("click", () => location.reload());

/** @param {number} share How much has been loaded, from 0 to 1. */
export function showProgress(share) {
  progress.value = share;
}

export function uncover() {
  cover.hidden = !hasFailed;
}

/**
 * Covers the app with a sentence. Only the first failure is told, as later ones follow from it.
 * @param {string} sentence
 */
export function fail(sentence) {
  if (hasFailed) return;
  hasFailed = true;
  element("message", HTMLElement).textContent = sentence;
  element("slow", HTMLElement).hidden = true;
  progress.hidden = true;
  reload.hidden = false;
  cover.hidden = false;
}
