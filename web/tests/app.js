// Drives the app on the page with a mouse or a finger, as a user would.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {{x: number, y: number}} Point */

/**
 * What the app drew last, as src/app/platform/browser/inspect.rs describes it.
 * @typedef {object} Frame
 * @property {number} number
 * @property {{text: string, at: Point}[]} texts
 * @property {{size: [number, number], at: Point}[]} tray
 * @property {{size: [number, number], bottomLeft: Point, topRight: Point}} bin
 * @property {number} placed How many items are in the bin.
 */

/**
 * How many pixels above itself a finger holds the middle of an item, as `finger_lift` in the app says.
 * @param {number} height The item's height in pixels.
 */
const lift = (height) => Math.min(height / 2 + 28, Math.max(24, Math.min(48, 48 - 0.3 * (height - 40))));

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

/**
 * Asks again and again until the answer is truthy, and returns that answer.
 * @template T
 * @param {string | (() => Promise<string>)} what What is waited for, for the message if it never comes.
 * @param {() => T | Promise<T>} ask
 */
export async function until(what, ask) {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`gave up waiting for ${typeof what === "string" ? what : await what()}`);
}

export class App {
  /**
   * @param {import("playwright-core").Page} page
   * @param {import("playwright-core").CDPSession | undefined} touchscreen
   */
  constructor(page, touchscreen) {
    this.page = page;
    this.touchscreen = touchscreen;
  }

  /**
   * Opens the page in a new tab, and waits for its first frame.
   * @param {import("playwright-core").BrowserContext} context
   * @param {string} address
   */
  static async open(context, address) {
    const [page, url] = [await context.newPage(), new URL(address)];
    url.search = "inspect";
    await page.goto(url.href);
    const hasTouch = await page.evaluate(() => navigator.maxTouchPoints > 0);
    const app = new App(page, hasTouch ? await context.newCDPSession(page) : undefined);
    await app.started();
    return app;
  }

  async started() {
    await this.page.waitForSelector("#cover", { state: "hidden", timeout: 60_000 });
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.started();
  }

  /** @returns {Promise<Frame>} */
  frame() {
    return this.page.evaluate(() => Reflect.get(globalThis, "packlabFrame"));
  }

  /** Waits until the browser has had the chance to draw several frames. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let frames = 0; frames < 5; frames += 1) await new Promise(requestAnimationFrame);
    });
  }

  /**
   * Waits for a text on the canvas, and returns where it is. Of several, the last drawn counts.
   * @param {string | RegExp} wanted The whole text, or a pattern that it matches.
   */
  async find(wanted) {
    const texts = async () => (await this.frame()).texts;
    const found = await until(
      async () => `${wanted} among ${JSON.stringify((await texts()).map(({ text }) => text))}`,
      async () =>
        (await texts()).findLast(({ text }) => (typeof wanted === "string" ? text === wanted : wanted.test(text))),
    );
    return found.at;
  }

  /** @param {RegExp} pattern Waits until the sentence for screen readers matches this. */
  async says(pattern) {
    const status = async () => (await this.page.textContent("#status")) ?? "";
    await until(
      async () => `${pattern}, but the page says "${await status()}"`,
      async () => pattern.test(await status()),
    );
  }

  /** @param {string} title */
  async hasTitle(title) {
    await until(
      async () => `the title "${title}", but it is "${await this.page.title()}"`,
      async () => (await this.page.title()) === title,
    );
  }

  /**
   * @param {"touchStart" | "touchMove" | "touchEnd"} type
   * @param {Point[]} fingers Where each finger that is on the screen is now.
   */
  async touch(type, ...fingers) {
    assert(this.touchscreen, "this page has no touchscreen");
    const touchPoints = fingers.map((at, id) => ({ ...at, id }));
    await this.touchscreen.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  /** @param {Point} at */
  async press(at) {
    if (this.touchscreen) return this.touch("touchStart", at);
    await this.page.mouse.move(at.x, at.y);
    await this.page.mouse.down();
  }

  /** @param {Point} to */
  async move(to) {
    await (this.touchscreen ? this.touch("touchMove", to) : this.page.mouse.move(to.x, to.y));
    await this.settle();
  }

  async release() {
    await (this.touchscreen ? this.touch("touchEnd") : this.page.mouse.up());
    await this.settle();
  }

  /** @param {string | RegExp | Point} target A text on the canvas, or a point. */
  async click(target) {
    const { x, y } = typeof target === "string" || target instanceof RegExp ? await this.find(target) : target;
    await (this.touchscreen ? this.page.touchscreen.tap(x, y) : this.page.mouse.click(x, y));
    await this.settle();
  }

  /**
   * The place on the screen of a point of the board.
   * @param {number} x
   * @param {number} y
   * @returns {Promise<Point>}
   */
  async onBoard(x, y) {
    const { size, bottomLeft, topRight } = (await this.frame()).bin;
    return {
      x: bottomLeft.x + ((topRight.x - bottomLeft.x) * x) / size[0],
      y: bottomLeft.y + ((topRight.y - bottomLeft.y) * y) / size[1],
    };
  }

  /**
   * Drags an item from the tray, and lets it go with its bottom-left corner at (x, y).
   * @param {[width: number, height: number, x: number, y: number]} placement
   */
  async place([width, height, x, y]) {
    const before = await this.frame();
    const row = before.tray.find(({ size }) => size[0] === width && size[1] === height);
    assert(row, `the tray shows no ${width}×${height}`);
    const to = await this.onBoard(x + width / 2, y + height / 2);
    if (this.touchscreen) to.y += lift(2 * ((await this.onBoard(x, y)).y - to.y));
    await this.press(row.at);
    await this.move({ x: row.at.x, y: row.at.y - 40 });
    await this.move(to);
    await this.release();
    await until(`the ${width}×${height} to land`, async () => (await this.frame()).placed > before.placed);
  }

  /**
   * Does something that starts a download, and returns the file's name and contents.
   * @param {() => Promise<void>} act
   */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
  }

  /**
   * Clicks a button that opens the browser's picker, and chooses these files there.
   * @param {string | RegExp} button
   * @param {{name: string, buffer: Buffer}[]} files
   */
  async pick(button, ...files) {
    const [picker] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button)]);
    await picker.setFiles(files.map((file) => ({ ...file, mimeType: "application/octet-stream" })));
  }

  /**
   * Drops or pastes a text file on the page.
   * @param {"drop" | "paste"} how
   * @param {string} name With an empty name, the text comes as text and not as a file.
   * @param {string} text
   */
  async give(how, name, text) {
    await this.page.evaluate(
      ({ how, name, text }) => {
        const data = new DataTransfer();
        if (name) data.items.add(new File([text], name));
        else data.setData("text/plain", text);
        const event =
          how === "drop"
            ? new DragEvent(how, { dataTransfer: data })
            : new ClipboardEvent(how, { clipboardData: data });
        dispatchEvent(event);
      },
      { how, name, text },
    );
  }
}
