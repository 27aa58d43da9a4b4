// The three shapes that every drawing is made of. The page, SVG and TikZ each render just these.

import { distanceToSegment, offset } from "../geometry/plane.js";
import { FONT } from "../geometry/text.js";

/** @import { Curve } from "../geometry/curve.js" */
/** @import { Body, Point } from "../geometry/plane.js" */

/** The style sheet's tokens that a drawing uses. */
export const COLOURS = /** @type {const} */ ([
  "canvas",
  "surface",
  "border",
  "border-strong",
  "text",
  "text-muted",
  "accent",
  "accent-soft",
  "on-accent",
  "warn",
  "warn-soft",
  "danger",
  "pipe",
  "flow",
  "cut",
  "path",
  "search",
  "emphasis",
  "excess",
  "deficit",
  "ghost",
]);

/**
 * @typedef {(typeof COLOURS)[number]} Colour
 * @typedef {{fill?: Colour, stroke?: Colour, width?: number, dash?: number[], opacity?: number}} Paint
 * @typedef {Paint & {kind: "path", points: Point[], curved?: boolean, apart?: boolean}} Path
 *   One cubic curve; or a separate line for each two points; or else straight pieces, closed if filled.
 * @typedef {Paint & Body & {kind: "box"}} Rounded
 * @typedef {Paint & Point & {kind: "text", text: string, size: number, bold: boolean, flush?: boolean}} Text
 *   Centred on its point, or if `flush` beginning there.
 * @typedef {Path | Rounded | Text} Shape
 */

/** From the back to the front. */
export const LAYERS = /** @type {const} */ ([
  "side",
  "merged-pipes",
  "merged-flows",
  "merged-nodes",
  "merged-marks",
  "glows",
  "idle-edges",
  "edges",
  "cut-edges",
  "beams",
  "nodes",
  "labels",
]);

/**
 * @typedef {object} Item Shapes that are added, changed and removed together.
 * @property {(typeof LAYERS)[number]} layer
 * @property {Shape[]} shapes
 * @property {Record<string, string | number | undefined>} [data] What it stands for.
 */

/** A straight one is a plain line, which is far quicker to paint. @type {(points: Curve, paint: Paint) => Path} */
export function curve(points, paint) {
  const [a, b, c, d] = points;
  const straight = distanceToSegment(b, a, d) + distanceToSegment(c, a, d) < 0.1;
  return straight ? lines([a, d], paint) : { kind: "path", points, curved: true, ...paint };
}

/** @type {(points: Point[], paint: Paint) => Path} */
export const lines = (points, paint) => ({ kind: "path", points, ...paint });

/** @type {(points: Point[], paint: Paint) => Path} */
export const segments = (points, paint) => ({ kind: "path", points, apart: true, ...paint });

/** @type {(body: Body, paint: Paint, margin?: number) => Rounded} */
export const box = ({ x, y, w, h, r }, paint, margin = 0) => {
  return { kind: "box", x, y, w: w + 2 * margin, h: h + 2 * margin, r: r + margin, ...paint };
};

/** @type {(at: Point, text: string, size: number, fill: Colour, bold: boolean) => Text} */
export const text = ({ x, y }, text, size, fill, bold) => {
  return { kind: "text", x, y, text, size, fill, bold };
};

/**
 * Straight pieces through corners given as [ahead, aside] of a point and a direction.
 * @param {Point} at @param {Point} way @param {number[][]} corners @param {Paint} paint
 */
export const figure = (at, way, corners, paint) =>
  lines(
    corners.map(([ahead, aside]) => offset(at, way, ahead, aside)),
    paint,
  );

/** @param {number} number */
export const rounded = (number) => Math.round(number * 10) / 10;

/** What every shape inherits, on the page and in an exported file. */
export const INHERITED = /** @type {const} */ ({
  "font-family": FONT,
  "text-anchor": "middle",
  "stroke-linecap": "round",
  "stroke-linejoin": "round",
});

/** Digits and capitals are centred when the baseline is this many ems below the middle. */
export const BASELINE = 0.355;

/**
 * A shape as an SVG element of plain attributes.
 * @param {Shape} shape @param {(colour: Colour) => string} ink
 * @returns {{tag: string, attributes: Record<string, string | number | undefined>, text?: string}}
 */
export function svgElement(shape, ink) {
  const paint = {
    fill: shape.fill ? ink(shape.fill) : "none",
    stroke: shape.stroke && ink(shape.stroke),
    "stroke-width": shape.stroke && rounded(shape.width ?? 1),
    "stroke-dasharray": shape.dash?.map(rounded).join(" "),
    // Plain `opacity` would give each shape a buffer of its own.
    [shape.stroke ? "stroke-opacity" : "fill-opacity"]: shape.opacity,
  };
  if (shape.kind === "path" && shape.apart) {
    const moves = shape.points.map(({ x, y }, at) => `${"ML"[at % 2]}${rounded(x)} ${rounded(y)}`);
    return { tag: "path", attributes: { d: moves.join(""), ...paint } };
  }
  if (shape.kind === "path") {
    const [start, ...rest] = shape.points.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`);
    const d = `M${start}${shape.curved ? "C" : "L"}${rest.join(" ")}${shape.fill ? "Z" : ""}`;
    return { tag: "path", attributes: { d, ...paint } };
  }
  if (shape.kind === "box") {
    const { x, y, w, h, r } = shape;
    const [left, top, width, height, rx] = [x - w / 2, y - h / 2, w, h, r].map(rounded);
    return { tag: "rect", attributes: { x: left, y: top, width, height, rx, ...paint } };
  }
  const attributes = {
    x: rounded(shape.x),
    y: rounded(shape.y + shape.size * BASELINE),
    "font-size": rounded(shape.size),
    "font-weight": shape.bold ? "bold" : undefined,
    "text-anchor": shape.flush ? "start" : undefined,
    fill: paint.fill,
  };
  return { tag: "text", attributes, text: shape.text };
}
