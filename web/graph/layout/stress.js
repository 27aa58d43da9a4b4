// Places at which distances on the page follow distances in the network, by stochastic gradient
// descent on the stress (Zheng, Pawar and Goodman 2018). Springs alone cannot undo a fold; this can.

import { norm } from "../geometry/plane.js";
import { spread } from "./outline.js";
import { seeded } from "./seeded-random.js";

/** @import { Point } from "../geometry/plane.js" */

/** @typedef {{node: number, other: number, hops: number, weight: number}} Wish Only `node` moves. */

const PASSES = 30;
const LAST_RATE = 0.08;
/** Past this many pairs, nodes keep their distance only from a few landmarks. */
const MOST_PAIRS = 40_000;
const FEWEST_LANDMARKS = 24;
const BETWEEN_YIELDS = 5000;

/** @param {number[][]} neighbours @returns {Generator<void, Point[]>} */
export function* stressLayout(neighbours) {
  const random = seeded();
  const points = neighbours.map(() => ({ x: random(), y: random() }));
  const wishes = yield* wishesOf(connected(neighbours));
  const firstRate = wishes.reduce((most, { weight }) => Math.max(most, 1 / weight), 1);
  for (let pass = 0; pass < PASSES; pass++) {
    const rate = firstRate * (LAST_RATE / firstRate) ** (pass / (PASSES - 1));
    for (let left = wishes.length; left > 0; left--) {
      const drawn = Math.floor(random() * left);
      const wish = wishes[drawn];
      wishes[drawn] = wishes[left - 1];
      wishes[left - 1] = wish;
      const at = points[wish.node];
      const dx = at.x - points[wish.other].x;
      const dy = at.y - points[wish.other].y;
      const stretch = (wish.hops / (norm(dx, dy) || 1) - 1) * Math.min(1, rate * wish.weight) * 0.5;
      at.x += dx * stretch;
      at.y += dy * stretch;
      if (left % BETWEEN_YIELDS === 1) yield;
    }
  }
  return points;
}

/**
 * Adjacency lists, with every other component joined to the far end of the first.
 * @param {number[][]} neighbours
 */
export function connected(neighbours) {
  const count = neighbours.length;
  const tied = neighbours.map((others) => [...others]);
  const reached = new Set(spread(neighbours, new Map([[0, 0]])).keys());
  const mooring = [...reached].at(-1) ?? 0;
  for (let node = 0; node < count; node++) {
    if (reached.has(node)) continue;
    for (const other of spread(neighbours, new Map([[node, 0]])).keys()) reached.add(other);
    tied[node].push(mooring);
    tied[mooring].push(node);
  }
  return tied;
}

/** Each landmark is the node furthest from those before it. @param {number[][]} neighbours */
function* wishesOf(neighbours) {
  const count = neighbours.length;
  const landmarks = Math.min(count, Math.max(FEWEST_LANDMARKS, Math.floor(MOST_PAIRS / count)));
  const standsFor = Math.sqrt(count / landmarks);
  /** @type {Wish[]} */
  const wishes = neighbours.flatMap((others, node) =>
    others.map((other) => ({ node, other, hops: 1, weight: 1 })),
  );
  const nearest = Array(count).fill(Infinity);
  for (let chosen = 0; chosen < landmarks; chosen++) {
    const other = nearest.indexOf(Math.max(...nearest));
    const distances = spread(neighbours, new Map([[other, 0]]));
    for (const [node, hops] of distances) {
      nearest[node] = Math.min(nearest[node], hops);
      if (hops > 1) wishes.push({ node, other, hops, weight: standsFor / hops ** 2 });
    }
    yield;
  }
  return wishes;
}
