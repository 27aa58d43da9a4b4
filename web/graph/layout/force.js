// Edges as springs and nodes as charges, by d3-force.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { bearing, centroid, offset } from "../geometry/plane.js";
import { spread } from "./outline.js";

/** @import { Point } from "../geometry/plane.js" */
/** @import { Outline } from "./outline.js" */

/** The length of an edge that d3's forces are tuned for. */
const LINK = 40;
const GOLDEN_ANGLE = 2.39996;

/** @param {Outline} outline @returns {Generator<void, Point[]>} */
export function* forceLayout(outline) {
  const points = yield* relax(outline, unfolded(outline), []);
  return levelled(outline, points);
}

/**
 * @param {Outline} outline @param {Point[]} start @param {boolean[]} pinned
 * @returns {Generator<void, Point[]>}
 */
export function* relax({ count, pairs }, start, pinned) {
  const nodes = start.map((point, node) => {
    const [x, y] = [point.x * LINK, point.y * LINK];
    return pinned[node] ? { x, y, fx: x, fy: y } : { x, y };
  });
  const links = pairs.map(({ from, to }) => ({ source: from, target: to }));
  const ticks = count > 1000 ? 90 : 300;
  const centre = centroid(nodes);
  const simulation = forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / ticks))
    .force("springs", forceLink(links).distance(LINK).iterations(3))
    .force(
      "charges",
      forceManyBody()
        .strength(pinned.length > 0 ? -30 : -110)
        .theta(1.1),
    )
    .force("room", forceCollide(LINK * 0.48))
    .force("x", forceX(centre.x).strength(0.015))
    .force("y", forceY(centre.y).strength(0.035));
  for (let tick = 0; tick < ticks; tick++) {
    yield;
    simulation.tick();
  }
  return nodes.map(({ x, y }) => ({ x: x / LINK, y: y / LINK }));
}

/**
 * Springs cannot undo a fold, so nodes start where their distances from four far corners put them.
 * @param {Outline} outline
 */
function unfolded({ count, neighbours, sources }) {
  const from = (/** @type {number[]} */ nodes) =>
    spread(neighbours, new Map(nodes.map((node) => [node, 0])));
  const furthest = (/** @type {number[]} */ nodes) => [...from(nodes).keys()].at(-1) ?? 0;
  const east = furthest([sources[0] ?? 0]);
  const west = furthest([east]);
  const north = furthest([east, west]);
  const south = furthest([east, west, north]);
  const [e, w, n, s] = [east, west, north, south].map((corner) => from([corner]));
  return Array.from({ length: count }, (_, node) => {
    const hops = (/** @type {Map<number, number>} */ table) => table.get(node) ?? 0;
    const place = { x: (hops(w) - hops(e)) / 2, y: (hops(n) - hops(s)) / 2 };
    return offset(place, bearing(node * GOLDEN_ANGLE), e.has(node) ? 0.2 : Math.sqrt(node));
  });
}

/** Turned so that its long axis is level, with the sources on the left. @param {Outline} outline @param {Point[]} points */
function levelled({ sources }, points) {
  const centre = centroid(points);
  const centred = points.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const moments = centroid(centred.map(({ x, y }) => ({ x: x * x - y * y, y: 2 * x * y })));
  const way = bearing(-Math.atan2(moments.y, moments.x) / 2);
  const turned = centred.map(({ x, y }) => offset({ x: 0, y: 0 }, way, x, y));
  const mirrored = centroid(sources.map((node) => turned[node])).x > 0;
  return mirrored ? turned.map(({ x, y }) => ({ x: -x, y })) : turned;
}
