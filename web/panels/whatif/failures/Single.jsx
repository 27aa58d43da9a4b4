// Single failures: ranked in the panel, and coloured by loss on the drawing.

import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Checkbox } from "../../../ui/fields.jsx";
import { useAnalysis } from "../calls.js";
import { Ranking, placeOf } from "../Ranking.jsx";
import { Closing, Runner, Summary, heatMap, table, useDecorations } from "../report.jsx";
import { lossEntry, noteOf, sizeOf } from "./losses.js";

const withNodes = signal(false);

export function Single() {
  const analysis = useAnalysis("whatif.contingency", { nodes: withNodes.value });
  const { result } = analysis;
  const decorations = useMemo(
    () => (result ? heatMap(result.ranked, sizeOf, noteOf, "flow lost if it fails") : null),
    [result],
  );
  useDecorations(decorations);

  return (
    <>
      <Checkbox checked={withNodes.value} onChange={(checked) => (withNodes.value = checked)}>
        Fail each node too
      </Checkbox>
      <Runner analysis={analysis} action="Rank the failures">
        Each edge fails alone, and the flow is repaired around it.
      </Runner>
      {result && (
        <>
          <Summary report={result} />
          <Ranking
            title="Flow lost"
            aside="Pick one to see it or try it"
            rows={result.ranked}
            entryOf={(row) => lossEntry(row, placeOf(row))}
          />
          <Closing
            report={result}
            tables={[table("CSV", "failures", result.csv.ranked)]}
            picture={{ decorations }}
          />
        </>
      )}
    </>
  );
}
