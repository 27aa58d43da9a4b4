// Questions about a drawn scene: how far it reaches, and what lies at a point.

import { samples } from "../geometry/curve.js";
import { boundsOf, clearance, distanceToSegment, grown, overlap } from "../geometry/plane.js";
import { textWidth } from "../geometry/text.js";

/** @import { Curve } from "../geometry/curve.js" */
/** @import { Point } from "../geometry/plane.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Item, Shape } from "./shapes.js" */

/** @param {Shape} shape */
function shapeBounds(shape) {
  if (shape.kind === "box") return shape;
  if (shape.kind === "text")
    return { ...shape, w: textWidth(shape.text, shape.size), h: shape.size };
  const points = shape.curved ? samples(/** @type {Curve} */ (shape.points), 20, 12) : shape.points;
  return grown(boundsOf(points), (shape.width ?? 0) / 2);
}

/** @param {Item[]} items */
export const itemBounds = (items) =>
  boundsOf(items.flatMap((item) => item.shapes.map(shapeBounds)));

/** The nearest of the document's nodes within `reach`. @param {Scene} scene @param {Point} point @param {number} reach */
export function nodeAt(scene, point, reach) {
  let nearest = null;
  for (const [node, { body }] of scene.nodes) {
    const gap = clearance(point, body);
    if (gap < reach && node < scene.frame.model.nodes.length) [nearest, reach] = [node, gap];
  }
  return nearest;
}

/** The document's arc whose label is at `point`, or else the nearest within `reach`. @param {Scene} scene @param {Point} point @param {number} reach */
export function arcAt(scene, point, reach) {
  const probe = { ...point, w: 0, h: 0 };
  let nearest = null;
  for (const { key, arc, line } of scene.arcs) {
    if (arc.edge >= scene.frame.model.edges.length) continue;
    const label = scene.lettering.spots.get(key)?.get("amount");
    if (label && overlap(label, probe)) return arc;
    if (!overlap(grown(boundsOf(line), reach), probe)) continue;
    const points = samples(line, 10, 24);
    const gap = Math.min(
      ...points.slice(1).map((end, i) => distanceToSegment(point, points[i], end)),
    );
    if (gap < reach) [nearest, reach] = [arc, gap];
  }
  return nearest;
}
