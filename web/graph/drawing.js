// One live drawing: lays out what it is shown, follows the camera, and repaints what changed.

import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { Frame } from "./frame.js";
import { clamp, grown, overhang } from "./geometry/plane.js";
import { arrange } from "./layout/index.js";
import { inSlices } from "./layout/slices.js";
import { modelOf } from "./model.js";
import { Painter } from "./painter.js";
import { partOf } from "./part.js";
import { bestProjection } from "./projection.js";
import { sceneBounds } from "./scene/measure.js";

/** @import { Point } from "./geometry/plane.js" */
/** @import { Arrangement } from "./layout/index.js" */
/** @import { Part } from "./part.js" */
/** @import { Projection, Sheet } from "./projection.js" */
/** @import { GraphProps } from "./props.js" */
/** @import { Scene } from "./scene/scene.js" */

/** Text and nodes are drawn between these multiples of their natural size. */
const MAGNIFIED = { least: 0.9, most: 1.45, mostWhenLarge: 2.4 };
/** Room for the legend and the buttons. */
const FOOT = 44;
const MOST_MEASURED = 400;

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
  }

  /** @param {GraphProps} props */
  show(props) {
    const before = this.props;
    this.props = props;
    const model = modelOf(props.document);
    const part = partOf(model, props.solution?.cut);
    const laying = this.#laying;
    if (before?.documentKey !== props.documentKey) this.sheet = this.projection = null;
    else if (laying?.part === part && laying.layout === props.layout) return this.#step(before);

    laying?.abandon();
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
    if (!this.projection || lost || moved.length > Math.max(1, places.length / 2)) this.fit();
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
    if (same("solution", "step", "view", "selection", "highlight", "decorations", "large")) return;
    if (!same("solution")) sheet.frame = this.#newFrame();
    const touched = sheet.frame.show(props);
    if (!same("large") || (this.fitted && sheet.frame.outliers !== this.#outliers))
      return this.fit();
    if (!same("solution") || !scene) return this.#redraw();
    this.painter.paint(scene.items, scene.update(touched), !same("step"));
    this.changed();
  }

  /** @param {number} w @param {number} h */
  resize(w, h) {
    const [dx, dy] = [w - this.size.w, h - this.size.h];
    if (!w || !h || (!dx && !dy)) return;
    this.size = { w, h };
    if (this.fitted) this.fit();
    else this.#moveCamera(this.camera.k, this.camera.x + dx / 2, this.camera.y + dy / 2);
  }

  /** Show the whole network as large as it looks well. */
  fit() {
    const { sheet, size } = this;
    if (!sheet || !size.w) return;
    const margin = clamp(size.w / 25 - 12, 3, 36);
    const room = { w: size.w - 2 * margin, h: Math.max(size.h / 2, size.h - FOOT - margin) };
    const projection = (this.projection = bestProjection(sheet, room));
    this.fitted = true;
    this.#outliers = sheet.frame.outliers;
    const extent = projection.extent(sheet);
    const largest = this.#mostMagnified() * projection.comfortable * 1.3;
    const fitting = (/** @type {number} */ dx, /** @type {number} */ dy) =>
      Math.min(
        largest,
        Math.max(room.w - dx, room.w / 3) / extent.w,
        Math.max(room.h - dy, room.h / 3) / extent.h,
      );
    let k = fitting(48, 48);
    let centre = { x: extent.x, y: extent.y };
    // What sticks out beyond the nodes is known only once it is drawn.
    for (let pass = 0; pass < 2 && sheet.part.edges.length <= MOST_MEASURED; pass++) {
      const spread = this.#spreadAt(k);
      const scene = projection.scene(sheet, spread);
      scene.update(null);
      const drawn = sceneBounds(scene);
      const badges = grown(
        { ...extent, w: extent.w * spread, h: extent.h * spread },
        scene.detail.radius * 2.4,
      );
      centre = { x: drawn.x / spread, y: drawn.y / spread };
      const beyond = (/** @type {number} */ reach, /** @type {number} */ nodes) =>
        (reach / spread - nodes) * k;
      k = fitting(beyond(drawn.w + 8, extent.w), beyond(Math.max(drawn.h, badges.h), extent.h));
    }
    this.#zoom.scaleExtent([k / 6, Math.max(k, projection.comfortable) * 8]);
    this.spread = this.#spreadAt(k);
    this.#moveCamera(k, size.w / 2 - k * centre.x, margin / 2 + room.h / 2 - k * centre.y);
    this.#redraw();
  }

  #mostMagnified() {
    return this.props?.large ? MAGNIFIED.mostWhenLarge : MAGNIFIED.most;
  }

  /** @param {number} k Pixels between neighbouring nodes. */
  #spreadAt(k) {
    const least = MAGNIFIED.least * (this.props?.large && this.size.w > 700 ? 1.3 : 1);
    return k / clamp(k / (this.projection?.comfortable ?? k), least, this.#mostMagnified());
  }

  /** After a zoom, draw again at the level of detail that now suits. */
  #refocus() {
    const spread = this.#spreadAt(this.camera.k);
    if (Math.abs(Math.log(spread / this.spread)) < 0.05) return;
    this.spread = spread;
    this.#redraw();
  }

  #redraw() {
    if (!this.sheet || !this.projection) return;
    this.scene = this.projection.scene(this.sheet, this.spread);
    this.scene.update(null);
    this.painter.paint(this.scene.items);
    this.#aim();
  }

  #aim() {
    const { x, y } = this.camera;
    this.root.setAttribute("transform", `translate(${x} ${y}) scale(${this.magnification})`);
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
    const [dx, dy] = [clamp(x, 20, this.size.w - 20) - x, clamp(y, 20, this.size.h - FOOT) - y];
    if (dx || dy) this.panBy(dx, dy);
  }

  /** Pixels to a unit of the scene. */
  get magnification() {
    return this.camera.k / this.spread;
  }

  /** @param {Point} point Of the scene. */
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
