// How much of a network is drawn: all of it, or past a stated size the surroundings of one place.

import { formatCount } from "../model/number-text.js";
import { marksOfCut } from "./cut-marks.js";

/** @import { Model } from "../model/indexed-network.js" */
/** @import { Parts, Solution } from "../model/types.js" */

/**
 * @typedef {object} Part
 * @property {number[]} nodes
 * @property {number[]} edges
 * @property {(edge: number) => boolean} has
 * @property {string} [notice] Says what was left out, if anything was.
 */

export const MOST_DRAWN = 50_000;
export const NEIGHBOURHOOD_EDGES = 3000;
/** A cut's edges may lie far apart, and the surroundings of many would be scattered specks. */
const MOST_SEEDS = 8;
/** Caps the edges taken at one node, since a hub would otherwise fill the neighbourhood. */
const MOST_EDGES_A_NODE = 24;

/** @type {WeakMap<object, {model: Model, part: Part}>} */
const parts = new WeakMap();

/**
 * @param {Model} model @param {Partial<Solution> | null} [solution]
 * @param {Parts | null} [sought] What the user asked to see, in place of the bottleneck.
 * @returns {Part}
 */
export function partOf(model, solution, sought) {
  const cut = solution?.cut ?? solution?.limits;
  const fits = Math.max(model.edges.length, model.nodes.length / 2) <= MOST_DRAWN;
  const key = fits ? model : (sought ?? cut ?? model);
  const known = parts.get(key);
  if (known?.model === model) return known.part;
  const part = fits
    ? { nodes: [...model.nodes.keys()], edges: [...model.edges.keys()], has: () => true }
    : neighbourhood(model, centreOf(model, cut, sought));
  parts.set(key, { model, part });
  return part;
}

/** @param {Model} model @param {Solution["cut"] | undefined} cut @param {Parts | null} [sought] */
function centreOf(model, cut, sought) {
  const marks = marksOfCut(model, { edges: cut?.edges, nodes: cut?.nodes });
  const edges = [...(sought?.edges ?? marks.edges)].filter((edge) => edge < model.edges.length);
  const nodes = (sought?.nodes.map(model.numberOf) ?? [...marks.nodes]).filter((node) => node >= 0);
  if (edges.length + nodes.length === 0) {
    const [source] = model.sources;
    return {
      edges,
      nodes: [source ?? 0],
      name: source === undefined ? "the first node" : "the source",
    };
  }
  const isAll = Math.max(edges.length, nodes.length) <= MOST_SEEDS;
  return {
    edges: edges.slice(0, MOST_SEEDS),
    nodes: nodes.slice(0, MOST_SEEDS),
    name: `${isAll ? "" : "part of "}${sought ? "what you looked for" : "the bottleneck"}`,
  };
}

/** @param {Model} model @param {ReturnType<typeof centreOf>} centre @returns {Part} */
function neighbourhood(model, centre) {
  const edges = new Set(centre.edges);
  const ends = centre.edges.flatMap((edge) => [model.tails[edge], model.heads[edge]]);
  const nodes = new Set([...centre.nodes, ...ends]);
  for (const node of nodes) {
    // Spread over a hub's edges, whose first few may all lead to one neighbour.
    const incident = model.incident[node];
    const stride = Math.ceil(incident.length / MOST_EDGES_A_NODE);
    for (let at = 0; at < incident.length && edges.size < NEIGHBOURHOOD_EDGES; at += stride) {
      edges.add(incident[at]);
      nodes.add(model.otherEnd(incident[at], node));
    }
  }
  const notice =
    `Too large to draw whole: showing ${formatCount(edges.size)} of ` +
    `${formatCount(model.edges.length)} edges, around ${centre.name}.`;
  return { nodes: [...nodes], edges: [...edges], has: (edge) => edges.has(edge), notice };
}
