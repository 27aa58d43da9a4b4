// A frame turned into shapes, and kept up to date by redoing only what a step touched.

import { lengthOf } from "../geometry/curve.js";
import { Grid } from "../geometry/grid.js";
import { Placer } from "../geometry/labels.js";
import { boundsOf, grown } from "../geometry/plane.js";
import {
  routeAlongRow,
  routeBetween,
  routeLoops,
  routeOutside,
  widestOpening,
} from "../geometry/routing.js";
import { Bundles } from "./bundles.js";
import { foregroundOf } from "./close-up.js";
import { Crowd } from "./crowd.js";
import { drawArc } from "./edges.js";
import { Lettering } from "./tag-placement.js";
import { arcsOf, lookOf } from "./appearance.js";
import { drawNode } from "./nodes.js";
import { regionsOf } from "./regions.js";
import { arcTags, nodeTags } from "./tags.js";

/** @import { Frame } from "../frame.js" */
/** @import { Curve } from "../geometry/curve.js" */
/** @import { Body, Box, Point } from "../geometry/plane.js" */
/** @import { Part } from "../drawn-part.js" */
/** @import { Touched } from "../../model/replay.js" */
/** @import { Bundle } from "./bundles.js" */
/** @import { CloseUp } from "./close-up.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { Owner } from "./tag-placement.js" */
/** @import { Arc } from "./appearance.js" */
/** @import { Item, Shape } from "./shapes.js" */
/** @import { Tag } from "./tags.js" */

/** @typedef {Owner & {arc: Arc, line: Curve}} DrawnArc */

/** Up to this many edges, every update starts over, so a moment looks the same however it is reached. */
const ALWAYS_REDRAWN = 90;
const THOROUGHLY_LETTERED = 400;
const LABEL_MARGIN = 36;

/** @param {Tag} tag */
const byRank = (tag) => tag.rank;

export class Scene {
  /** @type {Map<string, Item>} */
  items = new Map();
  /** @type {Map<number, Owner & {body: Body}>} The nodes on show. */
  nodes = new Map();
  /** @type {{shapes: Shape[], numbers: Box[]} | null} The rungs, if nodes stand at their heights. */
  ladder = null;
  /** @type {Grid<Body>} */
  #obstacles = new Grid();
  /** @type {Set<string>} */
  #changed = new Set();

  /**
   * @param {Frame} frame @param {Part} part
   * @param {Map<number, Point>} points Of the part's nodes and the trace's helpers.
   * @param {Detail} detail
   * @param {Box} [view] What is on the screen, if labels should keep to it.
   * @param {CloseUp} [closeUp] Given for a large network, the rest of which is merged.
   */
  constructor(frame, part, points, detail, view, closeUp) {
    this.view = view;
    this.frame = frame;
    this.points = points;
    this.detail = detail;
    this.size = Math.max(part.edges.length, part.nodes.length);
    this.extent = boundsOf(part.nodes.map((node) => this.#at(node)));
    this.lettering = this.#newLettering();
    this.part = part;
    this.bundles = new Bundles(frame, points);
    this.crowd = closeUp && new Crowd(frame, part, points, closeUp);
    if (!closeUp) this.bundles.keep(points.keys(), [...part.edges, ...frame.helperEdgeNumbers]);
  }

  /** @param {Touched | null} touched Null redraws all. @returns {Set<string>} Keys of the items to repaint. */
  update(touched) {
    this.#changed = new Set();
    const moved = this.crowd && this.#bringForward(this.crowd);
    if (touched && this.size > ALWAYS_REDRAWN) {
      this.#redrawSome(
        { ...touched, nodes: new Set([...touched.nodes, ...(moved?.nodes ?? [])]) },
        -1,
        moved?.bundles,
      );
    } else this.#redrawAll();
    for (const [key, item] of this.crowd?.update(touched, this.detail) ?? []) {
      if (item.shapes.length > 0) this.items.set(key, item);
      else this.items.delete(key);
      this.#changed.add(key);
    }
    return this.#changed;
  }

  /** @param {Crowd} crowd */
  #bringForward({ closeUp }) {
    const { nodes, edges } = foregroundOf(this.frame);
    const own = this.frame.model.edges.length;
    const drawn = edges.filter((edge) => edge >= own || this.part.has(edge));
    return this.bundles.keep([...closeUp.nodes, ...nodes], [...closeUp.edges, ...drawn]);
  }

