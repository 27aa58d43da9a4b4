// What the page has to tell the user: one error at a time, and notices that may offer an action.

import { signal } from "@preact/signals";
import { onOpen } from "./store.js";

const NOTICE_MS = 6000;

/** @typedef {{label: string, run: () => void}} Action */
/** @typedef {{text: string, warning?: boolean, action?: Action}} Message */

export const error = signal(/** @type {Message | null} */ (null));
export const notices = signal(/** @type {Message[]} */ ([]));

/** @param {unknown} cause */
export const messageOf = (cause) => (cause instanceof Error ? cause.message : String(cause));

/** Whether a call to Python ended because it was stopped or superseded. @param {any} cause */
export const wasStopped = (cause) => cause?.kind === "stopped" || cause?.name === "AbortError";

/** Whether it ended with Python itself, which the engine reports with Retry. @param {any} cause */
export const wasFault = (cause) => cause?.kind === "fault" || cause?.kind === "memory";

/** Show an Error or a sentence. Being stopped is not an error. @param {unknown} cause @param {Action} [action] */
export function showError(cause, action) {
  if (!wasStopped(cause) && !wasFault(cause)) error.value = { text: messageOf(cause), action };
}

/**
 * Show a notice. It goes by itself unless it is a warning or offers an action.
 * @param {string} text @param {Omit<Message, "text">} [options]
 */
export function notify(text, options = {}) {
  const notice = { text, ...options };
  notices.value = [...notices.peek().filter((other) => other.text !== text), notice];
  if (!options.warning && !options.action) setTimeout(() => dismiss(notice), NOTICE_MS);
  return notice;
}

/** @param {Message} message */
export function dismiss(message) {
  if (error.peek() === message) error.value = null;
  notices.value = notices.peek().filter((other) => other !== message);
}

onOpen(() => (error.value = null));
