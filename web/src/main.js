// Starts the page: checks the browser, loads the app, and says so if either fails.

import { listenForPastes } from "./clipboard.js";
import { fail, showProgress } from "./cover.js";
import { correctEmulatedDensity } from "./density.js";
import { canvas, element } from "./dom.js";
import { restorePictures } from "./files.js";
import { tell } from "./inbox.js";
import { listenForKeys } from "./keyboard.js";
import { loadModule } from "./load.js";
import runApp from "./page-wasm.js";
import { graphics, takeFragment } from "./screen.js";
import { openStorage } from "./storage.js";
import { listenForFiles } from "./upload.js";

const CRASHED = "Packlab has stopped because of an error. Reload the page to go on from what was last saved.";

/** @param {unknown} error */
function noteCrash(error) {
  // Rust's panics arrive as this type. An extension's errors, say, are no reason to stop.
  if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) fail(CRASHED);
}

function listen() {
  addEventListener("error", (event) => noteCrash(event.error));
  addEventListener("unhandledrejection", (event) => noteCrash(event.reason));
  addEventListener("hashchange", () => {
    const fragment = takeFragment();
    if (fragment) tell("link", fragment);
  });
  // A phone may take the graphics from a tab that is out of sight, and give them back later.
  canvas.addEventListener("webglcontextlost", (event) => {
    event.preventDefault();
    fail("The browser has taken Packlab's graphics away. Reload the page to go on.");
  });
  canvas.addEventListener("webglcontextrestored", () => location.reload());
  listenForKeys();
  listenForPastes();
  listenForFiles();
}

async function start() {
  if (!("WebAssembly" in globalThis && "DecompressionStream" in globalThis)) {
    return fail("Packlab needs a newer browser, with WebAssembly turned on.");
  }
  const { href, dataset } = element("module", HTMLLinkElement);
  const loading = loadModule(href, (bytes) => showProgress(bytes / Number(dataset.bytes))).catch(() => undefined);
  const restoring = Promise.all([openStorage(), restorePictures()]);
  if (!graphics()) {
    return fail("Packlab needs WebGL 2, which this browser does not have or has turned off.");
  }
  const [module] = await Promise.all([loading, restoring]);
  if (!module) return fail("Packlab could not be downloaded. Check your connection, and reload the page.");
  correctEmulatedDensity();
  listen();
  await runApp({ module_or_path: module });
}

start().catch((error) => {
  fail(CRASHED);
  throw error;
});
