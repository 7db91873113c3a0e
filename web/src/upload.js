// The three ways in which the user gives files to the app: the browser's picker, a drop and a paste.

import { element } from "./dom.js";
import { addFile } from "./files.js";
import { tell } from "./inbox.js";

/** The app refuses any file but a picture over 32 MB. This limit is on a whole batch. */
const MOST_MEGABYTES = 256;

const picker = element("picker", HTMLInputElement);

/** @typedef {[path: string, file: File]} Given */

/** Opens the browser's file picker. */
export function pickFiles() {
  picker.click();
}

/**
 * Reads a batch of files into a new folder, and tells the app of it.
 * @param {Promise<Given[]> | Given[]} batch
 */
async function receive(batch) {
  const [number = 0] = crypto.getRandomValues(new Uint32Array(1));
  const folder = `/files-${number.toString(16).padStart(8, "0")}`;
  let reading = "The folder";
  try {
    const given = await batch;
    if (given.length === 0) return tell("trouble", "That folder has no files in it.");
    if (given.reduce((sum, [, file]) => sum + file.size, 0) > MOST_MEGABYTES * 2 ** 20) {
      return tell("trouble", `That is more than ${MOST_MEGABYTES} MB, which is the most that this page reads at once.`);
    }
    for (const [path, file] of given) {
      reading = path;
      addFile(`${folder}/${path}`, new Uint8Array(await file.arrayBuffer()));
    }
    tell("files", folder);
  } catch {
    tell("trouble", `${reading} could not be read.`);
  }
}

/** @param {FileList} list */
export function receiveFiles(list) {
  if (list.length > 0) void receive([...list].map((file) => [file.name, file]));
}

/**
 * The file that has been dropped, or all the files in a dropped folder.
 * @param {FileSystemEntry} entry
 * @returns {Promise<Given[]>}
 */
async function filesIn(entry) {
  if (entry.isFile) {
    const file = await new Promise((found, failed) => /** @type {FileSystemFileEntry} */ (entry).file(found, failed));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {Given[]} */
  let given = [];
  // The reader gives a folder's entries a few at a time.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const entries = await new Promise((found, failed) => reader.readEntries(found, failed));
    if (entries.length === 0) return given;
    given = given.concat(...(await Promise.all(entries.map(filesIn))));
  }
}

/** @param {DataTransfer} dropped */
function receiveDrop(dropped) {
  const entries = [...dropped.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.some((entry) => entry.isDirectory)) {
    void receive(Promise.all(entries.map(filesIn)).then((lists) => lists.flat()));
  } else if (dropped.files.length > 0) {
    receiveFiles(dropped.files);
  } else if (dropped.getData("text/plain")) {
    tell("paste", dropped.getData("text/plain"));
  }
}

export function listenForFiles() {
  picker.addEventListener("change", () => {
    if (picker.files) receiveFiles(picker.files);
    // Otherwise, picking the same file again would be no change.
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer) receiveDrop(event.dataTransfer);
  });
}
