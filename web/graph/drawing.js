// One live drawing: lays out what it is shown, follows the camera, and repaints what changed.

import { Camera } from "./camera.js";
import { closingIn, fitting, spreadAt } from "./fitting.js";
import { Frame } from "./frame.js";
import { clamp, distance, overhang } from "./geometry/plane.js";
import { elevationOf } from "./layout/elevation.js";
import { arrange } from "./layout/index.js";
import { inSlices } from "./layout/time-slices.js";
import { modelOf } from "../model/indexed-network.js";
import { Painter, prefersStillness, tween } from "./painter.js";
import { partOf } from "./drawn-part.js";
import { bestProjection } from "./projection.js";
import { isMerged } from "./scene/close-up.js";

/** @import { Parts } from "../model/types.js" */
/** @import { Box, Point } from "./geometry/plane.js" */
/** @import { Arrangement } from "./layout/index.js" */
/** @import { Part } from "./drawn-part.js" */
/** @import { Projection, Sheet } from "./projection.js" */
/** @import { GraphProps, Highlight } from "./props.js" */
/** @import { Scene } from "./scene/scene.js" */

/** The height kept free at the top for a notice. */
const HEAD = 30;
const GLIDE = { duration: 280, easing: "ease-in-out" };
/** In a larger network every frame costs too much for motion to be smooth. */
const MOST_ANIMATED = 400;
/** The same, in a scene's items, of which a merged network has few. */
const MOST_GLIDING = 1500;
/** The closest zoom, in comfortable ones. A map's densest places are far denser than its usual. */
const CLOSEST = { plain: 8, merged: 60 };
const WORTH_ZOOMING = 1.15;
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
  /** @type {{part: Part, layout: GraphProps["layout"], abandon: () => void} | null} */
  #laying = null;
  /** @type {Parts | null} What a network too large to draw whole is drawn around. */
  #centre = null;
  /** @type {Highlight | null} What to zoom to once the layout is ready. */
  #awaited = null;
  #outliers = "";
  /** Whether the nodes had heights at the last fit. */
  #hadHeights = false;
  /** Ends the motion of nodes to their new heights, if one is under way. */
  #endClimb = () => {};
  #magnified = { least: 1, most: 1, shrunk: 1 };
  #fittedZoom = 1;

  /** @param {SVGSVGElement} svg @param {SVGGElement} root @param {() => void} changed */
  constructor(svg, root, changed) {
    this.svg = svg;
    this.root = root;
    this.changed = changed;
    this.painter = new Painter(root);
    this.camera = new Camera(svg, {
      moved: (byHand) => this.#follow(byHand),
      settled: () => this.#refocus(),
    });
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
    if (before?.documentKey !== props.documentKey) this.#centre = this.#awaited = null;
    const part = partOf(model, props.solution, this.#centre);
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
    const { w, h } = this.camera.size;
    const view = { x: w / 2, y: h / 2, w, h };
    const lost = moved.some(
      ([, place]) => this.projection && overhang({ ...this.#pixelOf(place), w: 0, h: 0 }, view) > 0,
    );
    const mostMoved = moved.length > Math.max(1, places.length / 2);
    if (!this.projection || this.projection.elevated || part.notice || lost || mostMoved)
      this.fit();
    else this.#redraw();
    if (this.#awaited) this.zoomTo(this.#awaited);
  }

  /** @param {Point} place */
  #pixelOf(place) {
    const { x, y } = this.projection?.apply(place) ?? place;
    return { x: this.camera.lens.applyX(x), y: this.camera.lens.applyY(y) };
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
    if (this.camera.fitted && sheet.frame.outliers !== this.#outliers)
      return this.glide(() => this.fit());
    if (!same("solution") || !scene) return this.#redraw();
    const fade = !same("step") && scene.size <= MOST_ANIMATED;
    this.painter.paint(scene.items, scene.update(touched), fade);
    this.changed();
  }

  /** @param {number} w @param {number} h */
  resize(w, h) {
    const { camera } = this;
    const [dx, dy] = [w - camera.size.w, h - camera.size.h];
    if (!w || !h || (!dx && !dy)) return;
    camera.size = { w, h };
    camera.foot = parseFloat(getComputedStyle(this.svg).getPropertyValue("--foot")) || 0;
    if (camera.fitted) this.fit();
    else camera.panBy(dx / 2, dy / 2);
  }

  /** Fit the whole network into the view, up to a limit on magnification. */
  fit() {
    const { sheet, camera } = this;
    const { size } = camera;
    if (!sheet || !size.w) return;
    const margin = clamp(size.w / 25 - 12, 3, 36);
    const top = sheet.part.notice ? HEAD : margin / 2;
    const h = Math.max(size.h / 2, size.h - camera.foot - top - margin / 2);
    const room = { w: size.w - 2 * margin, h };
    const plain = bestProjection(sheet, room);
    const projection = (this.projection = elevationOf(sheet, plain, room) ?? plain);
    this.#hadHeights = sheet.frame.hasHeights;
    const { k, centre, magnified } = fitting(sheet, projection, room, Boolean(this.props?.large));
    this.#outliers = sheet.frame.outliers;
    this.#magnified = magnified;
    this.#fittedZoom = k;
    const closest = isMerged(sheet.part) ? CLOSEST.merged : CLOSEST.plain;
    camera.fitted = true;
    camera.limitZoom(k / 6, Math.max(k, projection.comfortable) * closest);
    camera.spread = spreadAt(k, projection, magnified);
    camera.aim(centre, { x: size.w / 2, y: top + h / 2 }, k);
    this.#redraw();
  }

  /** Bring some parts into view, close enough to read. @param {Highlight} parts */
  zoomTo(parts) {
    const { sheet, projection, props, camera } = this;
    const isRetry = this.#awaited === parts;
    this.#awaited = parts;
    if (!sheet || !projection || !props) return;
    const { frame, part } = sheet;
    const nodes = [...(parts.nodes ?? [])];
    const edges = (parts.edges ?? []).map((edge) => (typeof edge === "number" ? edge : edge[0]));
    const ends = edges.filter(part.has).flatMap((edge) => frame.ends(edge));
    const points = projection.points(sheet, 1);
    const sought = [...nodes.map(frame.model.numberOf), ...ends].flatMap(
      (node) => points.get(node) ?? [],
    );
    if (sought.length === 0 && part.notice && !(isRetry && this.#centre)) {
      this.#centre = { nodes, edges };
      return this.show(props);
    }
    this.#awaited = null;
    if (sought.length === 0) return;
    const room = { w: camera.size.w, h: camera.size.h - camera.foot };
    const { k, centre } = closingIn(sought, [...points.values()], projection, room);
    this.glide(() => {
      if (k <= this.#fittedZoom * WORTH_ZOOMING) return this.fit();
      camera.fitted = false;
      camera.aim(centre, { x: room.w / 2, y: room.h / 2 }, k);
      this.#refocus();
    });
  }

  /** Make a camera move, and animate it so that the eye can follow. @param {() => void} jump */
  glide(jump) {
    const { camera } = this;
    const before = camera.lens;
    jump();
    if (prefersStillness() || (this.scene?.items.size ?? Infinity) > MOST_GLIDING) return;
    this.root.animate(
      { transform: [camera.transform("px", before), camera.transform("px")] },
      GLIDE,
    );
  }

  /** Draw anew, and let the nodes travel to their new places. @param {() => void} draw */
  #climb(draw) {
    const before = [...(this.scene?.points ?? [])].map(([node, at]) => ({
      node,
      ...this.camera.toPixels(at),
    }));
    draw();
    const { scene } = this;
    if (!scene || prefersStillness() || scene.size > MOST_CLIMBING) return;
    const journeys = before.flatMap(({ node, ...pixel }) => {
      const [from, to] = [this.camera.toScene(pixel), scene.points.get(node)];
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

  /** @param {boolean} byHand */
  #follow(byHand) {
    const { crowd } = this.scene ?? {};
    if (byHand && this.#hasLeft(crowd?.closeUp.reach)) this.#refocus();
    // On a layer of its own, the picture is moved as it is, and not painted again in every frame.
    if (byHand && crowd) this.root.style.willChange = "transform";
    this.root.setAttribute("transform", this.camera.transform());
    this.changed();
  }

  /** After a move, draw again if other parts or another level of detail now suit. */
  #refocus() {
    const { projection, camera } = this;
    this.root.style.willChange = "";
    if (!projection) return;
    const spread = spreadAt(camera.lens.k, projection, this.#magnified);
    const isStale = this.#hasLeft(this.scene?.crowd?.closeUp.valid);
    if (!isStale && Math.abs(Math.log(spread / camera.spread)) < 0.05) return;
    camera.spread = spread;
    this.#redraw();
  }

  #redraw() {
    this.#endClimb();
    if (!this.sheet || !this.projection) return;
    const { spread, fitted, visible } = this.camera;
    this.scene = this.projection.scene(this.sheet, spread, fitted ? visible : undefined, visible);
    this.scene.update(null);
    this.painter.paint(this.scene.items);
    this.#follow(false);
  }

  /** Whether the view reaches beyond a box of the scene. @param {Box} [box] */
  #hasLeft(box) {
    return box !== undefined && overhang(this.camera.visible, box) > 0;
  }

  /** The document's coordinates for a point of the scene. @param {Point} point */
  toDocument({ x, y }) {
    const { spread } = this.camera;
    return this.projection?.invert({ x: x / spread, y: y / spread }) ?? { x, y };
  }

  /** Show a node somewhere else, as during a drag. @param {number} node @param {Point} point */
  carry(node, point) {
    if (!this.scene) return;
    this.painter.paint(this.scene.items, this.scene.move(node, point));
    this.changed();
  }
}
