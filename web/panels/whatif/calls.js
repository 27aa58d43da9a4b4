// The panel's two ways of asking Python: long analyses, and trials that follow a drag.

import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { engine } from "../../engine/index.js";
import { EngineError } from "../../engine/protocol.js";
import { messageOf, wasStopped } from "../../state/messages.js";
import { TRACE_EDGES } from "../../state/solving.js";
import { problem } from "../../state/store.js";
import { asRequest } from "./changes.js";

/** @import { Signal } from "@preact/signals" */
/** @import { Operations, TrialReply as Outcome, TrialRequest } from "../../generated/bridge.js" */
/** @import { Network } from "../../model/types.js" */
/** @import { Trial } from "./changes.js" */

/** Above this many edges an analysis waits for a button, since it can take a while. */
const MOST_EDGES_UNASKED = 500;

/** Up to this many edges, a trial's findings are complete even during a drag. */
const MOST_EDGES_IN_FULL = 500;
const PAUSE_MS = 300;

/** @typedef {{[Name in keyof Operations]: Operations[Name]["reply"] extends {checked: unknown, csv: unknown} ? Name : never}[keyof Operations]} AnalysisName */

/**
 * @template Result
 * @typedef {object} Analysis
 * @property {Result | undefined} result
 * @property {boolean} running
 * @property {Signal<number | null>} progress From 0 to 1, once it is known.
 * @property {string} failure
 * @property {boolean} [isRefused] The input is at fault, so asking again is of no use.
 * @property {() => void} run
 * @property {() => void} stop
 */

/**
 * The last answer to each operation, so that returning to its tab costs nothing.
 * @type {Map<string, {of: Network, settings: string, result: object}>}
 */
const answers = new Map();

const IDLE = { running: false, failure: "", isRefused: false };

/**
 * An analysis of the open document. It stops when its inputs change or its tab closes.
 * @template {AnalysisName} Name
 * @param {Name} operation @param {Omit<Operations[Name]["request"], "network">} settings
 * @param {number} [mostUnasked] Above this many edges it waits for its button.
 * @returns {Analysis<Operations[Name]["reply"]>}
 */
export function useAnalysis(operation, settings, mostUnasked = MOST_EDGES_UNASKED) {
  const of = problem.value;
  const key = JSON.stringify(settings);
  const progress = useSignal(/** @type {number | null} */ (null));
  const [state, setState] = useState(IDLE);

  const { run, stop } = useMemo(() => {
    let controller = new AbortController();
    async function start() {
      const { signal } = (controller = new AbortController());
      progress.value = null;
      setState({ ...IDLE, running: true });
      try {
        const result = await engine.call(
          /** @type {AnalysisName} */ (operation),
          { network: of, ...JSON.parse(key) },
          { signal, onProgress: (done, total) => (progress.value = total ? done / total : null) },
        );
        answers.set(operation, { of, settings: key, result });
        setState(IDLE);
      } catch (cause) {
        if (signal.aborted) return;
        const isRefused = cause instanceof EngineError && cause.kind === "input";
        setState(wasStopped(cause) ? IDLE : { ...IDLE, failure: messageOf(cause), isRefused });
      }
    }
    function end() {
      controller.abort();
      setState(IDLE);
    }
    return { run: () => void start(), stop: end };
  }, [operation, of, key, progress]);

  useEffect(() => {
    if (!answerTo(operation, of, key) && of.edges.length <= mostUnasked) run();
    return stop;
  }, [operation, of, key, mostUnasked, run, stop]);

  const result = /** @type {Operations[Name]["reply"]} */ (answerTo(operation, of, key));
  return { result, ...state, progress, run, stop };
}

/** @param {string} operation @param {Network} of @param {string} settings */
function answerTo(operation, of, settings) {
  const answer = answers.get(operation);
  return answer?.of === of && answer.settings === settings ? answer.result : undefined;
}

/** @typedef {{of: Network, trial: Trial, outcome?: Outcome, failure?: string, isQuick?: boolean}} Reply */

/** @param {Network} network @param {Trial} trial @param {Pick<TrialRequest, "trace" | "csv" | "quick">} options */
export const askTrial = (network, trial, options) =>
  engine.call("whatif.trial", { network, trial: asRequest(network, trial), ...options });

/**
 * The latest reply about the open document, which may be for an earlier trial. One call runs at a
 * time, so during a drag the picture keeps moving and skips what it has no time for. On a large
 * network the slower findings follow once the pointer is up and the trial has rested.
 * @param {Trial} trial @param {boolean} isPressed
 */
export function useOutcome(trial, isPressed) {
  const of = problem.value;
  const [reply, setReply] = useState(/** @type {Reply | null} */ (null));
  const busy = useRef(false);
  const current = reply?.of === of ? reply : null;

  useEffect(() => {
    /** @param {Parameters<typeof askTrial>[2]} options @param {(outcome: Outcome) => Outcome} use */
    function ask(options, use) {
      busy.current = true;
      askTrial(of, trial, options)
        .then(
          (outcome) => ({ outcome: use(outcome), isQuick: options.quick }),
          (cause) => ({ failure: messageOf(cause) }),
        )
        .then((answer) => {
          busy.current = false;
          setReply({ of, trial, ...answer });
        });
    }
    if (busy.current) return undefined;
    const size = of.edges.length;
    if (current?.trial !== trial) {
      ask({ trace: size <= TRACE_EDGES, quick: size > MOST_EDGES_IN_FULL }, (outcome) => outcome);
    } else if (current.isQuick && !isPressed) {
      // The repair may be playing, so its trace is kept.
      const trace = current.outcome?.trace;
      const timer = setTimeout(() => ask({}, (outcome) => ({ ...outcome, trace })), PAUSE_MS);
      return () => clearTimeout(timer);
    }
    return undefined;
  }, [of, trial, reply, current, isPressed]);

  return { reply: current, retry: () => setReply(null) };
}
