// Availability: the throughput to expect while edges and nodes fail and are repaired at random.

import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { toNumber } from "../../../model/number-text.js";
import { TextField } from "../../../ui/fields.jsx";
import { Section } from "../../sections.jsx";
import { useAnalysis } from "../calls.js";
import { detailOf, flowText, intervalText, percent } from "../figures.js";
import { amountProblem } from "../GrowthField.jsx";
import { Ranking, placeOf } from "../Ranking.jsx";
import { Closing, Runner, Summary, heatMap, table, useDecorations } from "../report.jsx";
import { DurationCurve, timeText } from "./DurationCurve.jsx";
import { lossEntry } from "./losses.js";

/** @import { Signal } from "@preact/signals" */
/** @import { AvailabilityRequest, BlameRow, LevelRow, NodeBlameRow } from "../../../generated/bridge.js" */
/** @import { Entry } from "../Ranking.jsx" */

/** @typedef {BlameRow | NodeBlameRow} Blame */

/** @param {string} text */
const spanProblem = (text) =>
  amountProblem(text) ?? (text && toNumber(text) === 0 ? "This must be above 0." : null);

/** @param {string} text */
const seedProblem = (text) => (/^\d*$/.test(text) ? null : "Write a whole number.");

const SETTINGS = /** @type {const} */ ([
  ["mtbf", "Time between failures", "1000", spanProblem],
  ["mttr", "Time to repair", "10", amountProblem],
  ["duration", "Time to simulate", "automatic", spanProblem],
  ["seed", "Seed", "1", seedProblem],
]);

/** @type {Signal<Omit<AvailabilityRequest, "network">>} */
const settings = signal({ mtbf: "", mttr: "", duration: "", seed: "" });

/** @param {Blame} blame @returns {Entry} */
function blameEntry(blame) {
  const { first_rank: first, last_rank: last } = blame;
  const parts = placeOf(blame);
  return {
    label: blame.name,
    value: blame.low,
    upTo: blame.high,
    text: intervalText(blame),
    detail: detailOf(
      first === last ? `rank ${first}` : `rank ${first} to ${last}`,
      `down ${percent(blame.downtime)} of the time`,
    ),
    tone: "cut",
    parts,
    offer: ["Try this failure", { failedEdges: parts.edges, failedNodes: parts.nodes }],
  };
}

/** @param {Blame[]} blamed */
const marksOf = (blamed) =>
  heatMap(
    blamed,
    ({ share }) => share,
    (blame) => intervalText(blame, "–"),
    "cost of its outages",
  );

export function Availability() {
  const analysis = useAnalysis("whatif.availability", settings.value);
  const { result } = analysis;
  const blamed = useMemo(() => {
    const all = result ? [...result.blame, ...result.node_blame] : [];
    return all.filter(({ supported }) => supported).sort((a, b) => b.share - a.share);
  }, [result]);
  const decorations = useMemo(() => (result ? marksOf(blamed) : null), [result, blamed]);
  useDecorations(decorations);

  return (
    <>
      <Settings />
      <Runner analysis={analysis} action="Simulate">
        Edges fail and are repaired at random, and the flow follows them.
      </Runner>
      {result && (
        <>
          <p
            class={`callout ${result.assumed ? "warn" : "accent"}`}
            role="status"
            data-testid="availability"
            data-share={result.share}
          >
            <b>{result.headline}</b>
          </p>
          <Summary report={{ summary: result.details, note: result.note }} />
          {result.levels.length > 0 && (
            <Section title="What to count on" aside="The ends of a 95% interval">
              <Levels levels={result.levels} />
              <DurationCurve estimate={result} />
            </Section>
          )}
          <Ranking
            title="Most to blame"
            aside="Share of the maximum that it costs, as a 95% interval"
            rows={blamed}
            entryOf={blameEntry}
            most={blamed.reduce((most, { high }) => Math.max(most, high), 0)}
          />
          <Ranking
            title="Worst states seen"
            rows={result.worst}
            entryOf={(state) => lossEntry(state, { edges: state.edges, nodes: state.nodes })}
          />
          <Closing
            report={result}
            tables={[
              table("Levels", "levels", result.csv.levels),
              table("Curve", "duration-curve", result.csv.curve),
              table("Blame", "blame", result.csv.blame),
            ]}
            picture={{ decorations }}
          />
        </>
      )}
    </>
  );
}

function Settings() {
  return (
    <details>
      <summary>Failure and repair times</summary>
      <div class="stack tight">
        <div class="columns">
          {SETTINGS.map(([name, label, placeholder, check]) => (
            <TextField
              key={name}
              {...{ label, placeholder, check }}
              value={settings.value[name]}
              onCommit={(text) => (settings.value = { ...settings.value, [name]: text })}
            />
          ))}
        </div>
        <p class="hint">
          These mean times serve the edges that have no mtbf or mttr of their own. A node fails only
          if it has an mtbf. Any one unit of time will do.
        </p>
      </div>
    </details>
  );
}

/** @param {{levels: LevelRow[]}} props */
function Levels({ levels }) {
  return (
    <table class="table" aria-label="What to count on">
      <thead>
        <tr>
          <th scope="col">Of the time</th>
          <th scope="col" class="numeric">
            At least
          </th>
          <th scope="col" class="numeric">
            Perhaps
          </th>
        </tr>
      </thead>
      <tbody>
        {levels.map(({ time, low, high }) => (
          <tr key={time}>
            <th scope="row">{timeText(time)}</th>
            <td class="numeric">
              <b>{flowText(low)}</b>
            </td>
            <td class="numeric">{flowText(high)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
