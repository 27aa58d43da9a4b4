// What is marked as holding the flow back: one cut, or the findings that hold of every maximum flow.

import { parse } from "../model/quantity.js";

/** @import { Model } from "../model/indexed-network.js" */
/** @import { Findings, Limits, Shortage } from "./props.js" */

/**
 * @typedef {object} CutMarks Nodes go by number.
 * @property {Set<number>} edges
 * @property {Set<number>} nodes
 * @property {{edges: Set<number>, nodes: Set<number>}} tied In some minimum cuts, but not in all.
 * @property {Set<number>} side
 * @property {Map<number, Shortage>} short
 */

/** @typedef {Partial<Limits & {source_side: string[]}>} Proof A cut, or nodes that no flow satisfies. */

/** Any more met demands than this, as in a power grid, would bury the rest of a cut. */
const MOST_DEMANDS_MARKED = 6;

/** @param {string | undefined} capacity */
const isZero = (capacity) => parse(capacity)?.n === 0n;

/**
 * What has no capacity was never a way through, so it is no bottleneck.
 * @param {Model} model @param {Proof | null} limits @param {Set<number>} [side]
 */
function passable(model, limits, side) {
  const isOpen = (/** @type {number} */ edge) => {
    const { capacity, reverse } = model.edges[edge] ?? {};
    if (reverse === undefined) return !isZero(capacity);
    if (!side?.size) return !isZero(capacity) || !isZero(reverse);
    return !isZero(side.has(model.tails[edge]) ? capacity : reverse);
  };
  const nodes = (limits?.nodes ?? []).map(model.numberOf);
  return {
    edges: new Set(limits?.edges?.filter(isOpen)),
    nodes: new Set(nodes.filter((node) => !isZero(model.nodes[node]?.capacity))),
  };
}

/** @param {Model} model @param {Proof | null} proof @returns {CutMarks} */
export function marksOfCut(model, proof) {
  const { supplies = [], demands = [], source_side: ids = [] } = proof ?? {};
  const side = new Set(ids.map(model.numberOf));
  const { edges, nodes } = passable(model, proof, side);
  for (const id of supplies) {
    if (!isZero(model.nodes[model.numberOf(id)]?.supply)) nodes.add(model.numberOf(id));
  }
  for (const id of demands.length > MOST_DEMANDS_MARKED ? [] : demands) {
    if (!isZero(model.nodes[model.numberOf(id)]?.demand)) nodes.add(model.numberOf(id));
  }
  return { edges, nodes, tied: passable(model, null), side, short: new Map() };
}

/**
 * A supply that is used up and a demand that is met are no fault of the network, and go unmarked.
 * @param {Model} model @param {Findings} findings @param {Proof | null} nearest The cut nearest the source.
 * @returns {CutMarks}
 */
export function marksOfFindings(model, { every, some, short }, nearest) {
  const { edges, nodes } = passable(model, every);
  const tied = passable(model, some);
  for (const edge of edges) tied.edges.delete(edge);
  for (const node of nodes) tied.nodes.delete(node);
  // The side explains a cut only where edges and nodes alone bound it.
  const { supplies = [], demands = [], source_side: side = [] } = nearest ?? {};
  const isPlain = supplies.length + demands.length === 0;
  return {
    edges,
    nodes,
    tied,
    side: new Set(isPlain ? side.map(model.numberOf) : []),
    short: new Map(short.map(({ id, kind }) => [model.numberOf(id), kind])),
  };
}
