// What is typed in a text box and not yet committed. Inside a `DraftScope` it outlives the box, and
// the store saves it with the open document. Elsewhere, as in a dialog, it goes with the box.

import { signal, useSignal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";

/** @typedef {Record<string, {over: string, text: string, problem?: string}>} FieldDrafts */

/** The drafts of parts that have since been deleted are never committed, so the oldest go. */
const MOST_DRAFTS = 100;

export const fieldDrafts = signal(/** @type {FieldDrafts} */ ({}));

/** Names the part of the document that the boxes inside it edit. */
export const DraftScope = createContext("");

/**
 * The draft of one box. It counts only while the value that it was typed over stands.
 * @param {string} label @param {string} over @param {string} [scope] In place of a `DraftScope`.
 */
export function useDraft(label, over, scope) {
  const around = useContext(DraftScope);
  const own = useSignal(/** @type {FieldDrafts} */ ({}));
  const part = scope ?? around;
  const [drafts, name] = part ? [fieldDrafts, `${part}: ${label}`] : [own, label];
  const others = () => Object.entries(drafts.peek()).filter(([other]) => other !== name);
  function clear() {
    if (drafts.peek()[name]) drafts.value = Object.fromEntries(others());
  }
  return {
    get: () => (drafts.value[name]?.over === over ? drafts.value[name] : undefined),
    clear,
    /** @param {string} text @param {string} [problem] Why it cannot be committed. */
    set(text, problem) {
      if (text === over) return clear();
      const kept = Object.fromEntries(others().slice(1 - MOST_DRAFTS));
      drafts.value = { ...kept, [name]: { over, text, problem } };
    },
  };
}
