// Edges as springs and nodes as discs that may not overlap, by d3-force.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { bearing, centroid, heading } from "../geometry/plane.js";
import { multilevelLayout } from "./multilevel.js";
import { stressLayout } from "./stress.js";

/** @import { Point } from "../geometry/plane.js" */
/** @import { Outline } from "./outline.js" */

/** @typedef {import("d3-force").Simulation<Point, undefined>} Simulation */

/** The length of an edge that d3's forces are tuned for. */
const LINK = 40;
/** Nodes packed 1 apart in a disc have this root-mean-square radius, times √(their number). */
const PACKED_RADIUS = 0.4;
/** The layout is shrunk a little, so that collisions open up crowded places and gaps close. */
const TIGHTENED = 0.85;
const MOST_BY_STRESS = 500;
const MOST_TURNED_TO_FLOW = 16;

/** @param {Outline} outline @returns {Generator<void, Point[]>} */
export function* forceLayout(outline) {
  if (outline.count > MOST_BY_STRESS) return levelled(outline, yield* multilevelLayout(outline));
  const shape = levelled(outline, yield* stressLayout(outline.neighbours));
  const radius = Math.sqrt(shape.reduce((sum, { x, y }) => sum + x * x + y * y, 0) / outline.count);
  const scale = Math.max(TIGHTENED, (PACKED_RADIUS * Math.sqrt(outline.count)) / (radius || 1));
  const homes = shape.map(({ x, y }) => ({ x: x * scale * LINK, y: y * scale * LINK }));
  const simulation = forceSimulation(homes.map((home) => ({ ...home })))
    .force("x", forceX((_, node) => homes[node].x).strength(0.2))
    .force("y", forceY((_, node) => homes[node].y).strength(0.2));
  return yield* settle(simulation, 100);
}

/**
 * Let the nodes that are not pinned find their places among those that are.
 * @param {Outline} outline @param {Point[]} start @param {boolean[]} pinned
 * @returns {Generator<void, Point[]>}
 */
export function* relax({ count, pairs }, start, pinned) {
  const nodes = start.map((point, node) => {
    const [x, y] = [point.x * LINK, point.y * LINK];
    return pinned[node] ? { x, y, fx: x, fy: y } : { x, y };
  });
  const links = pairs.map(({ from, to }) => ({ source: from, target: to }));
  const centre = centroid(nodes);
  const simulation = forceSimulation(/** @type {Point[]} */ (nodes))
    .force("springs", forceLink(links).distance(LINK).iterations(3))
    .force("charges", forceManyBody().strength(-30).theta(1.1))
    .force("x", forceX(centre.x).strength(0.015))
    .force("y", forceY(centre.y).strength(0.035));
  return yield* settle(simulation, count > 1000 ? 90 : 300);
}

/** @param {Simulation} simulation @param {number} ticks @returns {Generator<void, Point[]>} */
function* settle(simulation, ticks) {
  simulation
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / ticks))
    .force("room", forceCollide(LINK * 0.48));
  for (let tick = 0; tick < ticks; tick++) {
    yield;
    simulation.tick();
  }
  return simulation.nodes().map(({ x, y }) => ({ x: x / LINK, y: y / LINK }));
}

/**
 * Rotate the layout so that the sources are on the left. A large network gets its long axis
 * horizontal, which fills a screen best, and a small one the line from its sources to its sinks.
 * @param {Outline} outline @param {Point[]} points
 */
function levelled({ count, sources, sinks }, points) {
  const centre = centroid(points);
  const centred = points.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const [from, to] = [sources, sinks].map((nodes) => centroid(nodes.map((node) => centred[node])));
  const flow = heading(from, to);
  const moments = centroid(centred.map(({ x, y }) => ({ x: x * x - y * y, y: 2 * x * y })));
  const long = bearing(Math.atan2(moments.y, moments.x) / 2);
  const sign = long.x * flow.x + long.y * flow.y < 0 ? -1 : 1;
  const direct = count <= MOST_TURNED_TO_FLOW && sources.length === 1 && sinks.length === 1;
  const axis = direct ? flow : { x: sign * long.x, y: sign * long.y };
  return centred.map(({ x, y }) => ({ x: x * axis.x + y * axis.y, y: y * axis.x - x * axis.y }));
}
