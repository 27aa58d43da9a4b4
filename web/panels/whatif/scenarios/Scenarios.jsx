// The document's scenarios, side by side with the network as it is.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { engine } from "../../../engine/index.js";
import { plural } from "../../../model/number-text.js";
import { replaceScenario, scenarioNameProblem, scenariosOf } from "../../../model/scenarios.js";
import { notify, showError } from "../../../state/messages.js";
import { edit, network, problem } from "../../../state/store.js";
import { TextField } from "../../../ui/fields.jsx";
import { IconButton } from "../../../ui/Icon.jsx";
import { useLighting } from "../../stage.jsx";
import { useAnalysis } from "../calls.js";
import { fromReply, part, tryOut } from "../changes.js";
import { flowText, growthText } from "../figures.js";
import { Closing, Runner, Summary, table } from "../report.jsx";
import "./scenarios.css";

/** @import { ScenarioJson as Scenario, ScenarioRow } from "../../../generated/bridge.js" */

/** @typedef {[key: "value" | "commodity" | "short" | "headroom", title: string, format: (text: string) => string]} Column */

/** @type {Record<string, string>} */
const WITHOUT_VALUE = { unbounded: "Unbounded", infeasible: "No flow fits" };

/** @param {Scenario} scenario */
async function open(scenario) {
  const of = problem.value;
  const { trial } = await engine.call("planning.open_scenario", { network: of, scenario });
  if (problem.value === of) tryOut({ ...fromReply(of, trial), scenario: String(scenario.name) });
}

/** @param {Scenario} scenario */
function remove(scenario) {
  edit(replaceScenario(network.value, scenario, null));
  notify(`Deleted the scenario “${scenario.name}”. Undo brings it back.`);
}

export function Scenarios() {
  const scenarios = scenariosOf(network.value);
  if (scenarios.length > 0) return <Comparison scenarios={scenarios} />;
  return (
    <>
      <p class="hint">
        A scenario is a named set of changes, such as a dry summer or a burst main. It is saved with
        the network, and travels in its links and pyflow files. To make one, try some changes and
        save them as a scenario.
      </p>
      <button type="button" class="button" onClick={() => (part.value = "trial")}>
        Try some changes
      </button>
    </>
  );
}

/** @param {{scenarios: Scenario[]}} props */
function Comparison({ scenarios }) {
  const analysis = useAnalysis("planning.scenarios", { scenarios });
  const { result } = analysis;
  const [asItIs, ...rows] = result?.scenarios ?? [];
  /** @type {Column[]} */
  const all = [
    ["value", "Flow", flowText],
    ["commodity", network.value.maximize ?? "", flowText],
    ["short", "Short by", flowText],
    ["headroom", "Headroom", growthText],
  ];
  const columns = all.filter(([key]) => result?.scenarios.some((row) => row[key] !== null));
  return (
    <>
      <Runner analysis={analysis} action="Compare the scenarios">
        Each scenario’s changes are made to the network as it is.
      </Runner>
      {result && <Summary report={result} />}
      <ul class="whatif-scenarios" aria-label="Scenarios">
        {asItIs && (
          <li>
            <b>As it is</b>
            <Outcome row={asItIs} columns={columns} />
          </li>
        )}
        {scenarios.map((scenario, at) => (
          <li key={at}>
            <Heading scenario={scenario} />
            {rows[at] && <Outcome row={rows[at]} columns={columns} />}
          </li>
        ))}
      </ul>
      {result && (
        <Closing report={result} tables={[table("CSV", "scenarios", result.csv.scenarios)]} />
      )}
    </>
  );
}

/** @param {{scenario: Scenario}} props */
function Heading({ scenario }) {
  const name = String(scenario.name);
  const [isRenaming, setRenaming] = useState(false);
  const row = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => row.current?.querySelector("input")?.select(), [isRenaming]);

  /** @param {string} text */
  function rename(text) {
    edit(replaceScenario(network.value, scenario, { ...scenario, name: text }));
    setRenaming(false);
  }

  return (
    <div class="whatif-scenario" ref={row}>
      {isRenaming ? (
        <TextField
          label="New name"
          value={name}
          check={(text) => (text === name ? null : scenarioNameProblem(network.value, text))}
          onCommit={rename}
        />
      ) : (
        <span>
          <b>{name}</b> <small class="muted">{plural(scenario.changes.length, "change")}</small>
        </span>
      )}
      <button
        type="button"
        class="button"
        aria-label={`Try ${name}`}
        onClick={() => void open(scenario).catch(showError)}
      >
        Try
      </button>
      <IconButton
        icon="edit"
        label={`Rename ${name}`}
        aria-pressed={isRenaming}
        onClick={() => setRenaming(!isRenaming)}
      />
      <IconButton icon="trash" label={`Delete ${name}`} onClick={() => remove(scenario)} />
    </div>
  );
}

/** What a scenario changes and whom it leaves short, as far as the document's drawing has them. @param {ScenarioRow} row */
function placesOf({ trial, every, cut_off: cutOff, always_short: short }) {
  const set = trial?.capacities?.map(([edge]) => edge) ?? [];
  const edges = [...(trial?.failed_edges ?? []), ...set, ...every.edges];
  const nodes = [...(trial?.failed_nodes ?? []), ...every.nodes, ...cutOff, ...short];
  return {
    edges: edges.filter((edge) => edge < network.value.edges.length),
    nodes: nodes.filter((node) => !trial?.added_nodes?.includes(node)),
  };
}

/** @param {{row: ScenarioRow, columns: Column[]}} props */
function Outcome({ row, columns }) {
  const lighting = useLighting();
  if (row.problem) return <p class="callout warn">Does not fit the network: {row.problem}.</p>;
  const parts = placesOf(row);
  return (
    <button type="button" class="whatif-outcome" {...lighting(parts)}>
      {WITHOUT_VALUE[row.status] ??
        columns.map(([key, title, format]) => (
          <span key={key} data-figure={key}>
            <small>{title}</small> {row[key] === null ? "–" : format(row[key])}
          </span>
        ))}
      {row.who && <small class="whatif-remark">{row.who}</small>}
      {row.bottleneck && <small class="whatif-remark">bottleneck: {row.bottleneck}</small>}
    </button>
  );
}
