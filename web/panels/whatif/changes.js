// A trial: changes that are tried on the document without touching it.

import { computed, signal } from "@preact/signals";
import { isTwoWay } from "../../model/document.js";
import { addNode, allNodes, roleOf, updateNode, withFields } from "../../model/edits.js";
import { exactText, parse } from "../../model/quantity.js";
import { problem } from "../../state/store.js";

/** @import { Trial as TrialJson } from "../../generated/bridge.js" */
/** @import { Edge, Network, Selection } from "../../model/types.js" */

/** @typedef {"capacity" | "supply" | "demand"} NodeLimit */
/** @typedef {{capacity?: string, reverse?: string}} EdgeLimits */

/**
 * @typedef {object} Trial It is never changed in place.
 * @property {string} [scenario] The name of the scenario that it began as.
 * @property {string} [growth] A factor on every demand, before the other changes.
 * @property {string[]} addedNodes
 * @property {Edge[]} added They follow the document's own edges.
 * @property {ReadonlyMap<number, EdgeLimits>} edges
 * @property {ReadonlyMap<string, Partial<Record<NodeLimit, string>>>} nodes
 * @property {number[]} failedEdges
 * @property {string[]} failedNodes
 */

/** @type {Trial} */
export const NO_TRIAL = {
  addedNodes: [],
  added: [],
  edges: new Map(),
  nodes: new Map(),
  failedEdges: [],
  failedNodes: [],
};

/** @typedef {"trial" | "single" | "pairs" | "availability" | "upgrades" | "headroom" | "reinforce" | "scenarios"} Part */

/** The part of the panel that is showing. */
export const part = signal(/** @type {Part} */ ("trial"));

const held = signal({ of: problem.peek(), trial: NO_TRIAL });

/** An edit may renumber the edges, so a trial belongs to the problem that it was made on. */
export const trial = computed(() =>
  held.value.of === problem.value ? held.value.trial : NO_TRIAL,
);

/** @param {Trial} next */
export const setTrial = (next) => void (held.value = { of: problem.peek(), trial: next });

/** @param {Partial<Trial>} fields */
const change = (fields) => setTrial({ ...trial.peek(), ...fields });

/** Start a new trial with these changes, and show it. @param {Partial<Trial>} fields */
export function tryOut(fields) {
  setTrial({ ...NO_TRIAL, ...fields });
  part.value = "trial";
}

/** @param {Trial} tried */
export const countChanges = ({ growth, edges, nodes, ...tried }) =>
  Number(growth !== undefined) +
  edges.size +
  nodes.size +
  [tried.addedNodes, tried.added, tried.failedEdges, tried.failedNodes].flat().length;

/** @template T @param {T[]} list @param {T} item */
const toggled = (list, item) =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

/** Fail an edge or a node, or bring it back. @param {Selection} target */
export function toggleFailure({ edge, node }) {
  const { failedEdges, failedNodes } = trial.peek();
  if (node === undefined) change({ failedEdges: toggled(failedEdges, edge) });
  else change({ failedNodes: toggled(failedNodes, node) });
}

/**
 * A copy of `map` with `fields` laid over one entry. An entry with no field left is dropped.
 * @template Key @template {object} Fields
 * @param {ReadonlyMap<Key, Fields>} map @param {Key} key @param {Fields} fields
 */
function amended(map, key, fields) {
  const entry = withFields(map.get(key) ?? fields, fields);
  const copy = new Map(map).set(key, entry);
  if (Object.keys(entry).length === 0) copy.delete(key);
  return copy;
}

/** An undefined limit returns to the document's. A failed edge comes back. @param {number} edge @param {EdgeLimits} limits */
export function setEdgeLimits(edge, limits) {
  const { edges, failedEdges } = trial.peek();
  change({
    edges: amended(edges, edge, limits),
    failedEdges: failedEdges.filter((other) => other !== edge),
  });
}

/** @param {string} node @param {NodeLimit} field @param {string | undefined} limit */
export function setNodeLimit(node, field, limit) {
  const { nodes, failedNodes } = trial.peek();
  change({
    nodes: amended(nodes, node, { [field]: limit }),
    failedNodes: failedNodes.filter((other) => other !== node),
  });
}

/** @param {string | undefined} growth */
export const setGrowth = (growth) => change({ growth });

