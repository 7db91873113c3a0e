// Keeps the profile's files in local storage, for src/workbench/profile/browser.rs. Each file is
// under the key `packlab/NAME`, and the time when it was last written is under `packlab-time/NAME`.
//
// A tab *claims* the file that holds its Sandbox's board, so that no other tab takes that board.

import { tell } from "./inbox.js";

const FILE = "packlab/";
const TIME = "packlab-time/";
/** The key, in this tab's own session storage, of the name that the tab claimed last. */
const OWN_CLAIM = "packlab-claim";

/**
 * The names that this tab has claimed, each with the function that lets it go.
 * @type {Map<string, () => void>}
 */
const claims = new Map();
/**
 * The names that other tabs had claimed when this tab started, which is when it looks for a board.
 * @type {Set<string>}
 */
const othersClaims = new Set();
const tabs = new BroadcastChannel("packlab-claims");

/**
 * Uses a storage, and gives `undefined` if the browser forbids it.
 * @template T
 * @param {() => T} use
 */
export function ifAllowed(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * Uses the local storage, and throws any failure with a message that is fit for the user.
 * @template T
 * @param {() => T} use
 */
function explained(use) {
  try {
    return use();
  } catch (cause) {
    const isFull = cause instanceof DOMException && cause.name === "QuotaExceededError";
    throw new Error(isFull ? "this browser's storage is full" : "storage is forbidden in this browser", { cause });
  }
}

/** @param {string} name */
export function readStored(name) {
  return explained(() => localStorage.getItem(FILE + name));
}

/**
 * @param {string} name
 * @param {string} text
 */
export function writeStored(name, text) {
  explained(() => localStorage.setItem(FILE + name, text));
  ifAllowed(() => localStorage.setItem(TIME + name, String(Date.now())));
}

/** @param {string} name */
export function removeStored(name) {
  ifAllowed(() => [FILE, TIME].forEach((prefix) => localStorage.removeItem(prefix + name)));
}

/** @param {string} prefix */
function namesStarting(prefix) {
  const keys = ifAllowed(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(FILE + prefix)).map((key) => key.slice(FILE.length));
}

/**
 * The names in a group, newest first. What this tab claimed before a reload counts as the newest.
 * @param {string} group
 */
export function listStored(group) {
  const own = ifAllowed(() => sessionStorage.getItem(OWN_CLAIM));
  const time = (/** @type {string} */ name) => (name === own ? Infinity : Number(localStorage.getItem(TIME + name)));
  return namesStarting(`${group}/`).sort((a, b) => time(b) - time(a));
}

/** The text of all the stored files together. */
export function allStoredText() {
  return namesStarting("").map(readStored).join("\n");
}

/**
 * Claims a file for as long as this tab lives. Returns false if another tab has it.
 * @param {string} name
 */
export function claim(name) {
  if (othersClaims.has(name) || claims.has(name)) return false;
  const released = new Promise((letGo) => claims.set(name, () => letGo(null)));
  // A lock is refused where storage is forbidden. There is then no file to protect.
  navigator.locks?.request(FILE + name, () => released).catch(() => {});
  ifAllowed(() => sessionStorage.setItem(OWN_CLAIM, name));
  return true;
}

/** @param {string} name */
export function release(name) {
  claims.get(name)?.();
  claims.delete(name);
}

/**
 * Finds out what other tabs have claimed. Web Locks tell even of a tab that the browser has frozen,
 * but a page that is served over plain HTTP has none, and must ask the other tabs.
 */
async function learnOthersClaims() {
  const delay = (/** @type {number} */ ms) => new Promise((done) => setTimeout(done, ms));
  if (!navigator.locks) {
    tabs.postMessage(null);
    await delay(150);
    return;
  }
  const held = async () => (await navigator.locks.query()).held?.map((lock) => lock.name ?? "") ?? [];
  const own = FILE + ifAllowed(() => sessionStorage.getItem(OWN_CLAIM));
  // After a reload, the old page's lock can linger for a moment.
  for (let tries = 0; tries < 10 && (await held()).includes(own); tries += 1) await delay(50);
  for (const key of await held()) othersClaims.add(key.slice(FILE.length));
}

export async function openStorage() {
  tabs.onmessage = (/** @type {MessageEvent<string[] | null>} */ { data }) => {
    if (data) data.forEach((name) => othersClaims.add(name));
    else tabs.postMessage([...claims.keys()]);
  };
  addEventListener("storage", ({ key }) => {
    // Another tab's board is no concern of this one.
    if (key?.startsWith(FILE) && !key.includes("/", FILE.length)) tell("storage");
  });
  await learnOthersClaims().catch(() => {});
}
