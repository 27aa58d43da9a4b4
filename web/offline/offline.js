// The page's side of offline use: storing the site, noticing a newer one, installing the app.

import { signal } from "@preact/signals";
import { engine } from "../engine/index.js";
import { site, storeName } from "../engine/site.js";
import { notify } from "../state/messages.js";
import { flushSaves } from "../state/saving.js";

/** @typedef {"storing" | "ready" | "update" | "failed" | "unsupported" | "file" | "damaged"} OfflineState */

export const offline = signal(/** @type {OfflineState} */ ("storing"));
/** Shows the browser's own dialog, where it offers to install the app. */
export const install = signal(/** @type {(() => void) | null} */ (null));

/** Another project's service worker, or one of an earlier release, may never answer. */
const ANSWER_MS = 20_000;
const REFILL_MS = 300_000;

let started = false;
let latestReview = 0;

export function startOffline() {
  if (started) return;
  started = true;
  try {
    if (site().singleFile) return void (offline.value = "file");
  } catch {
    return void (offline.value = "damaged");
  }
  if (!navigator.serviceWorker) return void (offline.value = "unsupported");

  // While this lock is held, the service worker keeps this version's files.
  // A browser that blocks site data refuses it, and has no files to keep.
  const forEver = () => new Promise(() => {});
  navigator.locks.request(storeName(), { mode: "shared" }, forEver).catch(() => {});
  navigator.serviceWorker.addEventListener("controllerchange", review);
  addEventListener("beforeinstallprompt", offerInstall);
  addEventListener("appinstalled", () => (install.value = null));
  // Wait for Python to load: it gets the bandwidth first, and its downloads are then reused.
  afterEachLoad(() => offline.peek() === "ready" || storeSite());
  addEventListener("online", lookAgain);
  addEventListener("focus", checkStillStored);
  document.addEventListener("visibilitychange", lookAgain);
}

function lookAgain() {
  if (document.hidden) return;
  checkStillStored(); // This needs no answer from the server, which may be slow to give one.
  if (engine.state.peek().status !== "loading") storeSite();
}

/** Nothing tells a page that its stored files have been deleted, so it has to look. */
export async function checkStillStored() {
  if (offline.peek() !== "ready") return;
  const active = (await ownRegistration())?.active;
  if (active && (await ask(active, "is whole"))) return;
  if (offline.peek() === "ready") offline.value = "storing";
  await storeSite();
}

/** Store the version that the server has now, unless it is stored already. */
export async function storeSite() {
  if (offline.peek() === "failed") offline.value = "storing";
  try {
    const registration = await navigator.serviceWorker.register("sw.js", {
      updateViaCache: "none",
    });
    registration.onupdatefound = () => watch(registration);
    if (registration.installing) watch(registration);
    else await registration.update();
  } catch {
    // With no network, what counts is what is stored already.
  }
  await review();
}

/** Save the user's documents, switch to the newer version and reload. */
export async function reloadForUpdate() {
  await flushSaves();
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return location.reload();
  waiting.onstatechange = () => waiting.state === "activating" || location.reload();
  waiting.postMessage("activate");
}

/** @param {ServiceWorkerRegistration} registration */
function watch({ installing }) {
  installing?.addEventListener("statechange", review);
}

async function ownRegistration() {
  const registration = await navigator.serviceWorker.getRegistration().catch(() => undefined);
  return registration?.scope === new URL(".", location.href).href ? registration : undefined;
}

/** Compare the newest version that is stored whole with the one that this page runs. */
async function review() {
  const turn = ++latestReview;
  const own = await ownRegistration();
  if (own?.installing) return;
  const newest = (await ifWhole(own?.waiting)) ?? (await ifWhole(own?.active));
  const version = newest && (await ask(newest, "version"));
  if (turn !== latestReview) return;
  if (!newest || !version) return show("failed");
  if (version !== site().version) {
    // After a forced reload, the stored version is the older one if the page's could not be stored.
    return show(
      newest === own?.active && !navigator.serviceWorker.controller ? "failed" : "update",
    );
  }
  // After a forced reload the page is the newer version already, so there is nothing to ask.
  if (newest === own?.waiting) newest.postMessage("activate");
  else if (newest.state === "activated") show("ready");
  else newest.addEventListener("statechange", review);
}

/** The worker, once it has all its files. @param {ServiceWorker | null | undefined} worker */
async function ifWhole(worker) {
  if (!worker) return null;
  const isWhole = await ask(worker, "is whole");
  return isWhole || (isWhole === false && (await ask(worker, "refill", REFILL_MS))) ? worker : null;
}

/**
 * The worker's answer, or undefined if none comes in time.
 * @param {ServiceWorker} worker
 * @param {"version" | "is whole" | "refill"} question
 */
function ask(worker, question, patience = ANSWER_MS) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(question, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, patience);
  });
}

const visitedBefore = Boolean(navigator.serviceWorker?.controller);

/** @param {OfflineState} state */
function show(state) {
  if (state === offline.peek()) return;
  offline.value = state;
  if (state === "ready" && !visitedBefore) notify("pyflow is ready for offline use.");
  if (state === "update") {
    const action = { label: "Reload", run: reloadForUpdate };
    notify("A new version of pyflow is ready. Your networks are kept.", { action });
  }
}

/** @param {Event & {prompt?: () => void}} offer */
function offerInstall(offer) {
  offer.preventDefault();
  install.value = () => {
    install.value = null;
    offer.prompt?.();
  };
}

/** Run once Python has started and answered, or has failed. @param {() => void} action */
function afterEachLoad(action) {
  let due = true;
  engine.state.subscribe(({ status }) => {
    if (status === "busy") return;
    if (due && status !== "loading") queueMicrotask(action);
    due = status === "loading";
  });
}
