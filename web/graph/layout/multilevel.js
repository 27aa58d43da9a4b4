// A large network, laid out coarse to fine (Walshaw 2003; Hu 2005). Neighbours are merged until few
// are left, those are placed by stress, and each level in turn is split and relaxed by springs and
// charges. Charges open out the trees and clusters that stress alone folds over one another.

import { forceLink, forceManyBody, forceSimulation } from "d3-force";
import { bearing, between, centroid, offset } from "../geometry/plane.js";
import { connected, stressLayout } from "./stress.js";

/** @import { Point } from "../geometry/plane.js" */

/** @typedef {{neighbours: number[][], masses: number[]}} Level */

const COARSEST = 60;
/** The length of an edge that d3's forces are tuned for. */
const LINK = 30;
const GOLDEN_ANGLE = 2.4;
/** Ticks times nodes, for one level. */
const EFFORT = 150_000;
const MOST_TICKS = 100;

/**
 * Pair each node with its lightest free neighbour. One that finds none joins a neighbour's pair, so
 * that a level is at most half the last, even around a hub.
 * @param {Level} level
 */
function coarsened({ neighbours, masses }) {
  const parents = masses.map(() => -1);
  /** @type {number[]} */
  const merged = [];
  const order = [...masses.keys()].sort(
    (a, b) => masses[a] - masses[b] || neighbours[a].length - neighbours[b].length,
  );
  for (const node of order) {
    const free = parents[node] < 0 ? neighbours[node].filter((other) => parents[other] < 0) : [];
    if (free.length === 0) continue;
    const mate = free.reduce((a, b) => (masses[b] < masses[a] ? b : a));
    parents[node] = parents[mate] = merged.push(masses[node] + masses[mate]) - 1;
  }
  for (const node of order.filter((node) => parents[node] < 0)) {
    const groups = neighbours[node].map((other) => parents[other]);
    parents[node] = groups.reduce((a, b) => (merged[b] < merged[a] ? b : a));
    merged[parents[node]] += masses[node];
  }
  const joined = merged.map(() => /** @type {Set<number>} */ (new Set()));
  neighbours.forEach((others, node) => {
    for (const other of others) joined[parents[node]].add(parents[other]);
    joined[parents[node]].delete(parents[node]);
  });
  return { parents, neighbours: joined.map((others) => [...others]), masses: merged };
}

/** @param {Level} level @param {Point[]} start @returns {Generator<void, Point[]>} */
function* relaxed({ neighbours }, start) {
  const links = neighbours.flatMap((others, source) =>
    others.flatMap((target) => (source < target ? { source, target } : [])),
  );
  const ticks = Math.min(MOST_TICKS, Math.ceil(EFFORT / (start.length + links.length / 4)));
  const simulation = forceSimulation(start)
    .stop()
    .alpha(0.5)
    .alphaDecay(1 - 0.05 ** (1 / ticks))
    .force(
      "springs",
      forceLink(links)
        .distance(LINK / 2)
        .iterations(2),
    )
    .force(
      "charges",
      forceManyBody()
        .strength(-30)
        .theta(1.2)
        .distanceMin(LINK / 4)
        .distanceMax(LINK * 20),
    );
  for (let tick = 0; tick < ticks; tick++) {
    yield;
    simulation.tick();
  }
  return start;
}

/** @param {{neighbours: number[][]}} outline @returns {Generator<void, Point[]>} */
export function* multilevelLayout(outline) {
  const neighbours = connected(outline.neighbours);
  const levels = [
    { neighbours, masses: neighbours.map(() => 1), parents: /** @type {number[]} */ ([]) },
  ];
  while (levels[0].masses.length > COARSEST) {
    levels.unshift(coarsened(levels[0]));
    yield;
  }
  let points = (yield* stressLayout(levels[0].neighbours)).map(({ x, y }) => ({
    x: x * LINK * 1.5,
    y: y * LINK * 1.5,
  }));
  points = yield* relaxed(levels[0], points);
  for (let at = 1; at < levels.length; at++) {
    points = yield* relaxed(levels[at], split(levels[at], levels[at - 1].parents, points));
  }
  return points.map(({ x, y }) => ({ x: x / LINK, y: y / LINK }));
}

/**
 * Each node starts at its group's place, drawn towards those of its neighbours.
 * @param {Level} level @param {number[]} parents @param {Point[]} groups
 */
function split({ neighbours }, parents, groups) {
  const growth = Math.sqrt(parents.length / groups.length);
  const born = groups.map(() => 0);
  return parents.map((parent, node) => {
    const around = centroid(neighbours[node].map((other) => groups[parents[other]]));
    const { x, y } = between(groups[parent], around, 0.5);
    const sibling = born[parent]++;
    return offset(
      { x: x * growth, y: y * growth },
      bearing(sibling * GOLDEN_ANGLE),
      (LINK / 4) * Math.sqrt(sibling),
    );
  });
}
