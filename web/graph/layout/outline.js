// What a layout needs of a network: which pairs of nodes are joined, and where flow starts and ends.

/** @import { Model } from "../../model/indexed-network.js" */
/** @import { Part } from "../drawn-part.js" */

/** Layouts work with neighbours about 1 apart; this is that distance in a document. */
export const SPACING = 120;

/** @typedef {{from: number, to: number, twoWay: boolean}} Pair */
/** @typedef {ReturnType<typeof outlineOf>} Outline */

/** Nodes are numbered by their position in the part. @param {Model} model @param {Part} part */
export function outlineOf(model, part) {
  const count = part.nodes.length;
  const local = new Map(part.nodes.map((node, position) => [node, position]));
  const neighbours = part.nodes.map(() => /** @type {number[]} */ ([]));
  const successors = part.nodes.map(() => /** @type {number[]} */ ([]));
  /** @type {Map<number, Pair>} */
  const pairs = new Map();
  for (const edge of part.edges) {
    const from = local.get(model.tails[edge]) ?? 0;
    const to = local.get(model.heads[edge]) ?? 0;
    if (from === to) continue;
    const key = Math.min(from, to) * count + Math.max(from, to);
    const pair = pairs.get(key) ?? { from, to, twoWay: false };
    pair.twoWay ||= pair.from !== from || (model.edges[edge].reverse ?? "0") !== "0";
    pairs.set(key, pair);
  }
  for (const { from, to, twoWay } of pairs.values()) {
    neighbours[from].push(to);
    neighbours[to].push(from);
    successors[from].push(to);
    if (twoWay) successors[to].push(from);
  }
  const among = (/** @type {Set<number>} */ nodes) =>
    [...nodes].flatMap((node) => local.get(node) ?? []);
  return {
    count,
    pairs: [...pairs.values()],
    neighbours,
    successors,
    sources: among(model.sources),
    sinks: among(model.sinks).filter((node) => !model.sources.has(part.nodes[node])),
  };
}

/**
 * Extend `hops` breadth first to every node that its nodes lead to.
 * @param {number[][]} next @param {Map<number, number>} hops
 */
export function spread(next, hops) {
  for (const [node, distance] of hops) {
    for (const other of next[node]) if (!hops.has(other)) hops.set(other, distance + 1);
  }
  return hops;
}
