// Headroom: how far all demand can grow, and what binds first.

import { useMemo } from "preact/hooks";
import { useAnalysis } from "../calls.js";
import { tryOut } from "../changes.js";
import { growthText } from "../figures.js";
import { Ranking } from "../Ranking.jsx";
import { Closing, Runner, Summary, table, useDecorations } from "../report.jsx";
import { bindingMarks, limitEntry } from "./limits.js";

export function Headroom() {
  const analysis = useAnalysis("planning.headroom", {});
  const { result } = analysis;
  const decorations = useMemo(() => (result ? bindingMarks(result.binding) : null), [result]);
  useDecorations(decorations);

  return (
    <>
      <Runner analysis={analysis} action="Find the headroom">
        Every demand grows by the same share, until one can no longer be met.
      </Runner>
      {result && (
        <>
          <div class="row spread">
            <b class="whatif-figure" data-testid="headroom" data-value={result.factor}>
              {growthText(result.factor)}
            </b>
            {!["inf", "0", "1"].includes(result.factor) && (
              <button
                type="button"
                class="button"
                onClick={() => tryOut({ growth: result.factor })}
              >
                Try this demand
              </button>
            )}
          </div>
          <Summary report={result} />
          <Ranking
            title="What binds first"
            aside="Pick one to see it"
            rows={result.binding}
            entryOf={limitEntry}
          />
          <Closing
            report={result}
            tables={[table("CSV", "headroom", result.csv.binding)]}
            picture={{ decorations }}
          />
        </>
      )}
    </>
  );
}
