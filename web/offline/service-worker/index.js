// Keeps one whole version of the site and serves the page from it.
//
// A version is used only once every file of it is stored and checked. A newer one waits until the
// user accepts it, and an older one stays until its last tab has closed. If another project is
// served at this address, the worker steps aside.

import { cacheName, handOverLock, labelled, readWhole, request } from "../../engine/files.js";
import { hasSuccessor, isLoopback } from "./successor.js";

/** @import { SiteFile } from "../../engine/protocol.js" */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FOLDER = worker.registration.scope;
const STORE = cacheName(FOLDER, BUILD.version);
const PAGE = `${FOLDER}index.html`;
const FILES = BUILD.files.map((file) => ({ ...file, url: FOLDER + file.url }));
const HASHED_FOLDERS = [`${FOLDER}assets/`, `${FOLDER}python/`];
/** How long a page waits to hear what a server on this computer now serves. */
const LOOPBACK_WAIT_MS = 5000;

let hasSteppedAside = false;

worker.addEventListener("install", (event) => {
  const handedOver = navigator.locks.request(handOverLock(STORE), () => {});
  event.waitUntil(handedOver.then(() => Promise.all(FILES.map(store))));
});

worker.addEventListener("activate", (event) =>
  event.waitUntil(worker.clients.claim().then(dropUnusedVersions)),
);

worker.addEventListener("message", (event) => {
  const reply = (/** @type {unknown} */ answer) => event.ports[0].postMessage(answer);
  if (event.data === "version") reply(BUILD.version);
  if (event.data === "is whole") event.waitUntil(isWhole().then(reply));
  if (event.data === "refill") event.waitUntil(refill().then(isWhole).then(reply));
  if (event.data === "activate") event.waitUntil(worker.skipWaiting());
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname === FOLDER ? PAGE : origin + pathname;
  if (request.method !== "GET" || !address.startsWith(FOLDER)) return;
  const checked = request.mode === "navigate" ? checkServer(event) : Promise.resolve();
  const file = FILES.find(({ url }) => url === address);
  if (!file && !isHashed(address)) return;
  // The page asks for a fresh copy when it suspects the one that it was given.
  const suspect = request.cache === "reload" && !hasSteppedAside && file;
  const lookup = checked.then(async () => {
    if (suspect) await store(suspect);
    return stored(address);
  });
  event.respondWith(lookup.catch(() => null).then((found) => found ?? fetch(request)));
});

/**
 * See who has the address now. Only loopback answers fast enough for a page to wait for it, so
 * elsewhere another project shows from the next visit on.
 * @param {FetchEvent} event
 */
async function checkServer(event) {
  const checking = hasSuccessor(FOLDER).then((found) => found && stepAside());
  event.waitUntil(checking.then(dropUnusedVersions));
  if (!isLoopback(FOLDER)) return;
  await Promise.race([checking, new Promise((resolve) => setTimeout(resolve, LOOPBACK_WAIT_MS))]);
}

/** Saved networks are in IndexedDB, which this worker never opens. */
function stepAside() {
  hasSteppedAside = true;
  return worker.registration.unregister();
}

/** @param {string} address */
const isHashed = (address) => HASHED_FOLDERS.some((folder) => address.startsWith(folder));

/**
 * Hashed addresses may belong to another version, which a tab that is still open needs.
 * @param {string} address
 */
async function stored(address) {
  if (isHashed(address)) return caches.match(address);
  return hasSteppedAside ? undefined : caches.match(address, { cacheName: STORE });
}

/** A browser, or its user, may delete stored files at any time. */
async function missingFiles() {
  const requests = (await caches.has(STORE)) ? await (await caches.open(STORE)).keys() : [];
  const present = new Set(requests.map(({ url }) => url));
  return FILES.filter(({ url }) => !present.has(url));
}

const isWhole = () =>
  missingFiles().then(
    (missing) => missing.length === 0,
    () => false,
  );

const refill = () =>
  missingFiles()
    .then((missing) => Promise.allSettled(missing.map(store)))
    .catch(() => {});

/**
 * Store the first intact copy of a file: from our caches, the browser's cache or the server.
 * @param {SiteFile} file
 */
async function store(file) {
  const read = (response = Response.error()) => readWhole(file, response);
  const bytes = await caches
    .match(file.url)
    .then(read)
    .catch(() => request(file, "default").then(read))
    .catch(() => request(file, "reload").then(read));
  await (await caches.open(STORE)).put(file.url, labelled(file, bytes));
}

/** Every open tab holds a lock named after the version that it runs. */
async function dropUnusedVersions() {
  const names = await caches.keys();
  const { held = [] } = await navigator.locks.query();
  if (worker.registration.installing || worker.registration.waiting) return;
  const used = new Set(held.map((lock) => lock.name));
  if (!hasSteppedAside) used.add(STORE);
  const unused = names.filter((name) => name.startsWith(cacheName(FOLDER, "")) && !used.has(name));
  await Promise.all(unused.map((name) => caches.delete(name)));
}
