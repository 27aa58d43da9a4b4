// The Edit panel's forms for adding an edge or a node.

import { useSignal } from "@preact/signals";
import { addEdge, addNode, freeNodeId, nameProblem } from "../../model/edits.js";
import { edit, network } from "../../state/store.js";
import { useDraft } from "../../ui/drafts.js";
import { Icon } from "../../ui/Icon.jsx";
import { quantityProblem, tidyQuantity } from "../../model/number-text.js";
import { NODE_LIST } from "./controls.jsx";

/** @typedef {{said: string, refused?: boolean}} Outcome */

/** @param {string[]} typed @returns {Outcome} */
function submitEdge([from, to, capacity]) {
  const problem =
    from && to ? quantityProblem(capacity) : "Name both ends. A new name makes a new node.";
  if (problem) return { said: problem, refused: true };
  edit(addEdge(network.value, { from, to, capacity: tidyQuantity(capacity) }));
  return { said: `Added ${from} → ${to}.` };
}

/** @param {string[]} typed @returns {Outcome} */
function submitNode([name]) {
  const id = name || freeNodeId(network.value);
  const problem = nameProblem(network.value, id);
  if (problem) return { said: problem, refused: true };
  edit(addNode(network.value, { id }));
  return { said: `Added ${id}.` };
}

export function AddForms() {
  const edgeBoxes = [
    { name: "From", list: NODE_LIST },
    { name: "To", list: NODE_LIST },
    { name: "Capacity" },
  ];
  return (
    <>
      <AddForm title="Add an edge" boxes={edgeBoxes} onAdd={submitEdge} />
      <AddForm title="Add a node" boxes={[{ name: "Name" }]} onAdd={submitNode} />
    </>
  );
}

/**
 * One row of boxes. After adding, it is empty and ready for the next.
 * @param {{title: string, boxes: {name: string, list?: string}[], onAdd: (typed: string[]) => Outcome}} props
 */
function AddForm({ title, boxes, onAdd }) {
  const outcome = useSignal(/** @type {Outcome} */ ({ said: "" }));
  // A form's boxes never change, so neither does the order of these hooks.
  const drafts = boxes.map(({ name }) => useDraft(name, "", title));

  /** @param {import("preact").TargetedSubmitEvent<HTMLFormElement>} event */
  function submit(event) {
    event.preventDefault();
    const inputs = [...event.currentTarget.querySelectorAll("input")];
    outcome.value = onAdd(inputs.map((input) => input.value.trim()));
    if (outcome.value.refused) return;
    for (const draft of drafts) draft.clear();
    inputs[0].focus();
  }

  return (
    <form class="field" aria-label={title} onSubmit={submit}>
      <span>{title}</span>
      <div class="add-row">
        {boxes.map(({ name, list }, index) => (
          <input
            key={name}
            type="text"
            aria-label={name}
            placeholder={name}
            list={list}
            value={drafts[index].get()?.text ?? ""}
            onInput={(event) => drafts[index].set(event.currentTarget.value)}
            autocomplete="off"
            autocapitalize="off"
          />
        ))}
        <button type="submit" class="button square" aria-label={title} title={title}>
          <Icon name="plus" />
        </button>
      </div>
      <p class={outcome.value.refused ? "field-problem" : "visually-hidden"} role="status">
        {outcome.value.said}
      </p>
    </form>
  );
}
