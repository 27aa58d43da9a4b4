// Trying changes: the controls in the panel, and their outcome on the stage.

import { useMemo, useRef, useState } from "preact/hooks";
import { findings } from "../../../state/findings.js";
import { showError } from "../../../state/messages.js";
import { network, problem } from "../../../state/store.js";
import { documentKey, layout } from "../../../state/view.js";
import { usePlayback } from "../../../player/Player.jsx";
import { Section, inUnit } from "../../sections.jsx";
import { AddEdge } from "./AddEdge.jsx";
import { askTrial, useOutcome } from "../calls.js";
import { dragEdge, useIsPressed, usualCapacity } from "./dragging.js";
import { EdgeLimits, NodeLimits } from "./LimitSliders.jsx";
import { GrowthField } from "../GrowthField.jsx";
import { KeepScenario } from "../scenarios/KeepScenario.jsx";
import { Closing, saveCsv } from "../report.jsx";
import {
  NO_TRIAL,
  closedEdges,
  countChanges,
  setGrowth,
  toggleFailure,
  trial,
  withTrial,
} from "../changes.js";
import { TrialStage } from "./TrialStage.jsx";

/** @import { Decorations } from "../../../graph/props.js" */
/** @import { Network, Selection } from "../../../model/types.js" */
/** @import { Reply } from "../calls.js" */
/** @import { Trial as Changes } from "../changes.js" */

/** @param {Network} drawn @param {Changes} changes @param {number} own The number of the document's own edges. @returns {Decorations} */
function marksOf(drawn, changes, own) {
  const edges = new Map();
  for (const edge of changes.edges.keys()) edges.set(edge, { picked: true });
  changes.added.forEach((_, at) => edges.set(own + at, { picked: true, note: "new" }));
  for (const edge of closedEdges(drawn, changes)) edges.set(edge, { failed: true });
  const nodes = new Map();
  for (const node of changes.addedNodes) nodes.set(node, { picked: true, note: "new" });
  for (const node of changes.nodes.keys()) nodes.set(node, { picked: true });
  for (const node of changes.failedNodes) nodes.set(node, { failed: true });
  return { edges, nodes, pickedMeaning: "changed" };
}

const saveFlows = () =>
  askTrial(problem.value, trial.value, { csv: true }).then(
    ({ csv }) => saveCsv("trial", csv.changes),
    showError,
  );

export function Trial() {
  const [open, changes] = [network.value, trial.value];
  const isPressed = useIsPressed();
  const { reply, retry } = useOutcome(changes, isPressed);
  const outcome = reply?.outcome;
  // The drawing shows the trial that was answered, so its flows always fit its capacities.
  const answered = reply?.trial ?? changes;
  const playback = usePlayback(countChanges(answered) > 0 ? outcome?.trace : undefined);
  const picture = useMemo(() => {
    const document = withTrial(open, answered);
    return { document, decorations: marksOf(document, answered, open.edges.length) };
  }, [open, answered]);
  const subject = {
    ...picture,
    documentKey: documentKey.value,
    layout: layout.value,
    solution: outcome ?? null,
    findings: outcome?.findings ?? null,
    step: playback.step.value,
  };

  const { growth, addedNodes, added } = changes;
  const listed = useMemo(
    () => withTrial(open, { ...NO_TRIAL, growth, addedNodes, added }),
    [open, growth, addedNodes, added],
  );
  const usual = useMemo(() => usualCapacity(open), [open]);
  const lists = { network: listed, trial: changes, usual };
  // Rows must not move while a slider is dragged, so only the drawing moves a row to the top.
  const [recent, setRecent] = useState([...changes.failedEdges, ...changes.edges.keys()]);
  const first = [
    ...added.map((_, at) => open.edges.length + at),
    ...recent,
    ...(findings.value?.every.edges ?? []),
    ...(findings.value?.some.edges ?? []),
  ].filter((edge) => edge < listed.edges.length);
  const [nodesShown, showNodes] = useState(false);

  /** @param {Selection} target */
  function pick(target) {
    toggleFailure(target);
    if (target.edge !== undefined) setRecent([target.edge, ...recent]);
  }

  const follow = useRef(/** @type {((rise: number) => void) | null} */ (null));

  /** @param {number} edge @param {number} rise @param {"start" | "move"} phase */
  function drag(edge, rise, phase) {
    if (phase === "start") {
      const own = listed.edges[edge];
      follow.current = own && dragEdge(edge, own, outcome?.flows?.[edge], usual);
      setRecent([edge, ...recent]);
    }
    follow.current?.(rise);
  }

  return (
    <>
      <TrialStage {...{ reply, subject, playback }} gestures={{ onPick: pick, onDragEdge: drag }} />
      {reply?.failure && (
        <p class="callout danger" role="alert">
          {reply.failure}{" "}
          <button type="button" class="link" onClick={retry}>
            Try again
          </button>
        </p>
      )}
      <Verdict reply={reply} isHeld={isPressed} />
      <KeepScenario key={changes.scenario} />
      <GrowthField value={growth} onChange={setGrowth} />
      <Section title="Edges" aside={inUnit("Drag a capacity, or fail an edge")}>
        <EdgeLimits {...lists} flows={outcome?.flows} first={first} clicked={recent[0] ?? null} />
      </Section>
      <details onToggle={(event) => showNodes(event.currentTarget.open)}>
        <summary>Nodes, supplies and demands</summary>
        <div class="stack tight">{nodesShown && <NodeLimits {...lists} />}</div>
      </details>
      <details>
        <summary>Add an edge</summary>
        <AddEdge network={listed} />
      </details>
      {outcome && <Closing report={outcome} tables={[["CSV", saveFlows]]} picture={subject} />}
    </>
  );
}

/**
 * The outcome in sentences. It keeps its height during a drag, or the slider below it would move.
 * @param {{reply: Reply | null, isHeld: boolean}} props
 */
function Verdict({ reply, isHeld }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const height = useMemo(
    () => (isHeld ? `${box.current?.getBoundingClientRect().height}px` : undefined),
    [isHeld],
  );
  const outcome = reply?.outcome;
  return (
    <div ref={box} class="whatif-verdict stack tight" style={{ height }} aria-busy={reply?.isQuick}>
      {outcome && (
        <p class="whatif-summary" data-testid="whatif-summary">
          {(countChanges(reply.trial) > 0
            ? outcome.summary
            : [outcome.headline, ...outcome.details]
          ).join(" ")}
        </p>
      )}
      {outcome?.note && <p class="callout hint">{outcome.note}</p>}
    </div>
  );
}
