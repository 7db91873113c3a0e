// What every test of the page shares: a server, a browser, and the checks that hold for any visit.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { App, DESKTOP } from "./app.js";
import { launch, serve } from "./site.js";

const browser = await launch();
after(() => browser.close());

/**
 * @typedef {object} Visit
 * @property {import("playwright-core").BrowserContext} context
 * @property {Awaited<ReturnType<typeof serve>>} site
 * @property {(fragment?: string) => Promise<App>} open Opens the page in a new tab.
 * @property {string[]} errors What the console has shown. A test that expects an error removes it.
 */

/**
 * Adds a test that has a new browser profile and a server of its own. It also fails if the console
 * shows an error, or if another host is asked for anything.
 * @param {string} name
 * @param {(visit: Visit) => Promise<void>} run
 * @param {import("playwright-core").BrowserContextOptions} [device]
 */
export function visit(name, run, device = {}) {
  test(name, async () => {
    const site = await serve();
    const context = await browser.newContext({
      ...DESKTOP,
      ...device,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    /** @type {string[]} */
    const errors = [];
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(site.address).origin) errors.push(`asked for ${request.url()}`);
    });
    try {
      await run({ context, site, errors, open: (fragment = "") => App.open(context, site.address + fragment) });
      assert.deepEqual(errors, []);
    } catch (error) {
      errors.forEach((text) => console.error(text));
      throw error;
    } finally {
      await context.close();
      site.close();
    }
  });
}
