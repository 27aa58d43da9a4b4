// Carries the user's edits over from one reading of a file to another.

import { isSame } from "./delta.js";
import { allNodes } from "./edits.js";

/** @import { Edge, Network, NetworkNode } from "./types.js" */

/**
 * One thing as it was first read, as the user left it, and as it is read now.
 * @template T
 * @typedef {[base: T, edited: T, reread: T]} Versions
 */

const CLASH = Symbol("clash");

/** Whichever side changed it. @template T @param {Versions<T>} versions */
function mergeWhole([base, edited, reread]) {
  if (isSame(base, edited)) return reread;
  return isSame(base, reread) || isSame(edited, reread) ? edited : CLASH;
}

/**
 * Each field from whichever side changed it.
 * @template {Record<string, any>} T
 * @param {Versions<T | undefined>} versions @returns {T | undefined | typeof CLASH}
 */
function mergeFields(versions) {
  const [base, edited, reread] = versions;
  if (!base || !edited || !reread) return mergeWhole(versions);
  const fields = Object.keys({ ...reread, ...edited }).map((key) => [
    key,
    mergeWhole([base[key], edited[key], reread[key]]),
  ]);
  if (fields.some(([, value]) => value === CLASH)) return CLASH;
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** Parallel edges have nothing to tell them apart by, so they change as one. @param {Versions<Edge[] | undefined>} versions */
function mergeParallel(versions) {
  if (!versions.every((edges) => edges?.length === 1)) return mergeWhole(versions);
  const edge = mergeFields(mapVersions(versions, (edges) => edges?.[0]));
  return edge === CLASH ? CLASH : edge && [edge];
}

/** Moving one node places them all, which is no reason to keep one that has gone. @param {Versions<NetworkNode | undefined>} versions */
function mergeNode(versions) {
  const [base, edited, reread] = versions;
  const isOnlyMoved = base && edited && isSame(base, { ...edited, x: base.x, y: base.y });
  return isOnlyMoved && !reread ? undefined : mergeFields(versions);
}

/** @template T, U @param {Versions<T>} versions @param {(version: T) => U} part */
const mapVersions = (versions, part) => /** @type {Versions<U>} */ (versions.map(part));

/**
 * @template T
 * @param {Versions<Map<string, T>>} maps
 * @param {(versions: Versions<T | undefined>) => T | undefined | typeof CLASH} merge
 */
function mergeByKey(maps, merge) {
  const [base, edited, reread] = maps;
  const merged = /** @type {Map<string, T>} */ (new Map());
  const clashing = [];
  for (const key of new Set([...reread.keys(), ...edited.keys(), ...base.keys()])) {
    const value = merge(mapVersions(maps, (map) => map.get(key)));
    if (value === CLASH) clashing.push(key);
    else if (value !== undefined) merged.set(key, value);
  }
  return { merged, clashing };
}

const endsOf = (/** @type {Edge} */ edge) => JSON.stringify([edge.from, edge.to]);

/** @param {Network} network */
function byEnds({ edges }) {
  const groups = /** @type {Map<string, Edge[]>} */ (new Map());
  for (const edge of edges) {
    const ends = endsOf(edge);
    if (!groups.get(ends)?.push(edge)) groups.set(ends, [edge]);
  }
  return groups;
}

/** The order of edges decides a method's steps, so the new reading's is kept. @param {Map<string, Edge[]>} groups @param {Network} reread */
function inOrderOf(groups, reread) {
  const queues = new Map([...groups].map(([ends, edges]) => [ends, edges.toReversed()]));
  const placed = reread.edges.flatMap((edge) => queues.get(endsOf(edge))?.pop() ?? []);
  return [...placed, ...[...queues.values()].flatMap((rest) => rest.reverse())];
}

/** @param {Network} network */
const settingsOf = ({ nodes: _nodes, edges: _edges, warnings: _warnings, ...settings }) =>
  new Map(Object.entries(settings));

/**
 * The new reading with the user's edits, and no warnings. It is of use only if nothing `clashes`:
 * that names what both the user and the new reading have changed, in different ways.
 * @param {Versions<Network>} versions
 * @returns {{network: Network, clashes: string[]}}
 */
export function withEdits(versions) {
  const nodesOf = (/** @type {Network} */ network) =>
    new Map(allNodes(network).map((node) => [node.id, node]));
  const settings = mergeByKey(mapVersions(versions, settingsOf), mergeWhole);
  const nodes = mergeByKey(mapVersions(versions, nodesOf), mergeNode);
  const edges = mergeByKey(mapVersions(versions, byEnds), mergeParallel);
  const network = /** @type {Network} */ ({
    ...Object.fromEntries(settings.merged),
    nodes: [...nodes.merged.values()],
    edges: inOrderOf(edges.merged, versions[2]),
  });
  // One side may have removed a node to which the other gave an edge or a role.
  const { sources = [], sinks = [], separator = [] } = network;
  const mentioned = [
    sources,
    sinks,
    separator,
    network.edges.flatMap(({ from, to }) => [from, to]),
  ];
  const removed = mentioned.flat().filter((id) => !nodes.merged.has(id));
  const clashes = [
    ...edges.clashing.map((ends) => `the edge ${JSON.parse(ends).join(" → ")}`),
    ...[...new Set([...nodes.clashing, ...removed])].map((id) => `the node ${id}`),
    ...settings.clashing.map((name) => `the ${name}`),
  ];
  return { network, clashes };
}