/** @param {Network} network @param {string | undefined} growth @returns {Network} */
function grown(network, growth) {
  const factor = parse(growth);
  if (!factor) return network;
  const nodes = network.nodes.map((node) => {
    const demand = parse(node.demand);
    return demand ? { ...node, demand: exactText(demand.mul(factor)) } : node;
  });
  return { ...network, nodes };
}

/** @param {Edge} edge */
export const addTrialEdge = (edge) => change({ added: [...trial.peek().added, edge] });

/** The document with the trial's edges and limits; nothing in it has failed. @param {Network} network @param {Trial} tried */
export function withTrial(network, { growth, addedNodes, added, edges, nodes }) {
  let result = grown(network, growth);
  for (const id of addedNodes) result = addNode(result, { id });
  for (const [id, limits] of nodes) result = updateNode(result, id, limits);
  if (added.length + edges.size === 0) return result;
  const all = [...network.edges, ...added];
  return { ...result, edges: all.map((edge, index) => ({ ...edge, ...edges.get(index) })) };
}

/** The positions of the edges that have failed, alone or with a node. @param {Network} network @param {Trial} tried */
export function closedEdges(network, { failedEdges, failedNodes }) {
  const nodes = new Set(failedNodes);
  const touching = network.edges.flatMap(({ from, to }, index) =>
    nodes.has(from) || nodes.has(to) ? index : [],
  );
  return new Set([...failedEdges, ...touching]);
}

/** The document once the trial is kept: what failed stays, with no capacity. @param {Network} network @param {Trial} tried */
export function kept(network, tried) {
  let result = withTrial(network, tried);
  for (const id of tried.failedNodes) {
    if (roleOf(network, id) === "both") result = updateNode(result, id, { supply: "0" });
  }
  const closed = closedEdges(result, tried);
  const edges = result.edges.map((edge, index) => {
    const isClosed = closed.has(index);
    const capacity = isClosed ? "0" : edge.capacity;
    const reverse = isClosed ? edge.reverse && "0" : edge.reverse;
    return withFields(edge, { capacity, reverse, min: capacity === "0" ? undefined : edge.min });
  });
  return { ...result, nodes: tried.added.length ? allNodes(result) : result.nodes, edges };
}

/**
 * The trial as Python takes it.
 * @param {Network} network @param {Trial} tried @returns {TrialJson}
 */
export function asRequest(network, tried) {
  const { growth, addedNodes, added, edges, nodes, failedEdges, failedNodes } = tried;
  return {
    ...(growth !== undefined && { growth }),
    added_nodes: addedNodes,
    added: added.map(({ from, to, capacity, reverse }) => [from, to, capacity, reverse ?? null]),
    capacities: [...edges].map(([index, limits]) => {
      const own = network.edges[index] ?? added[index - network.edges.length];
      const { capacity, reverse } = { ...own, ...limits };
      return [index, capacity, reverse ?? null];
    }),
    limits: [...nodes].flatMap(([id, limits]) =>
      /** @type {[NodeLimit, string][]} */ (Object.entries(limits)).map(
        (limit) => /** @type {[string, NodeLimit, string]} */ ([id, ...limit]),
      ),
    ),
    failed_edges: failedEdges,
    failed_nodes: failedNodes,
  };
}

/**
 * A trial from Python, such as a plan or a scenario.
 * @param {Network} network @param {TrialJson} json @returns {Trial}
 */
export function fromReply(network, json) {
  let { edges, nodes } = NO_TRIAL;
  for (const [index, capacity, back] of json.capacities ?? []) {
    const reverse = back ?? (isTwoWay(network.edges[index]) ? capacity : undefined);
    edges = amended(edges, index, { capacity, reverse });
  }
  for (const [id, field, limit] of json.limits ?? [])
    nodes = amended(nodes, id, { [field]: limit });
  return {
    growth: json.growth,
    addedNodes: json.added_nodes ?? [],
    added: (json.added ?? []).map(([from, to, capacity, reverse]) => ({
      from,
      to,
      capacity,
      ...(reverse !== null && { reverse }),
    })),
    edges,
    nodes,
    failedEdges: json.failed_edges ?? [],
    failedNodes: json.failed_nodes ?? [],
  };
}
