// The columns of the tables. They read the same Frame as the drawing, so the two cannot differ.

import { exactText, parse } from "../../model/quantity.js";
import { EDGE_QUANTITIES } from "../../model/document.js";
import { formatCount, formatQuantity, toNumber } from "../../model/number-text.js";

/** @import Fraction from "fraction.js" */
/** @import { Frame } from "../../graph/frame.js" */
/** @typedef {import("../../ui/Table.jsx").Column<number>} Column */

const FIELD_TITLES = {
  capacity: "Capacity",
  reverse: "Reverse",
  min: "Min",
  gain: "Gain",
  cost: "Cost",
  flow: "Own flow",
  mtbf: "MTBF",
  mttr: "MTTR",
  upgrade_cost: "Upgrade cost",
  upgrade_limit: "Upgrade limit",
  priority: "Priority",
  supply: "Supply",
  demand: "Demand",
};

/** @param {Frame} frame @param {number} node */
export const nameOf = ({ model, helperNodes }, node) =>
  helperNodes[node - model.nodes.length]?.label ?? model.nameOf(node);

/** @param {Fraction | null} amount */
const textOf = (amount) => (amount ? exactText(amount) : undefined);

/** @param {string} title @param {(row: number) => string} read @param {string} [width] @returns {Column} */
const words = (title, read, width) => ({
  title,
  width,
  sortBy: read,
  cell: (row) => <span title={read(row)}>{read(row)}</span>,
});

/** @param {string} title @param {(row: number) => string | undefined} read @returns {Column} */
const quantities = (title, read) => ({
  title,
  numeric: true,
  width: `${Math.max(4, 0.4 * title.length + 1.75)}rem`,
  sortBy(row) {
    const quantity = read(row);
    return quantity ? toNumber(quantity) : -Infinity;
  },
  cell(row) {
    const quantity = read(row);
    return quantity && <span title={quantity}>{formatQuantity(quantity)}</span>;
  },
});

/** The share of an edge's capacity that its flow takes up. @param {Frame} frame @param {number} index */
function useOf(frame, index) {
  const flow = frame.flow(index);
  const edge = frame.model.edges[index];
  if (!flow || !edge) return -1;
  const limit = parse(flow.s < 0 ? edge.reverse : edge.capacity);
  return limit?.n ? toNumber(flow.abs().div(limit).toFraction()) : 0;
}

/** @param {Frame} frame @param {number} index */
function edgeState(frame, index) {
  if (frame.cut.edges.has(index)) return <span class="badge in-cut">cut</span>;
  if (frame.cut.tied.edges.has(index)) return <span title="In only some minimum cuts">tied</span>;
  const share = useOf(frame, index);
  if (share < 0) return frame.replay?.captions.get(index);
  return share === 1 ? "full" : `${Math.floor(100 * share + 1e-9)}%`;
}

/** @param {Frame} frame @returns {Column[]} */
export function edgeColumns(frame) {
  const { edges } = frame.model;
  const fields = EDGE_QUANTITIES.filter(
    (field) => field === "capacity" || edges.some((edge) => field in edge),
  );
  const [capacity, ...others] = fields.map((field) =>
    quantities(FIELD_TITLES[field], (index) => edges[index]?.[field]),
  );
  const digits = formatCount(edges.length).length;
  return [
    {
      title: "#",
      width: `${digits + 3}ch`,
      sortBy: (index) => index,
      cell: (index) => <span class="muted">{formatCount(index)}</span>,
    },
    words("From", (index) => nameOf(frame, frame.ends(index)[0])),
    words("To", (index) => nameOf(frame, frame.ends(index)[1])),
    quantities("Flow", (index) => (index < edges.length ? textOf(frame.flow(index)) : undefined)),
    capacity,
    {
      title: "Use",
      numeric: true,
      width: "3.25rem",
      sortBy: (index) =>
        frame.cut.edges.has(index) ? 3 : frame.cut.tied.edges.has(index) ? 2 : useOf(frame, index),
      cell: (index) => edgeState(frame, index),
    },
    ...others,
    ...(edges.some((edge) => edge.label)
      ? [words("Label", (index) => edges[index]?.label ?? "")]
      : []),
  ];
}

/** @param {Frame} frame @returns {Column[]} */
export function nodeColumns(frame) {
  const { nodes, sources, sinks } = frame.model;
  const roleOf = (/** @type {number} */ node) =>
    [sources.has(node) && "source", sinks.has(node) && "sink"].filter(Boolean).join(", ");
  const sideOf = (/** @type {number} */ node) =>
    frame.cut.nodes.has(node)
      ? "in the cut"
      : frame.cut.side.has(node)
        ? "source side"
        : "sink side";
  const limits = /** @type {const} */ ([
    "capacity",
    "supply",
    "demand",
    "priority",
    "mtbf",
    "mttr",
    "upgrade_cost",
    "upgrade_limit",
  ])
    .filter((field) => nodes.some((node) => field in node))
    .map((field) => quantities(FIELD_TITLES[field], (node) => nodes[node]?.[field]));
  const during = [
    quantities("Imbalance", (node) => textOf(frame.excess(node))),
    words("Mark", (node) => frame.mark(node) ?? ""),
  ];
  return [
    words("Node", (node) => nameOf(frame, node)),
    words("Role", roleOf),
    ...(frame.cut.side.size > 0 ? [words("Nearest cut", sideOf)] : []),
    ...(frame.replay ? during : []),
    ...(frame.prices.size > 0
      ? [quantities("Price", (node) => frame.prices.get(nodes[node]?.id))]
      : []),
    ...limits,
  ];
}
