// From a document's coordinates, at any scale, to a plane where neighbouring nodes are about 1 apart.
// A left-to-right diagram may also be stretched or stood upright to suit the screen; a map never is,
// except that degrees of longitude are narrowed to their true length.

import { Frame } from "./frame.js";
import { boundsOf, clamp, nearestGaps, separate } from "./geometry/plane.js";
import { placeHelpers } from "./layout/helper-nodes.js";
import { SPACING } from "./layout/outline.js";
import { detailAt, FULL_RADIUS } from "./scene/level-of-detail.js";
import { arcsOf } from "./scene/appearance.js";
import { closeUpOf, isMerged } from "./scene/close-up.js";
import { sizeNode } from "./scene/nodes.js";
import { Scene } from "./scene/scene.js";
import { arcTags } from "./scene/tags.js";

/** @import { Box, Point } from "./geometry/plane.js" */
/** @import { Arrangement } from "./layout/index.js" */
/** @import { Part } from "./drawn-part.js" */

/** @typedef {{frame: Frame, part: Part, arrangement: Arrangement}} Sheet A network, laid out. */
/** @typedef {{w: number, h: number}} Size */

const SMALL = 60;
/** Beyond this magnification of the type, a larger drawing scores no better. */
const AMPLE = 1.4;
const MOST_MEASURED = 300;
const MOST_SEPARATED = 150;
const STRETCHES = [1.2, 1, 1.45, 0.85, 1.75, 0.7, 2.2, 0.58, 2.8];
const STRETCHES_OF_LARGE = [1, 1.25, 0.8];

export class Projection {
  /** Whether nodes stand at their heights, and not where the document has them. */
  elevated = false;

  /** @param {Sheet} sheet @param {{unit: number, upright: boolean, stretch: number}} shape */
  constructor(sheet, shape) {
    const { unit, upright, stretch } = (this.shape = shape);
    this.origin = boundsOf(sheet.arrangement.places.values());
    this.upright = upright;
    this.unitX = unit / Math.max(1, stretch);
    this.unitY = unit * Math.min(1, stretch);
    const bodies = this.#bodies(sheet);
    /** The least spread (distance between neighbouring nodes) at which names fit inside nodes. */
    this.namesNeed = spreadFor(bodies, 13, 24, 22);
    this.labelWidth = widestLabel(sheet);
    /** The spread at which nothing feels crowded. */
    this.comfortable = Math.max(112, spreadFor(bodies, FULL_RADIUS, this.labelWidth + 50, 68));
  }

  /** @param {Sheet} sheet */
  #bodies({ frame, part, arrangement }) {
    return part.nodes.slice(0, MOST_MEASURED).map((node) => {
      const place = arrangement.places.get(frame.model.nodes[node].id) ?? this.origin;
      return { ...this.apply(place), name: frame.model.nameOf(node) };
    });
  }

  /** The size of the box around the document's nodes, without helpers. */
  get ownSize() {
    const { x, y, w, h } = this.origin;
    const corner = this.apply({ x: x + w, y: y + h });
    return { w: corner.x, h: corner.y };
  }

  /** @param {Point} place */
  apply(place) {
    const [x, y] = [place.x - this.origin.x, place.y - this.origin.y];
    return { x: (this.upright ? y : x) / this.unitX, y: (this.upright ? x : y) / this.unitY };
  }

  /** Rounded to about a hundredth of the distance between nodes. @param {Point} point */
  invert(point) {
    const [x, y] = [point.x * this.unitX, point.y * this.unitY];
    const decimals = clamp(Math.ceil(1.5 - Math.log10(this.unitX)), 0, 100);
    return {
      x: Number((this.origin.x + (this.upright ? y : x)).toFixed(decimals)),
      y: Number((this.origin.y + (this.upright ? x : y)).toFixed(decimals)),
    };
  }

  /** Every node's point, helpers included. @param {Sheet} sheet @param {number} spread */
  points({ frame, part, arrangement }, spread) {
    const { model } = frame;
    /** @type {Map<number, Point>} */
    const points = new Map();
    for (const node of part.nodes) {
      points.set(node, this.apply(arrangement.places.get(model.nodes[node].id) ?? this.origin));
    }
    placeHelpers(frame, part.edges, points, this.upright);
    for (const point of points.values()) {
      point.x *= spread;
      point.y *= spread;
    }
    return points;
  }

  /**
   * A scene not yet drawn.
   * @param {Sheet} sheet @param {number} spread @param {Box} [view] Labels keep to it.
   * @param {Box} [visible] A large network is drawn only around it.
   */
  scene(sheet, spread, view, visible) {
    const { frame, part } = sheet;
    const points = this.points(sheet, spread);
    const closeUp = isMerged(part) ? closeUpOf(frame, part, points, spread, visible) : undefined;
    const detail = detailAt(closeUp?.spacing ?? spread, this, part);
    // On a map, two junctions may be closer than their discs are wide.
    if (sheet.part.nodes.length <= MOST_SEPARATED) {
      separate([...points.values()].slice(0, sheet.part.nodes.length), detail.radius * 2.9);
    }
    return new Scene(frame, part, points, detail, view, closeUp);
  }

  /** The box around the nodes on show. @param {Sheet} sheet */
  extent(sheet) {
    const { frame } = sheet;
    const shown = (/** @type {number} */ node) =>
      node < frame.model.nodes.length || frame.showsNode(node);
    return boundsOf(
      [...this.points(sheet, 1)].flatMap(([node, point]) => (shown(node) ? point : [])),
    );
  }
}

