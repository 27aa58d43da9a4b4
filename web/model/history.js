// Undo history in the form that is saved: each step as JSON of its difference from the one nearer
// to the present. Text is quick to store, and an edit of a large network is still a short one.

import { deltaBetween, withDelta } from "./delta.js";

/** @import { Shelf } from "./shelf.js" */
/** @import { TextDraft } from "./text-draft.js" */
/** @import { Input, Network, Origin } from "./types.js" */

/** @typedef {{network: Network, origin?: Origin, shelf?: Shelf}} Version */
/** @typedef {{version: Version, typed?: {text?: TextDraft}}} UndoStep `typed` marks one made in the text view. */
/** @typedef {{past: UndoStep[], future: UndoStep[]}} History Nearest last. */
/** @typedef {{past: string[], future: string[]}} PackedHistory Nearest first. */

/** For undo, and again for redo. One step may exceed it, since that may be all of a network. */
export const MOST_CHARACTERS = 1_000_000;

/** All versions share one input, which is saved apart. @param {Version} version @param {Input} [input] */
const withInput = (version, input) => ({
  ...version,
  origin: version.origin && { ...version.origin, input },
});

/** @type {WeakMap<UndoStep, {from: WeakRef<Version>, json: string}>} */
const packed = new WeakMap();

/** @param {Version} from @param {UndoStep} step */
function packStep(from, step) {
  const known = packed.get(step);
  if (known?.from.deref() === from) return known.json;
  const delta = deltaBetween(withInput(from), withInput(step.version));
  const json = JSON.stringify({ delta, typed: step.typed });
  packed.set(step, { from: new WeakRef(from), json });
  return json;
}

/** @param {Version} present @param {UndoStep[]} steps */
function packSteps(present, steps) {
  const kept = [];
  let [from, size, largest] = [present, 0, 0];
  for (const step of steps.toReversed()) {
    const json = packStep(from, step);
    size += json.length;
    largest = Math.max(largest, json.length);
    if (size - largest > MOST_CHARACTERS) break;
    kept.push(json);
    from = step.version;
  }
  return kept;
}

/** @param {Version} present @param {string[]} kept @returns {UndoStep[]} */
function unpackSteps(present, kept) {
  let version = present;
  const steps = kept.map((json) => {
    const { delta, typed } = JSON.parse(json);
    version = withInput(withDelta(withInput(version), delta), present.origin?.input);
    return { version, typed };
  });
  return steps.reverse();
}

/** @param {Version} present @param {History} history @returns {PackedHistory | undefined} */
export function packHistory(present, { past, future }) {
  if (past.length + future.length === 0) return undefined;
  return { past: packSteps(present, past), future: packSteps(present, future) };
}

/** @param {Version} present @param {PackedHistory} [history] @returns {History} */
export function unpackHistory(present, { past, future } = { past: [], future: [] }) {
  try {
    return { past: unpackSteps(present, past), future: unpackSteps(present, future) };
  } catch {
    // A damaged history is no reason to keep its document closed.
    return { past: [], future: [] };
  }
}
