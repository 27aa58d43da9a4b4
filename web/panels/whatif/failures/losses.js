// How a failure, alone or with others, is listed.

import { formatQuantity, toNumber } from "../../../model/number-text.js";
import { detailOf, flowText, percent, signed } from "../figures.js";

/** @import { StateRow } from "../../../generated/bridge.js" */
/** @import { Parts } from "../../../model/types.js" */
/** @import { Entry } from "../Ranking.jsx" */

/** @typedef {Omit<StateRow, "edges" | "nodes">} Loss */

/** @param {Loss} failure */
export const sizeOf = ({ loss }) => (loss.startsWith("-") ? 0 : toNumber(loss));

/** @param {Loss} failure */
export function noteOf({ value, loss }, format = formatQuantity) {
  if (value === null) return "no flow fits";
  return loss.startsWith("-") ? signed("+", format(loss.slice(1))) : signed("−", format(loss));
}

/** @param {Loss} failure @param {Parts} parts @param {(string | false)[]} more Further details. @returns {Entry} */
export function lossEntry(failure, parts, ...more) {
  const { name, value, share, who } = failure;
  const count = parts.edges.length + parts.nodes.length;
  return {
    label: name,
    value: sizeOf(failure),
    text: detailOf(
      noteOf(failure, flowText),
      value !== null && !!share && percent(Math.abs(share)),
    ),
    detail: detailOf(who, ...more, failure.default && "default capacity"),
    tone: "cut",
    parts,
    offer: [
      count === 1 ? "Try this failure" : "Try these failures",
      { failedEdges: parts.edges, failedNodes: parts.nodes },
    ],
  };
}
