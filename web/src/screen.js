// What the app shows outside its own drawing, for src/app/platform/browser.

import { uncover } from "./cover.js";
import { canvas, element } from "./dom.js";
import { warmUp } from "./jobs.js";
import { ifAllowed } from "./storage.js";

const PLACE = "packlab-place";

/** The canvas's WebGL 2 context, or null if the browser has none to give. */
export function graphics() {
  return canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
}

/**
 * Gives the canvas as many pixels as it covers on the screen.
 * @param {number} width
 * @param {number} height
 */
export function resizeCanvas(width, height) {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

/** The app has drawn its first frame, so whatever else is needed may now be downloaded. */
export function firstFrameDrawn() {
  uncover();
  performance.mark("first-frame");
  setTimeout(async () => {
    await warmUp();
    // Without a service worker, as over plain HTTP, the page only fails to work offline.
    await ifAllowed(() => navigator.serviceWorker)
      ?.register("service-worker.js")
      .catch(() => {});
  });
}

/** @param {string} title */
export function setTitle(title) {
  document.title = title;
}

/** @param {string} sentence What a screen reader is to say. */
export function setStatus(sentence) {
  element("status", HTMLElement).textContent = sentence;
}

export function isApple() {
  return /Mac|iPhone|iPad/.test(navigator.userAgent);
}

export function isTouchFirst() {
  return matchMedia("(pointer: coarse)").matches;
}

/** The page's address without its query or fragment. Links begin with it. */
export function pageAddress() {
  return location.origin + location.pathname;
}

/**
 * Returns the address's fragment, and takes it off the address. Left there, it would open again
 * at a reload, in place of what the user has done since.
 */
export function takeFragment() {
  const fragment = location.hash;
  if (fragment) history.replaceState(null, "", location.pathname + location.search);
  return fragment || undefined;
}

/** Where in the app this tab was before it was reloaded. */
export function lastPlace() {
  return ifAllowed(() => sessionStorage.getItem(PLACE));
}

/** @param {string} place */
export function keepPlace(place) {
  ifAllowed(() => sessionStorage.setItem(PLACE, place));
}

/** Whether the address asks the app to describe each frame, as the tests do. */
export function isInspected() {
  return new URLSearchParams(location.search).has("inspect");
}

/** @param {string} json What the frame shows, and where. */
export function describeFrame(json) {
  Object.assign(globalThis, { packlabFrame: JSON.parse(json) });
}
