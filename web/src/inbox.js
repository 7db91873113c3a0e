// Things that have happened on the page and that the app has yet to hear of. The app takes them at
// the start of each frame, in src/app/platform/browser/inbox.rs.

/**
 * - `link`: the address has a new fragment, which is the text.
 * - `paste`: the user has pasted the text.
 * - `files`: the user has given files, and the text is the folder that holds them.
 * - `storage`: another tab has saved something.
 * - `trouble`: the text is a sentence for the user.
 * @typedef {"link" | "paste" | "files" | "storage" | "trouble"} Kind
 */

/** @type {[Kind, string][]} */
const waiting = [];
let waker = () => {};

/** @param {() => void} drawFrame Makes the app draw a frame, even if it has gone to sleep. */
export function setWaker(drawFrame) {
  waker = drawFrame;
}

export function wake() {
  waker();
}

/**
 * @param {Kind} kind
 * @param {string} [text]
 */
export function tell(kind, text = "") {
  waiting.push([kind, text]);
  wake();
}

/** @returns {[Kind, string] | undefined} */
export function takeEvent() {
  return waiting.shift();
}
