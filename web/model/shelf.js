// Lays what was read in the text view over the document. The text shows only edges and terminals,
// so all else that goes with a line waits on a shelf, and comes back when the line does.

import { EDGE_FIELDS } from "../generated/rules.js";
import { isSame } from "./delta.js";
import { edgeLine } from "./edge-text.js";
import { withFields } from "./edits.js";

/** @import { Version } from "./history.js" */
/** @import { Edge, Network, NetworkNode } from "./types.js" */

/**
 * @typedef {object} Shelf
 * @property {[place: number, node: NetworkNode][]} nodes The order of nodes decides a method's steps.
 * @property {Edge[]} edges Only those with fields that the text does not show.
 * @property {string[]} alone Nodes that the text found with no edge or role, and so cannot remove.
 * @property {string[]} [declared] Terminals that are listed as nodes only until they have an edge.
 * @property {string} [separator]
 */

/** @typedef {Pick<Network, "sources" | "sinks" | "edges">} Parsed */

/** @type {Shelf} */
const EMPTY = { nodes: [], edges: [], alone: [] };
const SHOWN = new Set(["from", "to", "capacity", ...EDGE_FIELDS]);

const hasUnshown = (/** @type {Edge} */ edge) => Object.keys(edge).some((key) => !SHOWN.has(key));
const unshownOf = (/** @type {Edge} */ edge) =>
  Object.fromEntries(Object.entries(edge).filter(([key]) => !SHOWN.has(key)));
const endsOf = (/** @type {Edge} */ edge) => JSON.stringify([edge.from, edge.to]);

/** @param {Parsed} network */
function mentionedIn({ sources, sinks, edges }) {
  const ids = new Set([...sources, ...sinks]);
  for (const { from, to } of edges) ids.add(from).add(to);
  return ids;
}

/** Python refuses a terminal that is neither listed nor on an edge. @param {Parsed & {nodes: NetworkNode[]}} network */
function unlistedTerminals({ sources, sinks, nodes, edges }) {
  const ids = new Set([...sources, ...sinks]);
  for (const { id } of nodes) ids.delete(id);
  for (const { from, to } of edges) for (const id of [from, to]) ids.delete(id);
  return [...ids];
}

/** The document's listed nodes, with the shelf's back in their places. @param {Version} version */
export function knownNodes({ network, shelf = EMPTY }) {
  const listed = new Set(network.nodes.map(({ id }) => id));
  const rest = network.nodes.toReversed();
  const nodes = [];
  for (const [place, node] of shelf.nodes) {
    while (nodes.length < place && rest.length > 0) nodes.push(...rest.splice(-1));
    if (!listed.has(node.id)) nodes.push(node);
  }
  return nodes.concat(rest.reverse());
}

/** Hands out each of `edges` once, in order among those of one key. @param {Edge[]} edges @param {(edge: Edge) => string} keyOf */
function poolOf(edges, keyOf) {
  const queues = /** @type {Map<string, Edge[]>} */ (new Map());
  for (const edge of edges.toReversed()) {
    const key = keyOf(edge);
    if (!queues.get(key)?.push(edge)) queues.set(key, [edge]);
  }
  return {
    take: (/** @type {Edge} */ like) => queues.get(keyOf(like))?.pop(),
    rest: () => [...queues.values()].flatMap((queue) => queue.toReversed()),
  };
}

/** A typed edge is the known one with the same line, or else takes after one with the same ends. @param {Edge[]} known @param {Edge[]} typed */
function matchEdges(known, typed) {
  const byLine = poolOf(known, edgeLine);
  const unchanged = typed.map(byLine.take);
  const byEnds = poolOf(byLine.rest().filter(hasUnshown), endsOf);
  const changed = (/** @type {Edge} */ edge) => ({
    ...edge,
    ...unshownOf(byEnds.take(edge) ?? edge),
  });
  const edges = typed.map((edge, index) => unchanged[index] ?? changed(edge));
  return { edges, dropped: byEnds.rest() };
}

/**
 * The version with these edges and terminals, or `version` itself if it has them already.
 * @param {Version} version @param {Parsed} parsed @returns {Version}
 */
export function withParsed(version, parsed) {
  const { network, shelf = EMPTY } = version;
  const { sources, sinks } = parsed;
  const { edges, dropped } = matchEdges([...network.edges, ...shelf.edges], parsed.edges);
  if (isSame([sources, sinks, edges], [network.sources, network.sinks, network.edges])) {
    return version;
  }

  const [before, after] = [mentionedIn(network), mentionedIn(parsed)];
  const wasAlone = new Set(shelf.alone);
  const isAlone = (/** @type {string} */ id) => !before.has(id) || wasAlone.has(id);
  const alone = network.nodes.map(({ id }) => id).filter(isAlone);
  for (const id of alone) after.add(id);

  const wasDeclared = new Set(shelf.declared?.filter((id) => !isAlone(id)));
  const isOwn = (/** @type {NetworkNode} */ node) =>
    !wasDeclared.has(node.id) || Object.keys(node).length > 1;
  const known = knownNodes(version).filter(isOwn);
  const nodes = known.filter(({ id }) => after.has(id));
  const declared = unlistedTerminals({ ...parsed, nodes });

  const separator = network.separator ?? shelf.separator;
  const separates = separator !== undefined && after.has(separator);
  const next = {
    nodes: [...known.entries()].filter(([, { id }]) => !after.has(id)),
    edges: dropped,
    alone,
    declared: declared.length > 0 ? declared : undefined,
    separator: separates ? undefined : separator,
  };
  const fields = {
    sources,
    sinks,
    nodes: nodes.concat(declared.map((id) => ({ id }))),
    edges,
    separator: separates ? separator : undefined,
  };
  return {
    ...version,
    network: withFields(network, fields),
    shelf: isSame(next, EMPTY) ? undefined : next,
  };
}
