// Panning and zooming, and the way between pixels and a scene's units.

import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { clamp } from "./geometry/plane.js";

/** @import { Point } from "./geometry/plane.js" */

export class Camera {
  /** From the projection's plane to pixels. */
  lens = zoomIdentity;
  /** From the projection's plane to the scene's units. */
  spread = 1;
  size = { w: 0, h: 0 };
  /** Room for the legend and the buttons, as the style sheet has it. */
  foot = 0;
  /** The user has not moved the camera or a node since it was fitted. */
  fitted = true;
  #zoom;

  /**
   * @param {SVGSVGElement} svg
   * @param {{moved: (byHand: boolean) => void, settled: () => void}} listener
   */
  constructor(svg, listener) {
    this.svg = svg;
    this.listener = listener;
    this.#zoom = /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */ (zoom())
      .extent(() => [
        [0, 0],
        [this.size.w, this.size.h],
      ]) // prettier-ignore
      .clickDistance(4)
      .on("zoom", ({ transform, sourceEvent }) => {
        this.lens = transform;
        if (sourceEvent) this.fitted = false;
        listener.moved(Boolean(sourceEvent));
      })
      .on("end", ({ sourceEvent }) => sourceEvent && listener.settled());
  }

  /** Start to pan and zoom. Gestures that take precedence must be listening already. */
  listen() {
    select(this.svg).call(this.#zoom).on("dblclick.zoom", null);
  }

  /** @param {number} least @param {number} most */
  limitZoom(least, most) {
    this.#zoom.scaleExtent([least, most]);
  }

  /** Show a point of the plane at a pixel. @param {Point} point @param {Point} pixel @param {number} wanted The zoom. */
  aim(point, pixel, wanted) {
    const k = Math.min(wanted, this.#zoom.scaleExtent()[1]);
    const lens = zoomIdentity.translate(pixel.x - k * point.x, pixel.y - k * point.y).scale(k);
    this.#zoom.transform(select(this.svg), lens);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.fitted = false;
    this.#zoom.scaleBy(select(this.svg), factor);
    this.listener.settled();
  }

  /** @param {number} dx @param {number} dy In pixels. */
  panBy(dx, dy) {
    this.fitted = false;
    this.aim({ x: 0, y: 0 }, { x: this.lens.x + dx, y: this.lens.y + dy }, this.lens.k);
    this.listener.settled();
  }

  /** Pan just far enough to bring a point of the scene into view. @param {Point} point */
  reveal(point) {
    const { x, y } = this.toPixels(point);
    const [dx, dy] = [
      clamp(x, 20, this.size.w - 20) - x,
      clamp(y, 20, this.size.h - Math.max(20, this.foot)) - y,
    ];
    if (dx || dy) this.panBy(dx, dy);
  }

  /** Pixels per unit of the scene. */
  get magnification() {
    return this.lens.k / this.spread;
  }

  /** The part of the scene that is on the screen. */
  get visible() {
    const [w, h] = [this.size.w, this.size.h - this.foot];
    const centre = this.toScene({ x: w / 2, y: h / 2 });
    return { ...centre, w: (w - 2) / this.magnification, h: (h - 2) / this.magnification };
  }

  /** From the scene to the screen, for SVG or with a unit for CSS. */
  transform(unit = "", { x, y, k } = this.lens) {
    return `translate(${x}${unit}, ${y}${unit}) scale(${k / this.spread})`;
  }

  /** @param {Point} point In scene coordinates. */
  toPixels({ x, y }) {
    return { x: this.lens.x + x * this.magnification, y: this.lens.y + y * this.magnification };
  }

  /** @param {Point} pixel */
  toScene({ x, y }) {
    return { x: (x - this.lens.x) / this.magnification, y: (y - this.lens.y) / this.magnification };
  }
}
