// A picture as a LaTeX document that needs only TikZ.

import { BASELINE } from "../graph/scene/shapes.js";
import { GLYPH_MACRO, toTex } from "./tex.js";

/** @import { Point } from "../graph/geometry/plane.js" */
/** @import { Colour, Shape } from "../graph/scene/shapes.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Picture } from "./picture.js" */

const POINTS_A_UNIT = 0.65;
/** The base font size, which a TikZ node's `scale` multiplies. */
const TYPE_SIZE = 10;
/** TikZ takes time by the square of a path's length. Even, so that no line is cut in two. */
const MOST_POINTS = 100;

/** @param {number} units */
const points = (units) => `${Number((units * POINTS_A_UNIT).toFixed(2))}`;
/** @param {Point} point */
const at = ({ x, y }) => `(${points(x)},${points(-y)})`;
/** @param {Colour} colour */
const named = (colour) => `pyflow-${colour}`;

/** @param {Picture} picture @param {Palette} palette @param {{transparent?: boolean}} [options] */
export function toTikz(picture, palette, options) {
  const { bounds, title } = picture;
  const paper = `paperwidth=${points(bounds.w + 4)}pt,paperheight=${points(bounds.h + 4)}pt,margin=1pt`;
  return [
    `% ${toTex(title)}`,
    String.raw`% The tikzpicture can be pasted into any document that has \usepackage{tikz}.`,
    String.raw`\documentclass{article}`,
    String.raw`\usepackage[${paper}]{geometry}`,
    String.raw`\usepackage{tikz}`,
    String.raw`\pagestyle{empty}`,
    String.raw`\begin{document}`,
    String.raw`\noindent`,
    tikzPicture(picture, palette, options),
    String.raw`\end{document}`,
    "",
  ].join("\n");
}

/** The picture alone. @param {Picture} picture @param {Palette} palette @param {{transparent?: boolean}} [options] */
export function tikzPicture({ shapes, bounds }, palette, { transparent } = {}) {
  const backdrop = /** @type {Shape} */ ({
    kind: "box",
    ...bounds,
    r: 0,
    fill: transparent ? undefined : "surface",
  });
  const all = [backdrop, ...shapes];
  const colours = new Set(all.flatMap(({ fill, stroke }) => [fill ?? [], stroke ?? []].flat()));
  return [
    String.raw`\begin{tikzpicture}[x=1pt, y=1pt, line cap=round, line join=round,`,
    String.raw`    every node/.style={anchor=base, inner sep=0pt, font=\fontsize{10}{12}\sffamily}]`,
    `  ${GLYPH_MACRO}`,
    ...[...colours].map(
      (colour) =>
        `  \\definecolor{${named(colour)}}{HTML}{${palette[colour].slice(1).toUpperCase()}}`,
    ),
    ...all.flatMap(inPieces).map((shape) => `  ${command(shape)};`),
    String.raw`\end{tikzpicture}`,
  ].join("\n");
}

/** @param {Shape} shape @returns {Shape[]} */
function inPieces(shape) {
  if (shape.kind !== "path" || !shape.apart) return [shape];
  return Array.from({ length: Math.ceil(shape.points.length / MOST_POINTS) }, (_, piece) => {
    return { ...shape, points: shape.points.slice(piece * MOST_POINTS, (piece + 1) * MOST_POINTS) };
  });
}

/** @param {Shape} shape */
function command(shape) {
  if (shape.kind === "text") {
    const { x, y, size, fill = "text", bold, flush, text } = shape;
    const content = bold ? `\\textbf{${toTex(text)}}` : toTex(text);
    return `\\node[${flush ? "anchor=base west, " : ""}text=${named(fill)}, scale=${points(size / TYPE_SIZE)}] at ${at({ x, y: y + size * BASELINE })} {${content}}`;
  }
  const { fill, stroke, width = 1, dash, opacity } = shape;
  const options = [
    fill && `fill=${named(fill)}`,
    stroke && `draw=${named(stroke)}, line width=${points(width)}pt`,
    dash && `dash pattern=on ${points(dash[0])}pt off ${points(dash[1])}pt`,
    opacity && `opacity=${opacity}`,
    shape.kind === "box" && shape.r > 0 && `rounded corners=${points(shape.r * 0.995)}pt`,
  ];
  return `\\path[${options.filter(Boolean).join(", ")}] ${outline(shape)}`;
}

/** @param {Exclude<Shape, {kind: "text"}>} shape */
function outline(shape) {
  if (shape.kind === "box") {
    const { x, y, w, h } = shape;
    return `${at({ x: x - w / 2, y: y - h / 2 })} rectangle ${at({ x: x + w / 2, y: y + h / 2 })}`;
  }
  const corners = shape.points.map(at);
  if (shape.apart) return corners.map((corner, at) => (at % 2 ? `--${corner}` : corner)).join("");
  const [a, b, c, d] = corners;
  if (shape.curved) return `${a} .. controls ${b} and ${c} .. ${d}`;
  return (shape.fill ? [...corners, "cycle"] : corners).join(" -- ");
}
