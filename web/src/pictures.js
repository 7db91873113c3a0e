// Keeps pictures in IndexedDB, so that a board or a snapshot still has them after a reload. They are
// too large for local storage.

import { tell } from "./inbox.js";
import { allStoredText } from "./storage.js";

const STORE = "pictures";
const DAY = 24 * 60 * 60 * 1000;

/** @typedef {{path: string, bytes: Uint8Array, added: number}} Picture */

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @type {Promise<IDBDatabase> | undefined} */
let database;
let hasTold = false;

async function openStore() {
  database ??= (async () => {
    const request = indexedDB.open("packlab", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "path" });
    return outcome(request);
  })();
  return (await database).transaction(STORE, "readwrite").objectStore(STORE);
}

/**
 * @param {string} path
 * @param {Uint8Array} bytes
 */
export async function keepPicture(path, bytes) {
  // If storage is forbidden, the app has said so already.
  const store = await openStore().catch(() => undefined);
  if (!store) return;
  store.transaction.onabort = () => {
    if (!hasTold) tell("trouble", "This browser's storage is full, so the pictures will be gone after a reload.");
    hasTold = true;
  };
  store.put({ path, bytes, added: Date.now() });
}

/**
 * The pictures whose folder a stored board or snapshot names. Any other is deleted once it is a day
 * old: until then, another tab may be about to use it.
 * @returns {Promise<Picture[]>}
 */
export async function keptPictures() {
  try {
    const [store, stored] = [await openStore(), allStoredText()];
    /** @type {Picture[]} */
    const all = await outcome(store.getAll());
    const isUsed = (/** @type {Picture} */ { path }) => stored.includes(`/${path.split("/")[1]}/`);
    for (const picture of all) {
      if (!isUsed(picture) && Date.now() - picture.added > DAY) store.delete(picture.path);
    }
    return all.filter(isUsed);
  } catch {
    return [];
  }
}
