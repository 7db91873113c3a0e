// The files that the app can read, for src/formats/disk_in_browser.rs, and downloads.
//
// Files that the user gives together go into one new folder with a made-up name, as in
// `/files-1a2b3c4d/parts.csv`. A document there finds its pictures as it would on a disk.

import { keepPicture, keptPictures } from "./pictures.js";

/** @type {Map<string, Uint8Array>} */
const files = new Map();

export async function restorePictures() {
  for (const { path, bytes } of await keptPictures()) files.set(path, bytes);
}

/**
 * A file's bytes. A picker cannot choose files from several folders, so a file that is not found in
 * a subfolder is also looked for at the top of its batch.
 * @param {string} path
 */
export function readFile(path) {
  const parts = path.split("/");
  return files.get(path) ?? files.get(`/${parts[1]}/${parts.at(-1)}`);
}

/** @param {string} path */
export function hasFile(path) {
  return readFile(path) !== undefined;
}

/**
 * The paths of all the files in a folder and its subfolders, relative to that folder.
 * @param {string} folder
 */
export function filesUnder(folder) {
  const prefix = `${folder}/`;
  return [...files.keys()].filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
}

/**
 * @param {string} path
 * @param {Uint8Array} bytes
 */
export function addFile(path, bytes) {
  files.set(path, bytes);
  if (/\.png$/i.test(path)) void keepPicture(path, bytes);
}

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function download(name, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
