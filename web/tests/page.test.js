// The page around the app: loading, failing, storage that does not work, and working offline.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { until } from "./app.js";
import { SITE } from "./site.js";
import { visit } from "./visit.js";

/**
 * @param {import("playwright-core").Page} page
 * @param {RegExp} sentence
 */
async function failsWith(page, sentence) {
  await page.locator("#message", { hasText: sentence }).waitFor({ timeout: 60_000 });
}

visit("a bar shows while the app loads, and a failed download gets a sentence", async ({ context, site, errors }) => {
  const page = await context.newPage();
  /** @type {Promise<import("playwright-core").Route>} */
  const held = new Promise((hold) => page.route("**/page.wasm.gz", hold));
  await page.goto(site.address, { waitUntil: "commit" });
  await page.locator("#progress").waitFor();
  await page.route("**/page.wasm.gz", (route) => route.abort());
  await (await held).abort();
  await failsWith(page, /could not be downloaded/);
  assert.match(errors.splice(0).join(), /Failed to load/);
});

visit("a browser without WebGL 2 gets a sentence", async ({ context, site }) => {
  await context.addInitScript(() => Object.assign(HTMLCanvasElement.prototype, { getContext: () => null }));
  const page = await context.newPage();
  await page.goto(site.address);
  await failsWith(page, /needs WebGL 2/);
});

visit("a crash gets a sentence", async ({ context, site, errors }) => {
  // The app panics if it cannot make its shaders.
  await context.addInitScript(() => Object.assign(WebGL2RenderingContext.prototype, { createShader: () => null }));
  const page = await context.newPage();
  await page.goto(site.address);
  await failsWith(page, /stopped because of an error/);
  await until("the crash in the console", () => errors.some((error) => error.includes("unreachable")));
  assert.match(errors.splice(0).join(), /panicked/);
});

/** @type {Record<string, () => void>} */
const BROKEN_STORAGE = {
  "is full": () => {
    for (let size = 1 << 22, count = 0; size >= 1; count += 1) {
      try {
        localStorage.setItem(String(count), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
  "is forbidden": () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
  },
};

for (const [fault, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  visit(`if storage ${fault}, the app says so once and goes on`, async ({ context, open }) => {
    await context.addInitScript(breakStorage);
    const app = await open();
    await app.place([2, 3, 0, 0]);
    await app.find(new RegExp(`cannot save.*${fault}`));
    await app.click("×");
    await app.place([2, 2, 2, 0]);
    await app.find("2 of 3 placed");
    assert(!(await app.frame()).texts.some(({ text }) => text.includes("cannot save")));
  });
}

/** @param {import("playwright-core").Page} page */
async function cachedVersions(page) {
  return page.evaluate(async () => {
    const { active, installing, waiting } = await navigator.serviceWorker.ready;
    return active?.state === "activated" && !installing && !waiting ? (await caches.keys()).length : 0;
  });
}

visit("the page picks up a new version, and works offline", async ({ open, site, errors }) => {
  const app = await open();
  await until("the first version to be cached", async () => (await cachedVersions(app.page)) === 1);

  const newer = mkdtempSync(join(tmpdir(), "packlab-"));
  const folder = readdirSync(SITE).find((name) => name.startsWith("app-")) ?? "";
  cpSync(SITE, newer, { recursive: true });
  renameSync(join(newer, folder), join(newer, "app-newer"));
  for (const file of ["index.html", "service-worker.js"].map((name) => join(newer, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(folder, "app-newer"));
  }
  site.folder = newer;
  const version = () => app.page.getAttribute("#module", "href");
  await app.reload();
  assert.equal(await version(), "app-newer/page.wasm.gz");
  await until("the new version to be cached", async () => (await cachedVersions(app.page)) === 2);
  assert.deepEqual(errors, []);

  site.close();
  rmSync(newer, { recursive: true });
  await app.reload();
  assert.equal(await version(), "app-newer/page.wasm.gz");
  await app.click("Sandbox");
  await app.says(/Can be completed/);
});
