// Places for nodes that have none, among nodes that do and must not move.

import { Grid } from "../geometry/grid.js";
import {
  boundsOf,
  centroid,
  cross,
  distance,
  distanceToSegment,
  nearestGaps,
  norm,
} from "../geometry/plane.js";
import { relax } from "./force.js";
import { spread } from "./outline.js";

/** @import { Box, Point } from "../geometry/plane.js" */
/** @import { Outline } from "./outline.js" */

const MOST_PLACED_SINGLY = 4;
/** Relaxing takes time by all the nodes, however few of them may move. */
const MOST_RELAXED = 3000;
const MOST_PAIRS_AVOIDED = 300;
/** The grid's cells suit boxes of about this size. */
const ROOM = 48;

/**
 * @param {Outline} outline @param {(Point | undefined)[]} given At least two are defined.
 * @returns {Generator<void, Point[]>}
 */
export function* fillIn(outline, given) {
  const placed = given.filter((point) => point !== undefined);
  const { x, y, w, h } = boundsOf(placed);
  const gaps = nearestGaps(placed);
  const few =
    given.length - placed.length <= MOST_PLACED_SINGLY && placed.length * 2 >= given.length;
  const evenGap = few ? Infinity : norm(w, h) / Math.sqrt(given.length);
  const unit = Math.min(gaps[gaps.length >> 1] ?? 1, evenGap) || 1;
  const scaled = given.map((p) => p && { x: (p.x - x) / unit, y: (p.y - y) / unit });
  let points = yield* placeEach(outline, scaled);
  if (!few && given.length <= MOST_RELAXED)
    points = yield* relax(outline, points, given.map(Boolean));
  return points.map((p, node) => given[node] ?? { x: x + p.x * unit, y: y + p.y * unit });
}

/**
 * Working outwards from the placed nodes, give each of the rest the best free spot by its neighbours.
 * @param {Outline} outline @param {(Point | undefined)[]} points
 */
function* placeEach(outline, points) {
  /** @type {Grid<Box>} */
  const taken = new Grid();
  const room = (/** @type {Point} */ p) => ({ x: p.x * ROOM, y: p.y * ROOM, w: 38, h: 38 });
  const known = [...points.keys()].filter((node) => points[node]);
  for (const point of points) if (point) taken.add(room(point));
  const outwards = spread(outline.neighbours, new Map(known.map((node) => [node, 0])));
  let latest = { x: 0, y: 0 };
  for (const node of new Set([...outwards.keys(), ...points.keys()])) {
    if (points[node]) continue;
    const near = outline.neighbours[node].flatMap((other) => points[other] ?? []);
    const around = near.length > 0 ? centroid(near) : latest;
    /** @type {Point[]} */
    let free = [];
    for (let step = 0.5; free.length === 0; step *= 2) {
      free = lattice(around, step).filter((spot) => taken.overlapping(room(spot)).length === 0);
    }
    const costs = free.map(
      (spot) => distance(spot, around) / 4 + untidiness(outline, points, node, spot),
    );
    points[node] = latest = free[costs.indexOf(Math.min(...costs))];
    taken.add(room(latest));
    yield;
  }
  return /** @type {Point[]} */ (points);
}

/** @param {Point} around @param {number} step */
function lattice({ x, y }, step) {
  const steps = [0, 1, -1, 2, -2, 3, -3];
  return steps.flatMap((i) => steps.map((j) => ({ x: x + i * step, y: y + j * step })));
}

/** @param {Outline} outline @param {(Point | undefined)[]} points @param {number} node @param {Point} spot */
function untidiness({ pairs, neighbours, successors }, points, node, spot) {
  const segments = (pairs.length > MOST_PAIRS_AVOIDED ? [] : pairs).flatMap(({ from, to }) => {
    const [a, b] = [points[from], points[to]];
    return a && b ? [[a, b]] : [];
  });
  let cost = 4 * segments.filter(([a, b]) => distanceToSegment(spot, a, b) < 0.4).length;
  for (const other of neighbours[node]) {
    const end = points[other];
    if (!end) continue;
    const forward = successors[node].includes(other) ? end.x - spot.x : spot.x - end.x;
    cost += distance(spot, end) + (forward < 0.5 ? 0.8 : 0);
    for (const [a, b] of segments) {
      if (cross(spot, end, a, b)) cost += 1.5;
      if ([a, b].some((p) => p !== end && distanceToSegment(p, spot, end) < 0.3)) cost += 1;
    }
  }
  return cost;
}
