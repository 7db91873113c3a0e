// Makes the page work offline after its first visit. web/build fills in the two constants.
//
// All files but index.html are in a folder whose name changes with their contents, so they can be
// served from the cache for ever. index.html is asked of the server first. That is how a new version
// is picked up: its index.html names a new folder, and brings a new service worker.

const APP = "@APP@";
const FILES = "@FILES@".split(" ");
/** How many milliseconds the server has to answer before the cached index.html is used. */
const PATIENCE = 3000;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Copies of Packlab in other folders of this server have caches of their own.
const PREFIX = `packlab ${scope} `;

async function install() {
  const cache = await caches.open(PREFIX + APP);
  await cache.addAll([new Request("index.html", { cache: "no-cache" }), ...FILES.map((file) => `${APP}/${file}`)]);
  await worker.skipWaiting();
}

/** Deletes old versions, but for the last: a tab that is still running it may start a worker. */
async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + APP);
  await Promise.all(old.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function newestPage(request) {
  const cached = await caches.match("index.html", { cacheName: PREFIX + APP });
  if (!cached) return fetch(request);
  try {
    const fresh = await fetch(request, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE) });
    return fresh.ok ? fresh : cached;
  } catch {
    return cached;
  }
}

/** @param {Request} request */
async function cachedFile(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (address === scope || address === `${scope}index.html`) event.respondWith(newestPage(event.request));
  else if (address.startsWith(`${scope}app-`)) event.respondWith(cachedFile(event.request));
});
