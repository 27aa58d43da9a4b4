// One live drawing: lays out what it is shown, follows the camera, and repaints what changed.

import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { fitting, spreadAt } from "./fitting.js";
import { Frame } from "./frame.js";
import { clamp, distance, overhang } from "./geometry/plane.js";
import { elevationOf } from "./layout/elevation.js";
import { arrange } from "./layout/index.js";
import { inSlices } from "./layout/time-slices.js";
import { modelOf } from "../model/indexed-network.js";
import { Painter, prefersStillness, tween } from "./painter.js";
import { partOf } from "./drawn-part.js";
import { bestProjection } from "./projection.js";

/** @import { Point } from "./geometry/plane.js" */
/** @import { Arrangement } from "./layout/index.js" */
/** @import { Part } from "./drawn-part.js" */
/** @import { Projection, Sheet } from "./projection.js" */
/** @import { GraphProps } from "./props.js" */
/** @import { Scene } from "./scene/scene.js" */

/** The height kept free at the top for a notice. */
const HEAD = 30;
const GLIDE = { duration: 280, easing: "ease-in-out" };
/** In a larger network every frame costs too much for motion to be smooth. */
const MOST_ANIMATED = 400;
/** Moving nodes draws the whole network again in every frame. */
const MOST_CLIMBING = 40;

export class Drawing {
  /** @type {GraphProps | null} */
  props = null;
  /** @type {Sheet | null} Null while the layout is being worked out. */
  sheet = null;
  /** @type {Projection | null} */
  projection = null;
  /** @type {Scene | null} */
  scene = null;
  /** From the projection's plane to pixels. */
  camera = zoomIdentity;
  /** From the projection's plane to the scene's units. */
  spread = 1;
  size = { w: 0, h: 0 };
  /** The user has not moved the camera or a node since it was fitted. */
  fitted = true;
  /** @type {{part: Part, layout: GraphProps["layout"], abandon: () => void} | null} */
  #laying = null;
  #outliers = "";
  /** Whether the nodes had heights at the last fit. */
  #hadHeights = false;
  /** Ends the motion of nodes to their new heights, if one is under way. */
  #endClimb = () => {};
  /** Room for the legend and the buttons, as the style sheet has it. */
  #foot = 0;
  #magnified = { least: 1, most: 1, shrunk: 1 };
  #zoom;

