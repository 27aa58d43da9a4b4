// A small sample of each mark, in the drawing's own shapes, so that an export has the page's legend.

import { DASHES, HOLLOW, INKS } from "../scene/edges.js";
import { TINTS } from "../scene/regions.js";
import { box, lines } from "../scene/shapes.js";

/** @import { Colour, Paint, Shape } from "../scene/shapes.js" */

/** Each sample is centred on the origin, in a box of this size. */
export const SWATCH = { w: 20, h: 14 };

/** @type {(corners: number[][], stroke: Colour, width: number, dash?: number[]) => Shape} */
const through = (corners, stroke, width, dash) =>
  lines(
    corners.map(([x, y]) => ({ x, y })),
    { stroke, width, dash },
  );
/** @type {(stroke: Colour, width: number, dash?: number[]) => Shape} */
const rule = (stroke, width, dash) =>
  through([[width / 2 - 9, 0], [9 - width / 2, 0]], stroke, width, dash); // prettier-ignore
/** @type {(paint: Paint, r?: number) => Shape} */
const plate = (paint, r = 6) => box({ x: 0, y: 0, w: 18, h: 12, r }, paint);
/** @type {(r: number, paint: Paint) => Shape} */
const disc = (r, paint) => box({ x: 0, y: 0, w: 2 * r, h: 2 * r, r }, paint);
/** @type {(fill: Colour, ...strokes: number[][][]) => Shape[]} */
const signed = (fill, ...strokes) => [
  plate({ fill }),
  ...strokes.map((corners) => through(corners, "on-accent", 1.5)),
];
/** @param {keyof typeof DASHES} kind */
const dashed = (kind) => [rule(INKS[kind], 1.8, [1 + (DASHES[kind] ?? 0) * 0.6, 4])];

// prettier-ignore
const [MINUS, BAR, CHEVRON] = [[[-3, 0], [3, 0]], [[0, -3], [0, 3]], [[-1.5, -3], [1.5, 0], [-1.5, 3]]];

/** @satisfies {Record<string, Shape[]>} */
export const SWATCHES = {
  pipe: [rule("pipe", 7)],
  flow: [rule("pipe", 7), rule("flow", 3)],
  full: [rule("flow", 7)],
  residual: [rule(INKS.residual, 3)],
  undo: [rule(INKS.undo, 2.5, [2, 5])],
  cut: [rule("cut", 5), ...[-2, 2].map((x) => through([[x + 1, -6], [x - 1, 6]], "cut", 1.6))], // prettier-ignore
  tied: [rule("cut", 5), rule("surface", 5 * HOLLOW), through([[1, -6], [-1, 6]], "cut", 1.6)], // prettier-ignore
  source: [disc(5, { fill: "text" })],
  sink: [5.5, 3.2].map((r) => disc(r, { fill: "surface", stroke: "text" })),
  stuck: [rule("cut", 7)],
  heat: [rule("danger", 7)].map((shape) => ({ ...shape, opacity: 0.5 })),
  failed: [rule("danger", 2.5, [2, 5])],
  "cut off": [plate({ fill: "danger" }, 3)],
  always: [plate({ fill: "warn" }, 3)],
  may: [plate({ fill: "warn-soft", stroke: "warn", dash: [2, 2.5] }, 3)],
  side: [plate({ fill: TINTS[0], stroke: "accent", width: 0.5 })],
  "other-side": [plate({ fill: TINTS[1], stroke: "warn", width: 0.5 })],
  excess: signed("excess", MINUS, BAR),
  deficit: signed("deficit", MINUS),
  ghost: dashed("ghost"),
  terminal: dashed("terminal"),
  circulation: dashed("circulation"),
  limit: dashed("limit"),
  merged: [rule(INKS.merged, 4)],
  height: [-4, 0, 4].map((y) => through([[-8, y], [8, y]], "border-strong", 1)), // prettier-ignore
  label: [plate({ fill: "warn-soft", stroke: "warn" }, 3)],
  caption: [plate({ fill: "surface", stroke: "border-strong" })],
  emphasis: signed("emphasis", CHEVRON),
  search: signed("search", CHEVRON),
  path: signed("path", CHEVRON),
  delta: signed("path", [[-3, -1], [3, -1]], [[0, -3.5], [0, 1.5]], [[-3, 3.5], [3, 3.5]]), // prettier-ignore
};
