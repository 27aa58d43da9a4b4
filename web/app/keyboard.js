// Turns key presses into commands, leaving each control the keys that are its own.

import { mode } from "../state/view.js";
import { COMMAND_GROUPS } from "./commands.js";

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
/** @type {Record<string, string>} */
const SHOWN_AS = {
  Mod: IS_APPLE ? "⌘" : "Ctrl",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
};

const TYPING =
  "textarea, select, [contenteditable], input:not([type=range], [type=radio], [type=checkbox])";
/** The controls that use a key themselves. @type {Record<string, string>} */
const OWNERS = {
  Space: "button, summary, a, input:not([type=range])",
  ArrowLeft: "input",
  ArrowRight: "input",
  Home: "input",
  End: "input",
};

/** A shortcut as it is printed on this keyboard. @param {string} keys */
export const shortcutText = (keys) =>
  keys
    .split(/\+(?=.)/)
    .map((key) => SHOWN_AS[key] ?? key)
    .join(" ");

/** @param {EventTarget | null} target */
export const isTyping = (target) => target instanceof Element && target.closest(TYPING) !== null;

/** @param {KeyboardEvent} event */
function keysOf({ key = "", ctrlKey, metaKey, shiftKey, altKey }) {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // Many keyboards need Shift or AltGr (Ctrl and Alt together) to type a digit or a sign.
  const isSign = /^[^A-Z]$/.test(name);
  if (isSign && !metaKey && ctrlKey === altKey) return name;
  const held = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && "Shift"];
  return [...held.filter(Boolean), name].join("+");
}

/** @param {KeyboardEvent} event */
export function runShortcut(event) {
  if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
  const keys = keysOf(event);
  const commands =
    mode.value === "embed" ? COMMAND_GROUPS.Player : Object.values(COMMAND_GROUPS).flat();
  const command = commands.find((candidate) => candidate.keys?.includes(keys));
  if (!command || command.enabled?.() === false) return;
  if (isTyping(event.target) && !command.whileTyping) return;
  if (keys in OWNERS && event.target instanceof Element && event.target.matches(OWNERS[keys]))
    return;
  event.preventDefault();
  command.run();
}
