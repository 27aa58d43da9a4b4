// Pairs of failures: the worst, or the hidden ones that no single failure reveals.

import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Checkbox, SelectField } from "../../../ui/fields.jsx";
import { useAnalysis } from "../calls.js";
import { flowText } from "../figures.js";
import { Ranking } from "../Ranking.jsx";
import { Closing, Runner, Summary, heatMap, table, useDecorations } from "../report.jsx";
import { lossEntry, noteOf, sizeOf } from "./losses.js";

/** @import { PairRow } from "../../../generated/bridge.js" */

/** The work grows faster than the network, so it waits to be asked sooner than the others do. */
const MOST_EDGES_UNASKED = 200;
const LENGTHS = /** @type {const} */ ([
  ["20", "20"],
  ["200", "200"],
  ["2000", "2,000"],
]);

const hidden = signal(false);
const top = signal(/** @type {(typeof LENGTHS)[number][0]} */ ("20"));

/** @param {PairRow} pair */
const entryOf = (pair) =>
  lossEntry(
    pair,
    { edges: pair.edges, nodes: [] },
    pair.first_loss === "0" && pair.second_loss === "0"
      ? "no loss from either alone"
      : `alone they lose ${flowText(pair.first_loss)} and ${flowText(pair.second_loss)}`,
    pair.tied && "tied",
  );

/** Each edge is coloured by its worst pair, so that one is laid on last. @param {PairRow[]} pairs */
function marksOf(pairs) {
  const rows = pairs.toReversed().flatMap((pair) => pair.edges.map((edge) => ({ ...pair, edge })));
  return heatMap(rows, sizeOf, noteOf, "flow lost in its worst listed pair");
}

export function Pairs() {
  const settings = { hidden: hidden.value, top: Number(top.value) };
  const analysis = useAnalysis("whatif.pairs", settings, MOST_EDGES_UNASKED);
  const { result } = analysis;
  const decorations = useMemo(() => (result ? marksOf(result.pairs) : null), [result]);
  useDecorations(decorations);

  return (
    <>
      <div class="stack tight">
        <Checkbox checked={hidden.value} onChange={(checked) => (hidden.value = checked)}>
          Only hidden pairs, which lose more together than apart
        </Checkbox>
        <div class="whatif-inline">
          <SelectField
            label="List at most"
            value={top.value}
            options={LENGTHS}
            onChange={(length) => (top.value = length)}
          />
        </div>
      </div>
      <Runner analysis={analysis} action="Rank the pairs">
        Two edges fail at once, as when one breaks while another is being repaired.
      </Runner>
      {result && (
        <>
          <Summary report={result} />
          <Ranking
            title="Flow lost"
            aside="Pick a pair to see it or try it"
            rows={result.pairs}
            entryOf={entryOf}
          />
          <Closing
            report={result}
            tables={[table("CSV", result.hidden ? "hidden-pairs" : "pairs", result.csv.pairs)]}
            picture={{ decorations }}
          />
        </>
      )}
    </>
  );
}
