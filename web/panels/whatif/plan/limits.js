// How a limit, on an edge or at a node, is listed and marked.

import { toNumber } from "../../../model/number-text.js";
import { flowText, withoutArticle } from "../figures.js";
import { placeOf } from "../Ranking.jsx";

/** @import { LimitRow } from "../../../generated/bridge.js" */
/** @import { Decorations } from "../../../graph/props.js" */
/** @import { Entry } from "../Ranking.jsx" */

/** @param {LimitRow} limit @returns {Entry} */
export const limitEntry = (limit) => ({
  label: limit.kind === "edge" ? limit.name : withoutArticle(limit.name),
  value: toNumber(limit.capacity),
  text: flowText(limit.capacity),
  detail: limit.default ? "default capacity" : "",
  tone: "cut",
  parts: placeOf(limit),
});

/** @param {LimitRow[]} limits @returns {Decorations} */
export const bindingMarks = (limits) => ({
  cut: {
    edges: limits.flatMap(({ edge }) => edge ?? []),
    nodes: limits.flatMap(({ node }) => node ?? []),
  },
  cutMeaning: ["fills first as demand grows", ""],
});

/**
 * Picks out each row's edge or node, with a note.
 * @template {{edge?: number | null, node?: string | null}} Row
 * @param {Row[]} rows @param {(row: Row) => string} noteOf @param {string} pickedMeaning
 * @returns {Decorations}
 */
export function notedMarks(rows, noteOf, pickedMeaning) {
  const [edges, nodes] = [new Map(), new Map()];
  for (const row of rows) {
    const [place, mark] = [placeOf(row), { picked: true, note: noteOf(row) }];
    for (const edge of place.edges) edges.set(edge, mark);
    for (const node of place.nodes) nodes.set(node, mark);
  }
  return { edges, nodes, pickedMeaning, cut: null };
}
