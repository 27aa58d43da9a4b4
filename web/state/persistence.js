// Asks the browser not to evict the saved documents.

import { setting } from "./storage.js";

/** A browser that refuses may agree once the page has been used more. */
const ASK_EVERY_MS = 7 * 24 * 3600 * 1000;

/** @type {ReturnType<typeof setting<number>>} */
const lastAsked = setting("localStorage", "asked-to-persist");

/** @param {"persist" | "persisted"} question */
const answerTo = async (question) =>
  (await navigator.storage?.[question]?.().catch(() => false)) ?? false;

export const isPersistent = () => answerTo("persisted");

/** Resolves to whether the browser agrees. Firefox asks the user. */
export function askToPersist() {
  lastAsked.set(Date.now());
  return answerTo("persist");
}

/** For when there is work of the user's own to lose. It does not nag. */
export async function askToPersistIfDue() {
  const isDue = () => Date.now() - (lastAsked.get() ?? 0) > ASK_EVERY_MS;
  if (isDue() && !(await isPersistent()) && isDue()) await askToPersist();
}
