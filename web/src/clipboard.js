// Copying and pasting.

import { canvas, element } from "./dom.js";
import { tell } from "./inbox.js";
import { receiveFiles } from "./upload.js";

const dialog = element("copy", HTMLDialogElement);
const field = element("copy-text", HTMLTextAreaElement);

/** @param {string} text */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page that is served over plain HTTP has no clipboard, but it can copy what is selected.
    field.value = text;
    dialog.showModal();
    field.select();
    if (document.execCommand("copy")) dialog.close();
  }
}

export function listenForPastes() {
  dialog.addEventListener("close", () => canvas.focus());
  addEventListener("paste", (event) => {
    const pasted = event.clipboardData;
    if (!pasted || dialog.open) return;
    event.preventDefault();
    const text = pasted.getData("text/plain");
    // Cells from a spreadsheet come as text, and also as a picture of themselves. Files from a file
    // manager may come with their names as text.
    const isCells = text !== "" && pasted.types.includes("text/html");
    if (pasted.files.length > 0 && !isCells) receiveFiles(pasted.files);
    else if (text) tell("paste", text);
  });
}
