// A set of nodes, such as the source's side of the cut, as a tinted region behind them.

import { bowed } from "../geometry/curve.js";
import { boundsOf, distanceToSegment, turn } from "../geometry/plane.js";
import { box, curve, lines } from "./shapes.js";

/** @import { Body, Point } from "../geometry/plane.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Colour, Shape } from "./shapes.js" */

/** @type {Colour[]} For a step's groups, in order. The source's side has the first. */
export const TINTS = ["accent-soft", "warn-soft"];

/** More bands than this would blur into one another. */
const MOST_BANDS = 400;

/** @param {Scene} scene @returns {[key: string, shapes: Shape[]][]} */
export function regionsOf(scene) {
  const { groups, cut, model } = scene.frame;
  // A tint is no help from too far out, nor the cut's if it would cover every node.
  if (scene.detail.overview || scene.crowd) return [];
  if (groups.length > 0) {
    return groups
      .slice(0, TINTS.length)
      .map(({ nodes }, at) => [`group ${at}`, regionOf(scene, nodes, TINTS[at])]);
  }
  return cut.side.size < model.nodes.length ? [["side", regionOf(scene, cut.side, TINTS[0])]] : [];
}

/** @param {Scene} scene @param {Set<number>} side @param {Colour} tint */
function regionOf({ nodes, bundles, detail }, side, tint) {
  const bodies = (/** @type {number[]} */ some) =>
    some.flatMap((node) => nodes.get(node)?.body ?? []);
  const outside = [...nodes.keys()].filter((node) => !side.has(node));
  const joined = bundles.all
    .filter(({ a, b, arcs }) => a !== b && arcs.length > 0 && side.has(a) && side.has(b))
    .map(({ a, b }) => /** @type {[Body, Body]} */ (bodies([a, b])));
  return drawRegion(bodies([...side]), bodies(outside), joined, detail.radius * 0.7, tint);
}

/**
 * One rounded outline where that takes in no other node; otherwise bands along the side's edges.
 * @param {Body[]} inside @param {Body[]} outside @param {[Body, Body][]} joined @param {number} margin
 * @param {Colour} tint
 * @returns {Shape[]}
 */
function drawRegion(inside, outside, joined, margin, tint) {
  if (inside.length === 0) return [];
  const radius = inside.reduce((least, body) => Math.min(least, body.r), Infinity);
  const reach = radius + margin;
  const outline = hull(inside.flatMap((body) => corners(body, radius)));
  const { w, h } = boundsOf(outline);
  const strays = outside.some((body) => corners(body, 0).some((p) => within(outline, p, reach)));
  if (!strays && w + h > 0) {
    return [lines(outline, { fill: tint, stroke: tint, width: 2 * reach })];
  }
  if (joined.length > MOST_BANDS) return [];
  return [
    ...inside.map((body) => box(body, { fill: tint }, margin)),
    ...joined.map(([a, b]) => curve(bowed(a, b, 0), { stroke: tint, width: 2 * reach })),
  ];
}

/** @param {Body} body @param {number} inset */
const corners = ({ x, y, w, h }, inset) =>
  [-1, 1].flatMap((i) =>
    [-1, 1].map((j) => ({ x: x + i * (w / 2 - inset), y: y + j * (h / 2 - inset) })),
  );

/** The convex hull, clockwise, by Andrew's monotone chain. @param {Point[]} points */
function hull(points) {
  const half = (/** @type {Point[]} */ sorted) => {
    /** @type {Point[]} */
    const chain = [];
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [...half(sorted), ...half(sorted.toReversed())];
}

/** @param {Point[]} outline @param {Point} point @param {number} reach */
function within(outline, point, reach) {
  const sides = outline.map((a, i) => [a, outline[(i + 1) % outline.length]]);
  return (
    sides.every(([a, b]) => turn(a, b, point) > 0) ||
    sides.some(([a, b]) => distanceToSegment(point, a, b) < reach - 4)
  );
}
