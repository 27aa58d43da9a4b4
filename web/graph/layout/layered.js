// Left to right: sources in the first column, sinks in the last, and few crossings between.

import { spread } from "./outline.js";
import { textbookLayout } from "./textbook.js";

/** @import { Point } from "../geometry/plane.js" */
/** @import { Outline } from "./outline.js" */

const MOST_SEARCHED = 32;
const SWEEPS = 12;

/** There may be too many to pass to Math.max. @param {Iterable<number>} numbers @param {number} least */
const greatest = (numbers, least) => [...numbers].reduce((a, b) => Math.max(a, b), least);

/** @param {Outline} outline @returns {Generator<void, Point[]>} */
export function* layeredLayout(outline) {
  const { count, pairs } = outline;
  const ranks = rankNodes(outline);
  const used = [...new Set(ranks)].sort((a, b) => a - b);
  const byRank = new Map(used.map((rank) => [rank, /** @type {number[]} */ ([])]));
  ranks.forEach((rank, node) => byRank.get(rank)?.push(node));
  const columns = [...byRank.values()];
  const rows = yield* orderColumns(outline, columns);
  const dense = count >= 6 && pairs.length > count * (count - 1) * 0.3;
  if (dense && pairs.length > 2.2 * count) return ring(columns.flat());

  const points = Array(count);
  columns.forEach((nodes, x) => nodes.forEach((node) => (points[node] = { x, y: rows[node] })));
  if (count <= MOST_SEARCHED && pairs.length <= 2.5 * MOST_SEARCHED) {
    return yield* textbookLayout(outline, points);
  }
  // Tall columns stand further apart, or the edges between them would run nearly upright.
  const tallest = columns.reduce((most, nodes) => Math.max(most, nodes.length), 0);
  const gap = Math.max(1.3, (1.6 * tallest) / columns.length);
  return points.map(({ x, y }) => ({ x: x * gap, y }));
}

/** Each node's column: its distance from a source. @param {Outline} outline */
function rankNodes({ count, successors, neighbours, sources, sinks }) {
  const ranks = spread(successors, new Map(sources.map((node) => [node, 0])));
  for (const sink of sinks) ranks.delete(sink);
  const first = sources.length > 0 ? 1 : 0;
  const last = greatest(ranks.values(), first - 1) + 1;
  for (const sink of sinks) ranks.set(sink, last);
  // A node that no source reaches stands just before what it feeds, or else just after its feeder.
  const extend = (/** @type {Map<number, number>} */ known) => {
    for (const [node, rank] of known) {
      const fed = new Set(successors[node]);
      for (const other of neighbours[node]) {
        if (!known.has(other)) known.set(other, Math.max(first, rank + (fed.has(other) ? 1 : -1)));
      }
    }
    return known;
  };
  extend(ranks);
  for (let node = 0; node < count; node++) {
    if (ranks.has(node)) continue;
    for (const [other, rank] of extend(new Map([[node, first]]))) ranks.set(other, rank);
  }
  for (const sink of sinks) ranks.delete(sink);
  const end = greatest(ranks.values(), 0) + 1;
  return Array.from({ length: count }, (_, node) => ranks.get(node) ?? end);
}

/**
 * Sort each column by the mean row of its nodes' neighbours, sweeping right and left in turn.
 * @param {Outline} outline @param {number[][]} columns
 * @returns {Generator<void, number[]>} Each node's row, with every column centred on 0.
 */
function* orderColumns({ count, neighbours }, columns) {
  const rows = Array(count).fill(0);
  const number = (/** @type {number[]} */ nodes) =>
    nodes.forEach((node, row) => (rows[node] = row - (nodes.length - 1) / 2));
  columns.forEach(number);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const behind = new Set();
    const pulls = [...rows];
    for (const nodes of sweep % 2 ? columns.toReversed() : columns) {
      for (const node of nodes) {
        const others = neighbours[node].filter((other) => behind.has(other));
        if (others.length === 0) continue;
        pulls[node] = others.reduce((sum, other) => sum + rows[other], 0) / others.length;
      }
      number(nodes.sort((a, b) => pulls[a] - pulls[b]));
      for (const node of nodes) behind.add(node);
    }
    yield;
  }
  return rows;
}

/**
 * When nearly every pair is joined, only a ring keeps edges clear of nodes. It fills from the left.
 * @param {number[]} order
 */
function ring(order) {
  const radius = order.length / 4.5;
  const points = Array(order.length);
  order.forEach((node, position) => {
    const steps = Math.ceil(position / 2) * (position % 2 ? 1 : -1);
    const angle = (2 * Math.PI * steps) / order.length;
    points[node] = { x: -radius * Math.cos(angle), y: -radius * Math.sin(angle) };
  });
  return points;
}