  /** @param {SVGSVGElement} svg @param {SVGGElement} root @param {() => void} changed */
  constructor(svg, root, changed) {
    this.svg = svg;
    this.root = root;
    this.changed = changed;
    this.painter = new Painter(root);
    this.#zoom = /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */ (zoom())
      .extent(() => [
        [0, 0],
        [this.size.w, this.size.h],
      ]) // prettier-ignore
      .clickDistance(4)
      .on("zoom", ({ transform, sourceEvent }) => {
        this.camera = transform;
        if (sourceEvent) this.fitted = false;
        this.#aim();
      })
      .on("end", ({ sourceEvent }) => sourceEvent && this.#refocus());
  }

  /** Start to pan and zoom. Gestures that take precedence must be listening already. */
  listen() {
    select(this.svg).call(this.#zoom).on("dblclick.zoom", null);
  }

  dispose() {
    this.#laying?.abandon();
    this.#endClimb();
  }

  /** @param {GraphProps} props */
  show(props) {
    const before = this.props;
    this.props = props;
    const model = modelOf(props.document);
    const part = partOf(model, props.solution);
    const laying = this.#laying;
    if (before?.documentKey !== props.documentKey) this.sheet = this.projection = null;
    else if (laying?.part === part && laying.layout === props.layout) return this.#step(before);

    this.dispose();
    const previous = this.sheet?.arrangement;
    this.sheet = null;
    const work = arrange(model, part, props.layout, previous);
    const abandon = inSlices(work, (arrangement) => this.#arranged(part, arrangement, previous));
    this.#laying = { part, layout: props.layout, abandon };
    if (this.sheet) return;
    this.scene = null;
    this.painter.paint(new Map());
    this.changed();
  }

  /** @param {Part} part @param {Arrangement} arrangement @param {Arrangement} [previous] */
  #arranged(part, arrangement, previous) {
    this.sheet = { frame: this.#newFrame(), part, arrangement };
    const places = [...arrangement.places];
    const moved = places.filter(([id, { x, y }]) => {
      const was = previous?.places.get(id);
      return was?.x !== x || was.y !== y;
    });
    const view = { x: this.size.w / 2, y: this.size.h / 2, ...this.size };
    const lost = moved.some(
      ([, place]) => overhang({ ...this.#pixelOf(place), w: 0, h: 0 }, view) > 0,
    );
    const mostMoved = moved.length > Math.max(1, places.length / 2);
    if (!this.projection || this.projection.elevated || lost || mostMoved) this.fit();
    else this.#redraw();
  }

  /** @param {Point} place */
  #pixelOf(place) {
    const { x, y } = this.projection?.apply(place) ?? place;
    return { x: this.camera.applyX(x), y: this.camera.applyY(y) };
  }

  #newFrame() {
    const props = /** @type {GraphProps} */ (this.props);
    const frame = new Frame(modelOf(props.document), props.solution);
    frame.show(props);
    return frame;
  }

  /** The same network at another moment. @param {GraphProps | null} before */
  #step(before) {
    const { sheet, scene, props } = this;
    if (!sheet || !props || !before) return;
    const same = (/** @type {(keyof GraphProps)[]} */ ...names) =>
      names.every((name) => before[name] === props[name]);
    const sameMarks = same("findings", "selection", "highlight", "decorations");
    if (sameMarks && same("solution", "step", "view", "large")) return;
    this.#endClimb();
    if (!same("solution")) sheet.frame = this.#newFrame();
    const touched = sheet.frame.show(props);
    if (!same("large")) return this.fit();
    const elevated = this.projection?.elevated;
    if (sheet.frame.hasHeights !== this.#hadHeights || (elevated && !same("solution"))) {
      return this.#climb(() => this.fit());
    }
    if (elevated) return this.#climb(() => this.#redraw());
    if (this.fitted && sheet.frame.outliers !== this.#outliers) return this.glide(() => this.fit());
    if (!same("solution") || !scene) return this.#redraw();
    const fade = !same("step") && scene.size <= MOST_ANIMATED;
    this.painter.paint(scene.items, scene.update(touched), fade);
    this.changed();
  }

  /** @param {number} w @param {number} h */
  resize(w, h) {
    const [dx, dy] = [w - this.size.w, h - this.size.h];
    if (!w || !h || (!dx && !dy)) return;
    this.size = { w, h };
    this.#foot = parseFloat(getComputedStyle(this.svg).getPropertyValue("--foot")) || 0;
    if (this.fitted) this.fit();
    else this.#moveCamera(this.camera.k, this.camera.x + dx / 2, this.camera.y + dy / 2);
  }

  /** Fit the whole network into the view, up to a limit on magnification. */
  fit() {
    const { sheet, size } = this;
    if (!sheet || !size.w) return;
    const margin = clamp(size.w / 25 - 12, 3, 36);
    const top = sheet.part.notice ? HEAD : margin / 2;
    const h = Math.max(size.h / 2, size.h - this.#foot - top - margin / 2);
    const room = { w: size.w - 2 * margin, h };
    const plain = bestProjection(sheet, room);
    const projection = (this.projection = elevationOf(sheet, plain, room) ?? plain);
    this.#hadHeights = sheet.frame.hasHeights;
    const { k, centre, magnified } = fitting(sheet, projection, room, Boolean(this.props?.large));
    this.fitted = true;
    this.#outliers = sheet.frame.outliers;
    this.#magnified = magnified;
    this.#zoom.scaleExtent([k / 6, Math.max(k, projection.comfortable) * 8]);
    this.spread = spreadAt(k, projection, magnified);
    this.#moveCamera(k, size.w / 2 - k * centre.x, top + h / 2 - k * centre.y);
    this.#redraw();
  }

  /** Make a camera move, and animate it so that the eye can follow. @param {() => void} jump */
  glide(jump) {
    const { k, x, y } = this.camera;
    jump();
    if (prefersStillness() || (this.scene?.size ?? Infinity) > MOST_ANIMATED) return;
    const transform = `translate(${x}px, ${y}px) scale(${k / this.spread})`;
    this.root.animate([{ transform }, { transform: this.#transform("px") }], GLIDE);
  }

  /** Draw anew, and let the nodes travel to their new places. @param {() => void} draw */
  #climb(draw) {
    const before = [...(this.scene?.points ?? [])].map(([node, at]) => ({
      node,
      ...this.toPixels(at),
    }));
    draw();
    const { scene } = this;
    if (!scene || prefersStillness() || scene.size > MOST_CLIMBING) return;
    const journeys = before.flatMap(({ node, ...pixel }) => {
      const [from, to] = [this.toScene(pixel), scene.points.get(node)];
      return to && distance(from, to) > 1 ? { node, from, to } : [];
    });
    if (journeys.length === 0) return;
    this.#endClimb = tween(GLIDE.duration, (share) => {
      for (const { node, from, to } of journeys) {
        const [x, y] = [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share];
        scene.points.set(node, share < 1 ? { x, y } : to);
      }
      this.painter.paint(scene.items, scene.update(null));
    });
  }

  /** @param {string} unit */
  #transform(unit) {
    const { x, y } = this.camera;
    return `translate(${x}${unit}, ${y}${unit}) scale(${this.magnification})`;
  }

  /** After a zoom, draw again at the level of detail that now suits. */
  #refocus() {
    if (!this.projection) return;
    const spread = spreadAt(this.camera.k, this.projection, this.#magnified);
    if (Math.abs(Math.log(spread / this.spread)) < 0.05) return;
    this.spread = spread;
    this.#redraw();
  }

  #redraw() {
    this.#endClimb();
    if (!this.sheet || !this.projection) return;
    this.scene = this.projection.scene(this.sheet, this.spread, this.#fittedView());
    this.scene.update(null);
    this.painter.paint(this.scene.items);
    this.#aim();
  }

  /** The visible part of the scene, or undefined once the view is no longer fitted. */
  #fittedView() {
    if (!this.fitted) return undefined;
    const [w, h] = [this.size.w, this.size.h - this.#foot];
    const centre = this.toScene({ x: w / 2, y: h / 2 });
    return { ...centre, w: (w - 2) / this.magnification, h: (h - 2) / this.magnification };
  }

  #aim() {
    this.root.setAttribute("transform", this.#transform(""));
    this.changed();
  }

  /** @param {number} k @param {number} x @param {number} y */
  #moveCamera(k, x, y) {
    this.#zoom.transform(select(this.svg), zoomIdentity.translate(x, y).scale(k));
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.fitted = false;
    this.#zoom.scaleBy(select(this.svg), factor);
    this.#refocus();
  }

  /** @param {number} dx @param {number} dy In pixels. */
  panBy(dx, dy) {
    this.fitted = false;
    this.#moveCamera(this.camera.k, this.camera.x + dx, this.camera.y + dy);
  }

  /** Pan just far enough to bring a point of the scene into view. @param {Point} point */
  reveal(point) {
    const { x, y } = this.toPixels(point);
    const [dx, dy] = [
      clamp(x, 20, this.size.w - 20) - x,
      clamp(y, 20, this.size.h - Math.max(20, this.#foot)) - y,
    ];
    if (dx || dy) this.panBy(dx, dy);
  }

  /** Pixels per unit of the scene. */
  get magnification() {
    return this.camera.k / this.spread;
  }

  /** @param {Point} point In scene coordinates. */
  toPixels({ x, y }) {
    return { x: this.camera.x + x * this.magnification, y: this.camera.y + y * this.magnification };
  }

  /** @param {Point} pixel */
  toScene({ x, y }) {
    return {
      x: (x - this.camera.x) / this.magnification,
      y: (y - this.camera.y) / this.magnification,
    };
  }

  /** The document's coordinates for a point of the scene. @param {Point} point */
  toDocument({ x, y }) {
    return this.projection?.invert({ x: x / this.spread, y: y / this.spread }) ?? { x, y };
  }

  /** Show a node somewhere else, as during a drag. @param {number} node @param {Point} point */
  carry(node, point) {
    if (!this.scene) return;
    this.painter.paint(this.scene.items, this.scene.move(node, point));
    this.changed();
  }
}
