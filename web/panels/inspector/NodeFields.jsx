// The Edit panel's form for the selected node.

import { edgeName, nodeName } from "../../model/document.js";
import {
  nameProblem,
  renameNode,
  roleOf,
  setRole,
  touches,
  updateNode,
} from "../../model/edits.js";
import { edit, network } from "../../state/store.js";
import { select } from "../../state/view.js";
import { Segmented, TextField } from "../../ui/fields.jsx";
import { formatCount, formatQuantity, quantityProblem } from "../../model/number-text.js";
import { FAILURES_AND_UPGRADES, PartCard, QuantityField } from "./controls.jsx";

/** @import { NetworkNode } from "../../model/types.js" */

const MOST_EDGES_LISTED = 30;
const ROLES = /** @type {const} */ ([
  ["none", "Plain"],
  ["source", "Source"],
  ["sink", "Sink"],
  ["both", "Both"],
]);

/** "oil 0.7, water 0.3" as name and share pairs. @param {string} text */
const sharesIn = (text) =>
  text
    .split(",")
    .filter((item) => item.trim())
    .map((item) => /^(.*?)[\s:=]*([^\s:=]*)$/.exec(item.trim())?.slice(1) ?? []);

/** @param {string} text */
const mixProblem = (text) =>
  sharesIn(text).every(([name, share]) => name && !quantityProblem(share, { finite: true }))
    ? null
    : "Give each commodity and its share, such as: oil 0.7, water 0.3";

/** @param {string} text */
const coordinateProblem = (text) => (Number.isFinite(Number(text)) ? null : "Write a number.");

/** @param {string} text */
const priorityProblem = (text) => (/^(-?\d{1,9})?$/.test(text) ? null : "Write a whole number.");

/** @param {{id: string}} props */
export function NodeFields({ id }) {
  const open = network.value;
  const node = open.nodes.find((listed) => listed.id === id) ?? { id };
  const role = roleOf(open, id);
  const update = (/** @type {Partial<NetworkNode>} */ fields) =>
    edit(updateNode(network.value, id, fields));
  const limit = (
    /** @type {"capacity" | "supply" | "demand"} */ field,
    /** @type {string} */ label,
  ) => (
    <QuantityField
      label={label}
      placeholder="unlimited"
      value={node[field]}
      onCommit={(text) => update({ [field]: text })}
    />
  );

  /** @param {string} name */
  function rename(name) {
    edit(renameNode(network.value, id, name));
    select({ node: name });
  }

  return (
    <PartCard part={{ node: id }} title={nodeName(open, id)}>
      <Segmented
        label="Role"
        value={role}
        options={ROLES}
        onChange={(next) => edit(setRole(open, id, next))}
      />
      <div class="columns">
        <TextField
          label="Name"
          value={id}
          check={(name) => (name === id ? null : nameProblem(open, name))}
          onCommit={rename}
        />
        {(role === "none" || node.capacity) && limit("capacity", "Capacity")}
        {(open.sources.includes(id) || node.supply) && limit("supply", "Supply")}
        {(open.sinks.includes(id) || node.demand) && limit("demand", "Demand")}
        {((open.sinks.length > 1 && open.sinks.includes(id)) || node.priority) && (
          <TextField
            label="Priority (lowest first)"
            placeholder="last"
            value={node.priority}
            check={priorityProblem}
            onCommit={(priority) => update({ priority })}
          />
        )}
      </div>
      <details open={Boolean(node.label ?? node.mix ?? node.commodity) || undefined}>
        <summary>Label, position and mixture</summary>
        <RareFields node={node} update={update} />
      </details>
      <details open={FAILURES_AND_UPGRADES.some(([field]) => field in node) || undefined}>
        <summary>Failures and upgrades</summary>
        <div class="columns">
          {FAILURES_AND_UPGRADES.map(([field, rules]) => (
            <QuantityField
              key={field}
              {...rules}
              value={node[field]}
              onCommit={(text) => update({ [field]: text })}
            />
          ))}
        </div>
      </details>
      <EdgesAt id={id} />
    </PartCard>
  );
}

/** @param {{node: NetworkNode, update: (fields: Partial<NetworkNode>) => void}} props */
function RareFields({ node, update }) {
  const { sources, sinks } = network.value;
  const coordinate = (/** @type {"x" | "y"} */ axis) => (
    <TextField
      label={axis}
      placeholder="automatic"
      value={node[axis]?.toString()}
      check={coordinateProblem}
      onCommit={(text) =>
        update(
          text
            ? { x: node.x ?? 0, y: node.y ?? 0, [axis]: Number(text) }
            : { x: undefined, y: undefined },
        )
      }
    />
  );
  return (
    <div class="stack tight">
      <TextField
        label="Label"
        placeholder={node.id}
        value={node.label}
        onCommit={(label) => update({ label })}
      />
      <div class="columns">
        {coordinate("x")}
        {coordinate("y")}
      </div>
      {(sources.includes(node.id) || node.mix) && (
        <TextField
          label="Mixture"
          placeholder="oil 0.7, water 0.3"
          value={Object.entries(node.mix ?? {})
            .map((share) => share.join(" "))
            .join(", ")}
          check={mixProblem}
          onCommit={(text) =>
            update({ mix: text ? Object.fromEntries(sharesIn(text)) : undefined })
          }
        />
      )}
      {(sinks.includes(node.id) || node.commodity) && (
        <TextField
          label="Commodity taken from the separator"
          placeholder="none"
          value={node.commodity}
          onCommit={(commodity) => update({ commodity })}
        />
      )}
    </div>
  );
}

/** @param {{id: string}} props */
function EdgesAt({ id }) {
  const open = network.value;
  const indices = [...open.edges.keys()].filter((index) => touches(open.edges[index], id));
  if (indices.length === 0) return null;

  /** @param {Element} button @param {number} edge */
  function goTo(button, edge) {
    /** @type {HTMLElement | null} */ (button.closest(".side-panel-body"))?.focus();
    select({ edge });
  }
  return (
    <details>
      <summary>Edges ({formatCount(indices.length)})</summary>
      {indices.slice(0, MOST_EDGES_LISTED).map((index) => (
        <button
          key={index}
          type="button"
          class="button quiet edge-link"
          onClick={(event) => goTo(event.currentTarget, index)}
        >
          <span>{edgeName(open, index)}</span> {formatQuantity(open.edges[index].capacity)}
        </button>
      ))}
      {indices.length > MOST_EDGES_LISTED && <p class="hint">The table lists them all.</p>}
    </details>
  );
}