/**
 * The widest edge label, from the document alone so that nothing moves when an answer arrives.
 * @param {Sheet} sheet
 */
function widestLabel({ frame: { model }, part }) {
  const bare = new Frame(model, null);
  const tags = part.edges
    .slice(0, SMALL)
    .flatMap((edge) => arcsOf(bare, edge).flatMap((arc) => arcTags(arc)));
  return Math.max(28, ...tags.map((tag) => tag.w));
}

/**
 * The least spread that leaves gaps of `across` or `down` between named nodes.
 * @param {(Point & {name: string})[]} nodes @param {number} radius @param {number} across @param {number} down
 */
function spreadFor(nodes, radius, across, down) {
  const sizes = nodes.map(({ name }) => sizeNode(name, { radius, namesInside: true }));
  if (nodes.length > SMALL) return Math.max(...sizes.map(({ w }) => w)) + across;
  let spread = 0;
  nodes.forEach((a, i) => {
    nodes.slice(0, i).forEach((b, j) => {
      const wide = ((sizes[i].w + sizes[j].w) / 2 + across) / Math.abs(a.x - b.x);
      const tall = ((sizes[i].h + sizes[j].h) / 2 + down) / Math.abs(a.y - b.y);
      spread = Math.max(spread, Math.min(wide, tall, sizes[i].w + sizes[j].w + across));
    });
  });
  return spread;
}

/** The distance between neighbouring nodes, in the document's units. @param {Point[]} places */
function unitOf(places) {
  const gaps = nearestGaps(places);
  const typical = gaps[gaps.length >> 1] ?? SPACING;
  return places.length <= SMALL ? Math.max(gaps[0] ?? SPACING, typical * 0.6) : typical;
}

/**
 * The projection that draws `sheet` largest in `room`. A trace's helpers may stretch it but never
 * turn it, so that the network stays recognisable from step to step.
 * @param {Sheet} sheet @param {Size} room
 */
export function bestProjection(sheet, room) {
  const { automatic, places } = sheet.arrangement;
  const small = sheet.part.nodes.length <= SMALL;
  const diagram = automatic || (small && runsRightwards(sheet));
  const stretches = diagram
    ? small
      ? STRETCHES
      : STRETCHES_OF_LARGE
    : [mapStretch(sheet.arrangement)];
  const turns = diagram && room.w < room.h * 1.25 ? [false, true] : [false];
  const unit = unitOf([...places.values()]);
  const choices = turns.flatMap((upright) =>
    stretches.map((stretch) => new Projection(sheet, { unit, upright, stretch })),
  );
  const plain = best(choices, room, (projection) => projection.ownSize);
  if (!small || !sheet.frame.outliers) return plain;
  const alike = choices.filter(({ upright }) => upright === plain.upright);
  return best(alike, room, (projection) => projection.extent(sheet));
}

/**
 * The projection that allows the largest type. In a cramped view, filling the room counts too.
 * @param {Projection[]} choices The earlier distort less, so a later one must be clearly better.
 * @param {Size} room @param {(projection: Projection) => Size} sizeOf
 */
function best(choices, room, sizeOf) {
  const rated = choices.map((projection) => {
    const { w, h } = sizeOf(projection);
    const across = room.w / (w * projection.comfortable + 70);
    const down = room.h / (h * projection.comfortable + 90);
    const size = Math.min(across, down, AMPLE);
    const used = (size / Math.max(across, down)) ** (0.3 * (1 - size / AMPLE));
    return { projection, score: size * used * (projection.upright ? 0.9 : 1) };
  });
  return rated.reduce((kept, next) => (next.score > kept.score * 1.03 ? next : kept)).projection;
}

/**
 * How long a unit of x is against one of y: less than 1 where they seem to be degrees. No file says
 * so, but degrees have decimals, and a region's latitudes lie well clear of zero.
 * @param {Arrangement} arrangement
 */
function mapStretch({ automatic, places }) {
  const { x, y, w, h } = boundsOf(places.values());
  const onEarth = Math.abs(x) + w / 2 <= 180 && Math.abs(y) + h / 2 <= 85;
  if (automatic || !onEarth || Math.abs(y) < 0.75 * h) return 1;
  const isFine = (/** @type {number} */ value) => Number(value.toFixed(1)) !== value;
  const fine = [...places.values()].filter((place) => isFine(place.x) && isFine(place.y));
  return fine.length > places.size / 2 ? Math.cos((y * Math.PI) / 180) : 1;
}

/** Whether every source is at the far left and every sink at the far right. @param {Sheet} sheet */
function runsRightwards({ frame: { model }, arrangement: { places } }) {
  const { x, w } = boundsOf(places.values());
  const offsets = (/** @type {string[]} */ ids) =>
    ids.map((id) => ((places.get(id)?.x ?? x) - x) / w);
  const [sources, sinks] = [offsets(model.network.sources), offsets(model.network.sinks)];
  return Math.min(...sources) < -0.45 && Math.max(...sinks) > 0.45;
}
