// The quiet parts of a large network, merged: all the edges or nodes that look alike in one region
// are one path, where an element for each would take seconds to paint.

import { boundsOf, clamp, distance, distanceToSegment, overlap } from "../geometry/plane.js";
import { edgeStyles, nodeStyles, paintOf } from "./crowd-styles.js";
import { segments } from "./shapes.js";

/** @import { Part } from "../drawn-part.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Box, Point } from "../geometry/plane.js" */
/** @import { Touched } from "../../model/replay.js" */
/** @import { CloseUp } from "./close-up.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { Item } from "./shapes.js" */

/**
 * @typedef {object} Member An edge, or a node as a line of no length.
 * @property {Point} a
 * @property {Point} b
 * @property {number} pair The same for members that lie on one another.
 * @property {number} region
 * @property {string[]} styles
 *
 * @typedef {{style: string, region: number, members: Set<Member>}} Batch
 */

/** A step repaints only the regions that it touches, and a browser only those in view. */
const EDGES_A_REGION = 1500;

export class Crowd {
  /** @type {Map<number, Member>} */
  #edges = new Map();
  /** @type {Map<number, Member>} */
  #nodes = new Map();
  /** @type {Map<string, Batch[]>} By style, then by region. */
  #batches = new Map();

  /**
   * @param {Frame} frame @param {Part} part @param {Map<number, Point>} points
   * @param {CloseUp} closeUp What it holds is drawn singly, and what lies beyond its reach not at all.
   */
  constructor(frame, part, points, closeUp) {
    this.frame = frame;
    this.closeUp = closeUp;
    const { x, y, w, h } = boundsOf(points.values());
    const side = Math.ceil(Math.sqrt(part.edges.length / EDGES_A_REGION));
    const cell = (/** @type {number} */ share) =>
      clamp(Math.floor((share + 0.5) * side), 0, side - 1);
    const count = frame.model.nodes.length + frame.helperNodes.length;
    /** @param {Map<number, Member>} members @param {number} key @param {number} from @param {number} to */
    const enlist = (members, key, from, to) => {
      const [a, b] = [points.get(from), points.get(to)];
      if (!a || !b) return;
      const span = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, w: Math.abs(a.x - b.x), h: Math.abs(a.y - b.y) }; // prettier-ignore
      if (closeUp.reach && !overlap(span, closeUp.reach)) return;
      const region = cell((span.x - x) / (w || 1)) * side + cell((span.y - y) / (h || 1));
      const pair = Math.min(from, to) * count + Math.max(from, to);
      members.set(key, { a, b, pair, region, styles: [] });
    };
    for (const edge of part.edges.concat(frame.helperEdgeNumbers)) {
      if (!closeUp.edges.has(edge)) enlist(this.#edges, edge, ...frame.ends(edge));
    }
    for (const node of part.nodes) {
      if (!closeUp.nodes.has(node)) enlist(this.#nodes, node, node, node);
    }
  }

  /**
   * @param {Touched | null} touched Null redraws all. @param {Detail} detail
   * @returns {Map<string, Item>} The paths that changed; one that is gone has no shapes.
   */
  update(touched, detail) {
    /** @type {Set<Batch>} */
    const changed = new Set(touched ? [] : [...this.#batches.values()].flat());
    for (const edge of touched?.edges ?? this.#edges.keys()) {
      const member = this.#edges.get(edge);
      if (member) this.#restyle(member, edgeStyles(this.frame, edge), changed);
    }
    for (const node of touched?.nodes ?? this.#nodes.keys()) {
      const member = this.#nodes.get(node);
      if (member) this.#restyle(member, nodeStyles(this.frame, node, detail), changed);
    }
    return new Map(
      [...changed].map((batch) => [`${batch.style} in ${batch.region}`, drawBatch(batch, detail)]),
    );
  }

  /** @param {Member} member @param {string[]} styles @param {Set<Batch>} changed */
  #restyle(member, styles, changed) {
    for (const style of member.styles) {
      if (!styles.includes(style)) this.#batch(style, member, changed).delete(member);
    }
    for (const style of styles) {
      if (!member.styles.includes(style)) this.#batch(style, member, changed).add(member);
    }
    member.styles = styles;
  }

  /** @param {string} style @param {Member} member @param {Set<Batch>} changed */
  #batch(style, { region }, changed) {
    const regions = this.#batches.get(style) ?? [];
    this.#batches.set(style, regions);
    changed.add((regions[region] ??= { style, region, members: new Set() }));
    return regions[region].members;
  }

  /** The styles on show, for the legend. */
  get styles() {
    const used = [...this.#batches].filter(([, all]) => all.some(({ members }) => members.size));
    return used.map(([style]) => style);
  }

  /** The nearest node within `reach`. @param {Point} point @param {number} reach */
  nodeAt(point, reach) {
    let nearest = null;
    for (const [node, { a }] of this.#nodes) {
      const gap = distance(point, a);
      if (gap < reach && this.frame.showsNode(node)) [nearest, reach] = [node, gap];
    }
    return nearest;
  }

  /** The nearest of the document's edges within `reach`. @param {Point} point @param {number} reach */
  edgeAt(point, reach) {
    let nearest = null;
    for (const [edge, { a, b, styles }] of this.#edges) {
      if (styles.length === 0 || edge >= this.frame.model.edges.length) continue;
      const gap = distanceToSegment(point, a, b);
      if (gap < reach) [nearest, reach] = [edge, gap];
    }
    return nearest;
  }
}

/** @param {Batch} batch @param {Detail} detail @returns {Item} */
function drawBatch({ style, members }, detail) {
  const { layer, paints } = paintOf(style, detail);
  const drawn = new Set();
  /** @type {Point[]} */
  const ends = [];
  for (const { a, b, pair } of members) {
    if (!drawn.has(pair)) ends.push(a, b);
    drawn.add(pair);
  }
  const shapes = ends.length > 0 ? paints.map((paint) => segments(ends, paint)) : [];
  return { layer, shapes, data: { merged: style } };
}
