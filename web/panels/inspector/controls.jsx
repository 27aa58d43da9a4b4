// The controls that the Edit panel's forms share.

import { partKey } from "../../model/document.js";
import { deletePart, nodeIds } from "../../model/edits.js";
import { edit, network } from "../../state/store.js";
import { select } from "../../state/view.js";
import { DraftScope } from "../../ui/drafts.js";
import { TextField } from "../../ui/fields.jsx";
import { IconButton } from "../../ui/Icon.jsx";
import { quantityProblem, tidyQuantity } from "../../model/number-text.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Selection } from "../../model/types.js" */

/** The id of the list of node names that text boxes suggest. */
export const NODE_LIST = "node-names";

/** @param {string} id */
export const unknownNode = (id) =>
  !id || nodeIds(network.value).includes(id) ? null : `There is no node called ${id}.`;

/**
 * @typedef {object} QuantityRules
 * @property {string} label
 * @property {string} [placeholder] What leaving it empty means. Without one it is required.
 * @property {boolean} [signed]
 * @property {boolean} [finite]
 */

/** @param {QuantityRules & {value?: string, onCommit: (quantity: string) => void}} props */
export function QuantityField({ signed, finite, onCommit, ...field }) {
  return (
    <TextField
      {...field}
      value={field.value}
      check={(text) =>
        !text && field.placeholder ? null : quantityProblem(text, { signed, finite })
      }
      onCommit={(text) => onCommit(tidyQuantity(text))}
    />
  );
}

/**
 * The card of the selected node or edge.
 * @param {{part: Selection, title: string, tools?: ComponentChildren, children: ComponentChildren}} props
 */
export function PartCard({ part, title, tools, children }) {
  const kind = part.node === undefined ? "edge" : "node";
  /** @param {Element} button */
  function remove(button) {
    // The card is about to be removed, so move the focus to the panel first.
    /** @type {HTMLElement | null} */ (button.closest(".side-panel-body"))?.focus();
    edit(deletePart(network.value, part));
    select(null);
  }
  return (
    <section class="part-card stack" aria-label={`Selected ${kind}`}>
      <div class="part-card-head">
        <h3>
          <span class="badge accent">{kind}</span> {title}
        </h3>
        {tools}
        <IconButton
          icon="trash"
          label={`Delete this ${kind}`}
          onClick={(event) => remove(event.currentTarget)}
        />
      </div>
      <DraftScope value={partKey(network.value, part)}>{children}</DraftScope>
    </section>
  );
}

/**
 * The fields that edges and nodes share.
 * @type {["mtbf" | "mttr" | "upgrade_cost" | "upgrade_limit", QuantityRules][]}
 */
export const FAILURES_AND_UPGRADES = [
  ["mtbf", { label: "Time between failures", placeholder: "not given", finite: true }],
  ["mttr", { label: "Time to repair", placeholder: "not given", finite: true }],
  ["upgrade_cost", { label: "Upgrade cost per unit", placeholder: "no price", finite: true }],
  ["upgrade_limit", { label: "Upgrade limit", placeholder: "unlimited" }],
];
