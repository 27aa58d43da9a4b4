// Where each node goes. Layouts are generators that yield often, so that they can be run in slices.

import { forceLayout } from "./force.js";
import { layeredLayout } from "./layered.js";
import { fillIn } from "./unplaced-nodes.js";
import { outlineOf, SPACING } from "./outline.js";

/** @import { Point } from "../geometry/plane.js" */
/** @import { Model } from "../../model/indexed-network.js" */
/** @import { Part } from "../drawn-part.js" */
/** @import { LayoutName } from "../../model/types.js" */
/** @import { Outline } from "./outline.js" */

/**
 * @typedef {object} Arrangement
 * @property {string} name The layout that was asked for.
 * @property {Map<string, Point>} places By node id, in the document's own units.
 * @property {boolean} automatic None of the places is the document's.
 */

/** A network counts as a mesh when more than this share of its joined pairs are two-way. */
const MESH_SHARE = 1 / 3;

/** @type {WeakMap<Part, Map<string, Arrangement>>} */
const arrangements = new WeakMap();
/** @type {WeakSet<object>} */
const untethered = new WeakSet();

/** Have this document laid out with no regard to the one before it. @param {object} network */
export const startAfresh = (network) => void untethered.add(network);

/**
 * A document keeps its arrangement, so every drawing and export of it agrees, and undo restores it.
 * @param {Model} model @param {Part} part @param {LayoutName | undefined} layout
 * @param {Arrangement | null} [previous] That of the document before an edit: its nodes stay put.
 * @returns {Generator<void, Arrangement>}
 */
export function* arrange(model, part, layout, previous) {
  const name = layout === "layered" || layout === "force" ? layout : "auto";
  const known = arrangements.get(part)?.get(name);
  if (known) return known;

  const nodes = part.nodes.map((node) => model.nodes[node]);
  const ids = nodes.map((node) => node.id);
  const own = name === "auto" ? ownPlaces(nodes) : [];
  const automatic = !own.some(Boolean);
  const tethered = previous?.name === name && !part.notice && !untethered.has(model.network);
  const kept = tethered ? keptPlaces(ids, previous.places) : [];
  const given = ids.map((_, node) => own[node] ?? kept[node]);
  const placed = given.filter((point) => point !== undefined);
  const points =
    placed.length === given.length ? placed : yield* complete(outlineOf(model, part), given, name);
  const places = new Map(ids.map((id, node) => [id, points[node]]));
  const arrangement = { name, places, automatic };
  arrangements.set(part, (arrangements.get(part) ?? new Map()).set(name, arrangement));
  return arrangement;
}

/**
 * @param {Outline} outline @param {(Point | undefined)[]} given @param {string} name
 * @returns {Generator<void, Point[]>}
 */
function* complete(outline, given, name) {
  const placed = given.filter((point) => point !== undefined);
  if (placed.length > 1) return yield* fillIn(outline, given);

  const force = name === "force" || (name === "auto" && !hasDirection(outline));
  const points = yield* force ? forceLayout(outline) : layeredLayout(outline);
  // A single given position sets no scale, so it only shifts the whole drawing.
  const anchor = points[given.indexOf(placed[0])];
  const [origin, target] = placed[0] ? [anchor, placed[0]] : Array(2).fill({ x: 0, y: 0 });
  return points.map(({ x, y }) => ({
    x: target.x + Math.round((x - origin.x) * SPACING),
    y: target.y + Math.round((y - origin.y) * SPACING),
  }));
}

/**
 * Whether a layered layout suits the network. It does not suit a mesh of two-way links, unless one
 * source feeds a whole side and one sink drains another. A small mesh is layered unless most of its
 * nodes are terminals.
 * @param {Outline} outline
 */
function hasDirection({ count, pairs, sources, sinks }) {
  const terminals = [...sources, ...sinks];
  const mesh = pairs.filter((pair) => pair.twoWay).length > pairs.length * MESH_SHARE;
  if (count <= 16) return !(mesh && count > 6 && terminals.length > count / 2);
  if (!mesh) return terminals.length > 0;
  const fansOut = (/** @type {number} */ node) =>
    pairs.filter(({ from, to, twoWay }) => !twoWay && (from === node || to === node)).length >= 4;
  return terminals.length === 2 && terminals.every(fansOut);
}

/** Of nodes that share coordinates, only the first keeps them. @param {Partial<Point>[]} nodes */
function ownPlaces(nodes) {
  const seen = new Set();
  return nodes.map(({ x = NaN, y = NaN }) => {
    if (!Number.isFinite(x) || !Number.isFinite(y) || seen.has(`${x} ${y}`)) return undefined;
    seen.add(`${x} ${y}`);
    return { x, y };
  });
}

/** @param {string[]} ids @param {Map<string, Point>} before */
function keptPlaces(ids, before) {
  const kept = ids.map((id) => before.get(id));
  const added = ids.filter((id) => !before.has(id));
  const present = new Set(ids);
  const gone = [...before.keys()].filter((id) => !present.has(id));
  const renamed = added.length === 1 && gone.length === 1;
  if (renamed) return kept.with(ids.indexOf(added[0]), before.get(gone[0]));
  return added.length > ids.length / 2 ? [] : kept;
}
