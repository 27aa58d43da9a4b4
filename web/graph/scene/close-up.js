// Which parts of a large network are drawn singly, with their names, numbers and arrows: those in
// view once there is room for them, and at any zoom those that the answer is about.

import { boundsOf, distance, nearestGaps, overlap } from "../geometry/plane.js";
import { DOTS_BELOW } from "./level-of-detail.js";

/** @import { Part } from "../drawn-part.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Box, Point } from "../geometry/plane.js" */

/**
 * @typedef {object} CloseUp
 * @property {Set<number>} nodes
 * @property {Set<number>} edges
 * @property {number} spacing The distance between neighbouring nodes in view.
 * @property {Box} [reach] Nothing beyond it is drawn.
 * @property {Box} [valid] A view that leaves it needs a new scene.
 */

/** A network with more edges or nodes than this has its quiet parts merged. */
export const MOST_UNMERGED = 1000;
const MOST_NODES = 600;
const MOST_EDGES = 1200;
const LEAST_SPACING = 16;
/** In views: how much is drawn in detail, and how much at all, so that a pan finds it ready. */
const [DETAILED, DRAWN] = [1.4, 4];
/** A kind of mark on more parts than this shows by its colour and width alone. */
const MOST_IN_FRONT = 120;
/** An analysis may have a note for every edge, and from afar only its worst are wanted. */
const MOST_NOTED = 12;
export const FEW_TERMINALS = 8;

/** @param {Part} part */
export const isMerged = ({ nodes, edges }) => Math.max(nodes.length, edges.length) > MOST_UNMERGED;

/** @param {Box} box @param {number} times */
const scaled = (box, times) => ({ ...box, w: box.w * times, h: box.h * times });

/** The room that points have, though many may stand in close pairs. @param {Point[]} points */
export function spacingOf(points) {
  const gaps = nearestGaps(points);
  return Math.max(gaps[gaps.length >> 1] ?? Infinity, evenSpacing(points));
}

/** Well under the gap that points would have if they were spread evenly. @param {Point[]} points */
function evenSpacing(points) {
  const { w, h } = boundsOf(points);
  return 0.4 * Math.sqrt((w * h) / (points.length || 1));
}

/**
 * @param {Frame} frame @param {Part} part @param {Map<number, Point>} points
 * @param {number} spread The distance between neighbouring nodes, over the whole network.
 * @param {Box} [visible] By default, everything is.
 * @returns {CloseUp}
 */
export function closeUpOf({ model }, part, points, spread, visible) {
  const at = (/** @type {number} */ node) => /** @type {Point} */ (points.get(node));
  const window = visible && scaled(visible, DETAILED);
  const reach = visible && scaled(visible, DRAWN);
  const near = part.nodes.filter((node) => {
    const { x, y } = at(node);
    return !window || overlap({ x, y, w: 0, h: 0 }, window);
  });
  const isCrowded = near.length > MOST_NODES;
  const spacing = isCrowded
    ? Math.min(Math.max(spread, evenSpacing(near.map(at))), DOTS_BELOW - 1)
    : spacingOf(near.map(at));
  if (isCrowded || spacing < LEAST_SPACING) {
    return { nodes: new Set(), edges: new Set(), spacing, reach, valid: window };
  }
  const length = (/** @type {number} */ edge) =>
    distance(at(model.tails[edge]), at(model.heads[edge]));
  const incident = new Set(near.flatMap((node) => model.incident[node]));
  const edges = [...incident]
    .filter((edge) => part.has(edge))
    .sort((a, b) => length(a) - length(b))
    .slice(0, MOST_EDGES);
  const ends = edges.flatMap((edge) => [model.tails[edge], model.heads[edge]]);
  const nodes = new Set([...near, ...ends]);
  return { nodes, edges: new Set(edges), spacing, reach, valid: window };
}

/** @template T @param {Iterable<T>} parts @param {number} [most] */
function ifFew(parts, most = MOST_IN_FRONT) {
  const listed = [...parts];
  return listed.length <= most ? listed : [];
}

/** What the answer, an analysis or the user points at. @param {Frame} frame */
export function foregroundOf(frame) {
  const { model, cut } = frame;
  const { selection, decorations, highlight } = frame.subject;
  const decorated = [...(decorations?.edges ?? [])];
  const hottest = decorated
    .filter(([, { note, capacity }]) => note || capacity)
    .sort(([, a], [, b]) => (b.heat ?? 0) - (a.heat ?? 0))
    .slice(0, MOST_NOTED);
  const chosen = ifFew(decorated.filter(([, { failed, picked }]) => failed || picked));
  const short = [...cut.short];
  const edges = [
    selection?.edge ?? [],
    [...chosen, ...hottest].map(([edge]) => edge),
    ...[cut.edges, cut.tied.edges, frame.litEdges.keys()].map((marked) => ifFew(marked)),
  ];
  const nodes = [
    selection?.node === undefined ? [] : model.numberOf(selection.node),
    frame.helperNodes.map((_, helper) => model.nodes.length + helper),
    ...[model.sources, model.sinks].map((terminals) => ifFew(terminals, FEW_TERMINALS)),
    ...[cut.nodes, cut.tied.nodes, highlight ? frame.litNodes : []].map((marked) => ifFew(marked)),
    ...["cut off", "always", "may"].map((wanted) =>
      ifFew(short.flatMap(([node, kind]) => (kind === wanted ? node : []))),
    ),
    ifFew(decorations?.nodes?.keys() ?? []).map(model.numberOf),
  ];
  return { nodes: nodes.flat(), edges: edges.flat() };
}