  /** @param {number} node @param {Point} point */
  move(node, point) {
    this.points.set(node, point);
    if (this.size <= ALWAYS_REDRAWN) return this.update(null);
    this.#changed = new Set();
    this.#redrawSome({ nodes: new Set([node]), edges: new Set() }, node);
    return this.#changed;
  }

  /** @returns {DrawnArc[]} */
  get arcs() {
    return this.bundles.all.flatMap((bundle) => bundle.arcs);
  }

  #redrawAll() {
    this.#changed = new Set(this.items.keys());
    this.items.clear();
    this.nodes.clear();
    this.#obstacles = new Grid();
    for (const node of this.bundles.nodes) this.#drawNode(node);
    for (const bundle of this.bundles.all) this.#drawBundle(bundle);
    for (const [key, shapes] of regionsOf(this)) this.#put(key, "side", shapes);
    this.#put("ladder", "side", this.ladder?.shapes ?? []);
    // Short edges have the fewest spots, so they choose first.
    const arcs = this.arcs.sort((a, b) => lengthOf(a.line) - lengthOf(b.line));
    const owners = [...this.nodes.values(), ...arcs];
    const letter = (/** @type {(tag: Tag) => number} */ urgency) => {
      this.lettering = this.#newLettering();
      for (const owner of owners) this.lettering.avoid(owner);
      return this.lettering.place(owners, urgency);
    };
    // Place labels in a fixed order, so that they stay put. If a few do not fit, try again with
    // those first. If that fails too, place them by rank.
    const squeezed = new Set();
    for (let tries = this.size <= ALWAYS_REDRAWN ? 3 : 0; tries > 0; tries--) {
      const labels = letter((tag) => Number(squeezed.has(tag)));
      const { dropped } = this.lettering;
      if (dropped.length === 0) return this.#putAll(labels);
      if (dropped.length > 3) break;
      for (const tag of dropped) squeezed.add(tag);
    }
    this.#putAll(letter(byRank));
  }

  /** @param {Touched} touched @param {number} moved @param {Bundle[]} [altered] */
  #redrawSome({ nodes, edges }, moved, altered = []) {
    const bundles = new Set([
      ...altered,
      ...[...edges].flatMap((edge) => this.bundles.byEdge.get(edge) ?? []),
    ]);
    const redrawn = new Set(
      [...nodes].filter((node) => this.bundles.nodes.has(node) || this.nodes.has(node)),
    );
    for (const node of redrawn) {
      if (node !== moved && this.nodes.has(node) === this.frame.showsNode(node)) continue;
      for (const bundle of this.bundles.at(node)) bundles.add(bundle);
    }
    // A node's labels can show the flow through it, so they change with its edges.
    for (const { a, b } of bundles) {
      for (const end of [a, b]) if (this.nodes.get(end)?.tags.length) redrawn.add(end);
    }
    for (const node of redrawn) this.#erase(this.nodes.get(node));
    for (const bundle of bundles) for (const arc of bundle.arcs) this.#erase(arc);
    /** @type {Owner[]} */
    const owners = [...redrawn].flatMap((node) => this.#drawNode(node) ?? []);
    for (const bundle of bundles) owners.push(...this.#drawBundle(bundle));
    for (const owner of owners) this.lettering.avoid({ ...owner, line: undefined });
    this.#putAll(this.lettering.place(owners, byRank));
  }

  /** @param {Owner | undefined} owner */
  #erase(owner) {
    if (!owner) return;
    if (owner.body) this.#obstacles.remove(owner.body);
    const own = [owner.key, `${owner.key} glow`];
    for (const key of [...own, ...this.lettering.release(owner)]) {
      if (this.items.delete(key)) this.#changed.add(key);
    }
  }

  /** @param {number} node */
  #drawNode(node) {
    if (!this.bundles.nodes.has(node) || !this.frame.showsNode(node))
      return void this.nodes.delete(node);
    const look = lookOf(this.frame, node);
    // The rungs give the heights, and a label on every node would only repeat them.
    if (this.ladder && look.note === this.frame.mark(node)) look.note = "";
    const { shapes, glows, body, named, speck } = drawNode(look, this.#at(node), this.detail);
    const key = `n${node}`;
    const data = look.helper ? { helper: look.name } : { node: look.id };
    this.#put(key, "nodes", shapes, data);
    this.#put(`${key} glow`, "glows", glows);
    const tags = nodeTags(look, named, this.detail).filter(
      (tag) => tag.rank >= this.detail.leastRank,
    );
    const opening = tags.length > 0 ? widestOpening(body, this.#neighbours(node)) : 0;
    const owner = { key, body, speck, tags, opening, data };
    this.nodes.set(node, owner);
    this.#obstacles.add(body);
    return owner;
  }

  /** @param {Bundle} bundle */
  #drawBundle(bundle) {
    const { frame, detail } = this;
    const [a, b] = [this.nodes.get(bundle.a)?.body, this.nodes.get(bundle.b)?.body];
    if (!a || !b) return (bundle.arcs = []);
    const backwards = (/** @type {Arc} */ arc) =>
      frame.ends(arc.edge)[arc.direction > 0 ? 0 : 1] !== bundle.a;
    // Arcs keep to the left, so opposite ones never cross.
    const arcs = bundle.edges
      .toSorted((one, other) => one - other)
      .flatMap((edge) => arcsOf(frame, edge))
      .sort((one, other) => Number(backwards(one)) - Number(backwards(other)));
    const routes = this.#route(bundle, a, b, arcs.length);
    arcs.forEach(({ edge }, lane) => {
      if (!frame.returnEdges.includes(edge)) return;
      routes[lane] = routeOutside(
        a,
        b,
        [...this.nodes.values()].map((node) => node.body),
      );
    });
    bundle.arcs = arcs.map((arc, lane) => {
      const [from, to] = backwards(arc) ? [b, a] : [a, b];
      const route = /** @type {Curve} */ (
        backwards(arc) ? routes[lane].toReversed() : routes[lane]
      );
      const { shapes, glows, open, marks, ring, layer } = drawArc(arc, route, from, to, detail);
      const key = `e${arc.edge}${arc.direction < 0 ? "r" : ""}`;
      const helper = arc.edge >= frame.model.edges.length;
      const data = helper ? { helper: arc.kind } : { edge: arc.edge, direction: arc.direction };
      this.#put(key, layer, shapes, data);
      // Behind thousands of edges, a lit path would be lost.
      this.#put(`${key} glow`, detail.dots && (ring || !arc.selected) ? "beams" : "glows", glows);
      const tags = arcTags(arc, detail.dots).filter((tag) => tag.rank >= detail.leastRank);
      return { key, arc, line: open, marks, ring, sought: Boolean(arc.name), tags, data };
    });
    return bundle.arcs;
  }

  /** @param {Bundle} bundle @param {Body} a @param {Body} b @param {number} count */
  #route(bundle, a, b, count) {
    const { lane, dots } = this.detail;
    if (a === b) return routeLoops(a, count, this.#neighbours(bundle.a), lane);
    const route = this.ladder && a.y === b.y ? routeAlongRow : routeBetween;
    return route(a, b, count, {
      lane,
      obstacles: dots ? null : this.#obstacles,
      centre: this.extent,
    });
  }

  /**
   * Neighbours by the document's edges only, so that labels stay put as helpers come and go.
   * @param {number} node
   */
  #neighbours(node) {
    const own = this.frame.model.edges.length;
    return this.bundles
      .at(node)
      .filter(
        ({ a, b, edges }) => a !== b && (edges[0] < own || node >= this.frame.model.nodes.length),
      )
      .map(({ a, b }) => this.#at(a === node ? b : a));
  }

  /** @param {number} node */
  #at(node) {
    return /** @type {Point} */ (this.points.get(node));
  }

  #newLettering() {
    const placer = new Placer(grown(this.extent, LABEL_MARGIN + this.detail.radius), this.view);
    for (const number of this.ladder?.numbers ?? []) placer.taken.add(number);
    return new Lettering(placer, this.detail, this.size <= THOROUGHLY_LETTERED);
  }

  /** @param {string} key @param {Item["layer"]} layer @param {Shape[]} shapes @param {Item["data"]} [data] */
  #put(key, layer, shapes, data) {
    if (shapes.length === 0) return;
    this.items.set(key, { layer, shapes, data });
    this.#changed.add(key);
  }

  /** @param {Map<string, Item>} items */
  #putAll(items) {
    for (const [key, item] of items) {
      this.items.set(key, item);
      this.#changed.add(key);
    }
  }
}
