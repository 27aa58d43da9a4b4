// A form that saves the trial in the document as a named scenario.

import { useState } from "preact/hooks";
import { engine } from "../../../engine/index.js";
import { putScenario, scenariosOf } from "../../../model/scenarios.js";
import { notify, showError } from "../../../state/messages.js";
import { edit, network, problem } from "../../../state/store.js";
import { asRequest, countChanges, part, trial } from "../changes.js";

/** @param {string} name */
async function save(name) {
  const of = problem.value;
  const request = { network: { ...of, scenarios: [] }, name, trial: asRequest(of, trial.value) };
  const scenario = await engine.call("planning.keep_scenario", request);
  if (problem.value !== of) throw new Error(`The network changed, so “${name}” was not saved.`);
  edit(putScenario(network.value, scenario));
  part.value = "scenarios";
  notify(`Saved the scenario “${name}” with the network.`);
}

export function KeepScenario() {
  const [typed, setTyped] = useState(trial.value.scenario ?? "");
  const name = typed.trim();
  const isTaken = scenariosOf(network.value).some((other) => String(other.name) === name);

  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    save(name).catch(showError);
  }

  return (
    <details>
      <summary>Save as a scenario</summary>
      <form class="whatif-save" onSubmit={submit}>
        <input
          type="text"
          aria-label="Name of the scenario"
          placeholder="Its name, such as Dry summer"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button type="submit" class="button" disabled={!name || countChanges(trial.value) === 0}>
          {isTaken ? "Replace" : "Save"}
        </button>
      </form>
      <p class="hint">A scenario keeps this trial’s changes to compare, and alters no capacity.</p>
    </details>
  );
}
