// Nodes and edges in words and exact numbers, for tooltips and screen readers.

import { plural } from "../model/number-text.js";
import { exactText, isUnlimited } from "../model/quantity.js";
import { lookOf } from "./scene/appearance.js";

/** @import { Selection } from "../model/types.js" */
/** @import { Frame } from "./frame.js" */

const TIED = "in only some minimum cuts";

/** @param {Frame} frame @param {Selection} part */
export function describe(frame, part) {
  const { model } = frame;
  const node = part.node === undefined ? -1 : model.numberOf(part.node);
  if (node >= 0) return sentence(nodeFacts(frame, node));
  return part.edge !== undefined && model.edges[part.edge]
    ? sentence(edgeFacts(frame, part.edge))
    : "";
}

/** @param {unknown[]} facts */
const sentence = (facts) => `${facts.filter(Boolean).join(", ")}.`;

/** @param {Frame} frame @param {number} node */
function nodeFacts(frame, node) {
  const { name, source, sink, duties, excess, note, cut, tied, side, picked } = lookOf(frame, node);
  return [
    `Node ${name}`,
    ...new Set([source && "source", sink && "sink", ...duties]),
    plural(frame.model.incident[node].length, "edge"),
    excess && `${excess.s < 0 ? "deficit" : "excess"} ${exactText(excess.abs())}`,
    note,
    cut && !frame.infeasible && "in the bottleneck",
    tied && TIED,
    side && "on the source's side of the cut",
    picked && "picked",
  ];
}

/** @param {Frame} frame @param {number} edge */
function edgeFacts(frame, edge) {
  const { model } = frame;
  const fields = /** @type {Record<string, string | undefined>} */ (
    /** @type {unknown} */ (model.edges[edge])
  );
  const decoration = frame.subject.decorations?.edges?.get(edge);
  const capacity = decoration?.capacity ?? fields.capacity;
  const flow = frame.flow(edge);
  const [from, to] = frame.ends(edge).map(model.nameOf);
  return [
    `Edge ${from} to ${to}`,
    fields.label ?? (model.isParallel(edge) && `number ${edge}`),
    flow && `flow ${exactText(flow)}`,
    isUnlimited(capacity ?? "") ? "unlimited capacity" : `capacity ${capacity}`,
    ...["reverse", "min", "gain", "cost"].map((name) => fields[name] && `${name} ${fields[name]}`),
    frame.replay?.captions.get(edge),
    frame.cut.edges.has(edge) &&
      (frame.subject.decorations?.cutMeaning?.[0] ?? "in the bottleneck"),
    frame.cut.tied.edges.has(edge) && TIED,
    decoration?.failed && "failed",
    decoration?.picked && "picked",
    decoration?.note,
  ];
}
