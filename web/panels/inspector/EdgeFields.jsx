// The Edit panel's form for the selected edge.

import { edgeName } from "../../model/document.js";
import { flipEdge, updateEdge } from "../../model/edits.js";
import { edit, network } from "../../state/store.js";
import { TextField } from "../../ui/fields.jsx";
import { IconButton } from "../../ui/Icon.jsx";
import { FAILURES_AND_UPGRADES, NODE_LIST, PartCard, QuantityField } from "./controls.jsx";

/** @import { Edge } from "../../model/types.js" */
/** @typedef {[keyof Edge, import("./controls.jsx").QuantityRules][]} Quantities */

/** @type {Quantities} */
const CAPACITIES = [
  ["capacity", { label: "Capacity" }],
  ["reverse", { label: "Reverse capacity", placeholder: "one-way" }],
];

/** @type {Quantities} */
const OTHERS = [
  ["min", { label: "Minimum flow", placeholder: "0", finite: true }],
  ["gain", { label: "Gain", placeholder: "1", finite: true }],
  ["cost", { label: "Cost per unit", placeholder: "0", finite: true, signed: true }],
  ["flow", { label: "Your own flow", placeholder: "none", finite: true, signed: true }],
  ...FAILURES_AND_UPGRADES,
];

/** @param {{index: number}} props */
export function EdgeFields({ index }) {
  const edge = network.value.edges[index];
  const setter = (/** @type {keyof Edge} */ field) => (/** @type {string} */ text) =>
    edit(updateEdge(network.value, index, { [field]: text }));
  const quantities = (/** @type {Quantities} */ fields) =>
    fields.map(([field, rules]) => (
      <QuantityField key={field} {...rules} value={edge[field]} onCommit={setter(field)} />
    ));
  const end = {
    list: NODE_LIST,
    check: (/** @type {string} */ id) => (id ? null : "Name a node."),
  };
  const flip = () => edit(flipEdge(network.value, index));
  return (
    <PartCard
      part={{ edge: index }}
      title={edgeName(network.value, index)}
      tools={<IconButton icon="flip" label="Turn this edge round" onClick={flip} />}
    >
      <div class="columns">
        <TextField label="From" value={edge.from} onCommit={setter("from")} {...end} />
        <TextField label="To" value={edge.to} onCommit={setter("to")} {...end} />
        {quantities(CAPACITIES)}
      </div>
      <details open={"label" in edge || OTHERS.some(([field]) => field in edge) || undefined}>
        <summary>Bounds, gain, costs, failures and label</summary>
        <div class="columns">
          {quantities(OTHERS)}
          <TextField
            label="Label"
            placeholder="none"
            value={edge.label}
            onCommit={setter("label")}
          />
        </div>
      </details>
    </PartCard>
  );
}
