// The trial on the stage: its value and loss, the drawing that takes clicks and drags, and the repair.

import { Graph } from "../../../graph/Graph.jsx";
import { notify } from "../../../state/messages.js";
import { edit, network } from "../../../state/store.js";
import { highlight, mode } from "../../../state/view.js";
import { formatQuantity, plural } from "../../../model/number-text.js";
import { Player } from "../../../player/Player.jsx";
import { OnStage } from "../../stage.jsx";
import { flowText, percent, signed } from "../figures.js";
import { NO_TRIAL, countChanges, kept, setTrial, trial } from "../changes.js";

/** @import { Controls, Subject } from "../../../graph/props.js" */
/** @import { Playback } from "../../../state/playback.js" */
/** @import { TrialReply as Outcome } from "../../../generated/bridge.js" */
/** @import { Reply } from "../calls.js" */

const WITHOUT_VALUE = { optimal: "", unbounded: "Unbounded", infeasible: "No flow fits" };

function keep() {
  const count = countChanges(trial.value);
  edit(kept(network.value, trial.value));
  setTrial(NO_TRIAL);
  notify(
    `Kept ${plural(count, "change")} in the network. Undo takes ${count > 1 ? "them" : "it"} back.`,
  );
}

/** @param {{reply: Reply | null, subject: Subject, playback: Playback, gestures: Controls}} props */
export function TrialStage({ reply, subject, playback, gestures }) {
  const outcome = reply?.outcome;
  const isCurrent = reply?.trial === trial.value;
  const count = countChanges(trial.value);
  const value = outcome?.value ?? undefined;
  const { unit } = network.value;
  const wordless = outcome ? WITHOUT_VALUE[outcome.status] : reply ? "No answer" : "Solving…";
  return (
    <OnStage>
      <div class="stage-head whatif-head">
        <div class="headline" role="status">
          <span class="headline-label">
            {count > 0 ? `Maximum flow with ${plural(count, "change")} on trial` : "Maximum flow"}
          </span>
          <div class="headline-row">
            <span
              class="headline-value"
              data-testid="trial-value"
              data-value={value}
              data-known={Boolean(outcome)}
              aria-busy={!isCurrent}
              title={value}
            >
              {value ? formatQuantity(value) : wordless}
            </span>
            {value && unit && <span class="headline-unit">{unit}</span>}
            {outcome && reply && countChanges(reply.trial) > 0 && <Loss outcome={outcome} />}
          </div>
        </div>
        <button
          type="button"
          class="button"
          disabled={count === 0}
          onClick={() => setTrial(NO_TRIAL)}
        >
          Reset
        </button>
        <button
          type="button"
          class="button primary"
          disabled={count === 0 || !outcome}
          onClick={keep}
        >
          Keep
        </button>
      </div>
      <div class="drawing">
        <Graph
          {...subject}
          label="The network on trial"
          testId="graph"
          highlight={highlight.value}
          large={mode.value === "present"}
          {...gestures}
        />
      </div>
      <Player playback={playback} main label="The repair" resting={invitation(count, outcome)} />
    </OnStage>
  );
}

/** @param {{outcome: Outcome}} props */
function Loss({ outcome: { loss, share, findings } }) {
  const isGain = loss.startsWith("-");
  // More flow is not plainly good news while someone goes short.
  const gainTone = findings?.short.length ? "warn" : "good";
  const tone = loss === "0" ? "" : isGain ? gainTone : "danger";
  const amount = signed(isGain ? "+" : "−", flowText(loss.replace("-", "")));
  return (
    <span class={`badge ${tone}`} data-testid="trial-loss" data-value={loss}>
      {loss === "0" ? "No loss" : amount}
      {share ? ` · ${percent(Math.abs(share))}` : ""}
    </span>
  );
}

/** @param {number} count @param {Outcome | undefined} outcome */
function invitation(count, outcome) {
  if (count === 0)
    return "Click an edge or a node to fail it. Drag an edge up or down to change its capacity.";
  if (!outcome?.trace) return "The network itself is unchanged until you keep this trial.";
  return outcome.trace.steps.length > 1
    ? "Press play to see the repair. The network itself is unchanged until you keep this trial."
    : "No flow had to move. The network itself is unchanged until you keep this trial.";
}
