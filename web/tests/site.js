// Serves the built site from a subfolder of a plain file server, and starts Chromium.

import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import serveFiles from "serve-handler";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = join(ROOT, "target", "web");
const FOLDER = "/some/folder";

/**
 * Starts a server on this machine. Setting `folder` in the result makes it serve other files.
 * @param {string} [folder]
 */
export async function serve(folder = SITE) {
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${FOLDER}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length);
    return serveFiles(request, response, { public: site.folder, cleanUrls: false, etag: true });
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const site = {
    folder,
    address: `http://127.0.0.1:${port}${FOLDER}/index.html`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return site;
}

/**
 * Starts the browser that the variable CHROMIUM names, or else the `chromium` on the PATH.
 * @param {string[]} [flags]
 */
export function launch(flags = []) {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("these tests need Chromium: put it on the PATH, or set CHROMIUM");
  // SwiftShader gives WebGL on a machine with no graphics card.
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic", ...flags] });
}
