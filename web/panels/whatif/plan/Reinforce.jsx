// Reinforcement: the cheapest plan for a target or a budget, and what each sum would buy.

import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { formatQuantity, toNumber } from "../../../model/number-text.js";
import { network, onOpen } from "../../../state/store.js";
import { TextField } from "../../../ui/fields.jsx";
import { Section } from "../../sections.jsx";
import { useAnalysis } from "../calls.js";
import { fromReply, tryOut } from "../changes.js";
import { detailOf, flowText, signed } from "../figures.js";
import { GrowthField, amountProblem, hasDemands } from "../GrowthField.jsx";
import { Ranking } from "../Ranking.jsx";
import { Closing, Runner, Summary, table, useDecorations } from "../report.jsx";
import { CostCurve, stopsOf } from "./CostCurve.jsx";
import { limitEntry, notedMarks } from "./limits.js";

/** @import { AdditionRow, Goal } from "../../../generated/bridge.js" */
/** @import { Entry } from "../Ranking.jsx" */

const goal = signal(/** @type {Goal} */ ({}));
onOpen(() => (goal.value = {}));

/** @param {AdditionRow} row @returns {Entry} */
const entryOf = (row) => ({
  ...limitEntry(row),
  value: toNumber(row.cost),
  text: `costs ${formatQuantity(row.cost)}`,
  detail: detailOf(
    `add ${flowText(row.added)} to its ${flowText(row.now)}`,
    `${formatQuantity(row.price)} per ${network.value.unit || "unit"}`,
    row.default && "default capacity",
  ),
  tone: "flow",
});

/** @param {AdditionRow} row */
const noteOf = ({ added }) => signed("+", formatQuantity(added));

/** What the user is planning for. */
export const askedGoal = () => (hasDemands() ? goal.value : { ...goal.value, growth: undefined });

export function Reinforce() {
  const analysis = useAnalysis("planning.reinforce", { goal: askedGoal() });
  const { result } = analysis;
  const decorations = useMemo(
    () => (result ? notedMarks(result.plan, noteOf, "widened by the plan") : null),
    [result],
  );
  useDecorations(decorations);
  const stops = result ? stopsOf(result) : [];

  return (
    <>
      <GoalFields />
      <Runner analysis={analysis} action="Find the plan">
        Capacity is added wherever it brings the most flow for its price.
      </Runner>
      {result && (
        <>
          <Summary report={result} />
          {result.plan.length > 0 && (
            <button
              type="button"
              class="button primary"
              onClick={() => tryOut(fromReply(network.value, result.trial))}
            >
              Try this plan
            </button>
          )}
          <Ranking
            title="The plan"
            aside="Pick one to see it"
            rows={result.plan}
            entryOf={entryOf}
          />
          {stops.length > 1 && (
            <Section title="What each sum buys">
              <CostCurve key={result} stops={stops} planned={result.value} />
            </Section>
          )}
          <Closing
            report={result}
            tables={[
              table("Plan", "plan", result.csv.plan),
              table("Curve", "cost-curve", result.csv.curve),
            ]}
            picture={{ decorations }}
          />
        </>
      )}
    </>
  );
}

/** A target and a budget exclude each other, so giving one clears the other. */
function GoalFields() {
  const { unit } = network.value;
  /** @param {"target" | "budget"} name @param {string} label */
  const field = (name, label) => (
    <TextField
      label={label}
      value={goal.value[name]}
      placeholder="none"
      check={amountProblem}
      onCommit={(text) => (goal.value = { growth: goal.value.growth, [name]: text || undefined })}
    />
  );
  return (
    <div class="stack tight">
      <div class="columns">
        {field("target", unit ? `Target flow (${unit})` : "Target flow")}
        {field("budget", "Or a budget")}
      </div>
      <GrowthField
        value={goal.value.growth}
        onChange={(growth) => (goal.value = { ...goal.value, growth })}
      />
    </div>
  );
}
