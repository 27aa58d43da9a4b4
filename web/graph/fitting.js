// Chooses the zoom and the font size at which a whole network fits the view.

import { Frame } from "./frame.js";
import { samples } from "./geometry/curve.js";
import { boundsOf, clamp, distance, grown } from "./geometry/plane.js";
import { isMerged, spacingOf } from "./scene/close-up.js";
import { itemBounds } from "./scene/measure.js";

/** @import { Box, Point } from "./geometry/plane.js" */
/** @import { Projection, Sheet, Size } from "./projection.js" */
/** @import { Scene } from "./scene/scene.js" */

/** @typedef {{least: number, most: number, shrunk: number}} Magnified Multiples of the natural size of type. */

const MAGNIFIED = { least: 0.9, most: 1.6 };
const ON_A_PROJECTOR = { least: 1.17, most: 2.4 };
/** Type shrinks by these factors in turn before a small network gives up a label. */
const SHRINKINGS = [1, 0.92, 0.85];
const MOST_SHRUNK = 50;
const MOST_MEASURED = 400;
/** The nodes around a place by which its room is judged, and the most room that counts. */
const [NEIGHBOURS, FURTHEST_APART] = [16, 6];

/**
 * The distance between neighbouring nodes in the scene's units.
 * @param {number} k That distance in pixels. @param {Projection} projection @param {Magnified} magnified
 */
export const spreadAt = (k, { comfortable }, { least, most, shrunk }) =>
  k / (clamp(k / comfortable, least, most) * shrunk);

/** @param {Sheet} sheet @param {Projection} projection @param {Size} room @param {boolean} large */
export function fitting(sheet, projection, room, large) {
  const { least, most: largest } = large && room.w > 700 ? ON_A_PROJECTOR : MAGNIFIED;
  // A large network's densest places still need the room when its typical ones do not.
  const most = isMerged(sheet.part) ? least * 1.15 : largest;
  const roomy = (/** @type {number} */ shrunk) => {
    const magnified = { least, most, shrunk };
    const { k, centre } = framing(sheet, projection, room, magnified);
    const spread = spreadAt(k, projection, magnified);
    const [w, h] = [(room.w * spread) / k, (room.h * spread) / k];
    const view = { x: centre.x * spread, y: centre.y * spread, w, h };
    return drawn(bare(sheet), projection, spread, view).lettering.misplaced === 0;
  };
  const small = sheet.part.edges.length <= MOST_SHRUNK;
  const shrunk = small ? (SHRINKINGS.slice(0, -1).find(roomy) ?? Math.min(...SHRINKINGS)) : 1;
  const magnified = { least, most, shrunk };
  return { ...framing(sheet, projection, room, magnified), magnified };
}

/**
 * The zoom and centre at which some points of the plane are all in view, and as far as that allows
 * have room for their labels.
 * @param {Point[]} sought @param {Point[]} all @param {Projection} projection @param {Size} room
 */
export function closingIn(sought, all, projection, room) {
  const centre = boundsOf(sought);
  const around = all
    .toSorted((a, b) => distance(a, centre) - distance(b, centre))
    .slice(0, NEIGHBOURS);
  const legible = projection.comfortable / Math.min(spacingOf(around), FURTHEST_APART);
  return { k: Math.min(legible, (room.w * 0.7) / centre.w, (room.h * 0.7) / centre.h), centre };
}

/**
 * The sheet without its solution, so that the fit is the same at every step.
 * @param {Sheet} sheet
 */
const bare = (sheet) => ({ ...sheet, frame: new Frame(sheet.frame.model, null) });

/**
 * The boxes of a trace's helper nodes, and of its edges that run around the outside.
 * @param {Scene} scene
 */
function outlying({ frame, nodes, arcs, detail }) {
  const helpers = [...nodes].filter(([node]) => node >= frame.model.nodes.length);
  const around = arcs.filter(({ arc }) => frame.returnEdges.includes(arc.edge));
  return [
    ...helpers.map(([, { body }]) => body),
    ...around.map(({ line }) => boundsOf(samples(line, 20))),
  ].map((box) => grown(box, detail.radius * 0.6));
}

/** @param {Sheet} sheet @param {Projection} projection @param {number} spread @param {Box} [view] */
function drawn(sheet, projection, spread, view) {
  const scene = projection.scene(sheet, spread, view);
  scene.update(null);
  return scene;
}

/** @param {Sheet} sheet @param {Projection} projection @param {Size} room @param {Magnified} magnified */
function framing(sheet, projection, room, magnified) {
  const extent = projection.extent(sheet);
  const leaving = (/** @type {number} */ dx, /** @type {number} */ dy) =>
    Math.min(
      magnified.most * projection.comfortable * 1.3,
      Math.max(room.w - dx, room.w / 3) / extent.w,
      Math.max(room.h - dy, room.h / 3) / extent.h,
    );
  let k = leaving(48, 48);
  let centre = { x: extent.x, y: extent.y };
  // What sticks out beyond the nodes is known only once it is drawn. The passes fall short of the
  // best zoom and exceed it in turn, by too much to end on the second if a trace's helpers jut out.
  const passes = sheet.frame.outliers ? 3 : 2;
  for (let pass = 0; pass < passes && sheet.part.edges.length <= MOST_MEASURED; pass++) {
    const spread = spreadAt(k, projection, magnified);
    const scene = drawn(bare(sheet), projection, spread);
    const beyond = sheet.frame.outliers ? outlying(drawn(sheet, projection, spread)) : [];
    // Labels can be shifted sideways into view, so they add only to the height.
    const solid = [...scene.items.values()].filter(({ layer }) => layer !== "labels");
    const core = boundsOf([itemBounds(solid), ...beyond]);
    const { y, h } = boundsOf([core, ...scene.lettering.boxes]);
    const withBadges = Math.max(h, extent.h * spread + scene.detail.radius * 4.8);
    centre = { x: core.x / spread, y: y / spread };
    k = leaving(((core.w + 20) / spread - extent.w) * k, (withBadges / spread - extent.h) * k);
  }
  return { k, centre };
}
