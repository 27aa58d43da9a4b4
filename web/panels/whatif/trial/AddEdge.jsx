// A form that adds an edge to the trial.

import { useId, useState } from "preact/hooks";
import { nodeName } from "../../../model/document.js";
import { nodeIds } from "../../../model/edits.js";
import { Checkbox } from "../../../ui/fields.jsx";
import { quantityProblem, tidyQuantity } from "../../../model/number-text.js";
import { addTrialEdge } from "../changes.js";

const MOST_SUGGESTED = 1000;

/** @param {{network: import("../../../model/types.js").Network}} props With the trial's own nodes. */
export function AddEdge({ network }) {
  const list = useId();
  const [twoWay, setTwoWay] = useState(false);
  const [problem, setProblem] = useState("");
  const ids = nodeIds(network);
  const nameOf = (/** @type {string} */ id) => nodeName(network, id);

  /** @param {import("preact").TargetedSubmitEvent<HTMLFormElement>} event */
  function add(event) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [from, to, amount] = ["From", "To", "Capacity"].map((name) => `${form.get(name)}`.trim());
    const ends = [from, to].map((name) =>
      ids.includes(name) ? name : ids.find((id) => nameOf(id) === name),
    );
    if (ends[0] === undefined || ends[1] === undefined) {
      return setProblem(`There is no node “${ends[0] === undefined ? from : to}”.`);
    }
    const objection = quantityProblem(amount);
    setProblem(objection ? `Capacity: ${objection}` : "");
    if (objection) return;
    const capacity = tidyQuantity(amount);
    addTrialEdge({ from: ends[0], to: ends[1], capacity, ...(twoWay && { reverse: capacity }) });
    event.currentTarget.reset();
    setTwoWay(false);
  }

  return (
    <form class="stack tight" onSubmit={add}>
      <div class="whatif-add">
        {["From", "To", "Capacity"].map((name) => (
          <label key={name} class="field">
            <span>{name}</span>
            <input
              type="text"
              name={name}
              list={name === "Capacity" ? undefined : list}
              autocomplete="off"
              autocapitalize="off"
              required
            />
          </label>
        ))}
      </div>
      <datalist id={list}>
        {ids.slice(0, MOST_SUGGESTED).map((id) => (
          <option key={id} value={nameOf(id)} />
        ))}
      </datalist>
      <p class="field-problem" role="alert" hidden={!problem}>
        {problem}
      </p>
      <div class="row spread">
        <Checkbox checked={twoWay} onChange={setTwoWay}>
          Two-way
        </Checkbox>
        <button type="submit" class="button">
          Add to the trial
        </button>
      </div>
    </form>
  );
}
