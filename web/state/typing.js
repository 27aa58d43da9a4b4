// Has Python read the text view's draft after each pause. This goes on while the panel is closed,
// and when a document opens with text that was typed just before it was left.

import { computed, effect, signal } from "@preact/signals";
import { engine } from "../engine/index.js";
import { asNetwork } from "../model/document.js";
import { knownNodes } from "../model/shelf.js";
import { isUnread } from "../model/text-draft.js";
import { showError } from "./messages.js";
import { LIVE_EDGES } from "./solving.js";
import { acceptText, network, onOpen, textDraft, work } from "./store.js";

/** @import { LineError } from "../generated/bridge.js" */

const PAUSE_MS = 200;
const LONG_PAUSE_MS = 1500;

/** @type {LineError[]} */
const NO_ERRORS = [];
const lastErrors = signal(NO_ERRORS);
onOpen(() => (lastErrors.value = NO_ERRORS));

/** Why the text is not part of the document. They stay while it is read again. */
export const textErrors = computed(() =>
  isUnread(textDraft.value) ? lastErrors.value : NO_ERRORS,
);

/** @param {string} text @param {AbortSignal} superseded */
async function read(text, superseded) {
  // The nodes tell Python which terminals are no slips. The rest of the document stays here.
  const { version } = work.peek();
  const { pyflow } = version.network;
  const known = { pyflow, sources: [], sinks: [], edges: [], nodes: knownNodes(version) };
  const request = { text, network: known };
  const reply = await engine.call("files.parse_text", request, { signal: superseded });
  if (superseded.aborted) return;
  lastErrors.value = reply.errors ?? NO_ERRORS;
  if (!reply.errors) acceptText(text, asNetwork(reply.network));
}

export function startReadingText() {
  // A fault ends the call, so the text is read again once Python is on its way back.
  const hasFailed = computed(() => engine.state.value.status === "failed");
  effect(() => {
    const draft = textDraft.value;
    if (!draft || !isUnread(draft)) return void (lastErrors.value = NO_ERRORS);
    if (hasFailed.value) return;
    const reading = new AbortController();
    const pause = network.peek().edges.length > LIVE_EDGES ? LONG_PAUSE_MS : PAUSE_MS;
    const timer = setTimeout(() => read(draft.text, reading.signal).catch(showError), pause);
    return () => {
      clearTimeout(timer);
      reading.abort();
    };
  });
}
