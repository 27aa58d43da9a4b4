// What stands around a picture: a key to its marks below it, and lines of text above.

import { boundsOf } from "../graph/geometry/plane.js";
import { shortened, textWidth } from "../graph/geometry/text.js";
import { SWATCH, SWATCHES } from "../graph/legend/swatches.js";
import { text } from "../graph/scene/shapes.js";

/** @import { Point } from "../graph/geometry/plane.js" */
/** @import { Shape } from "../graph/scene/shapes.js" */
/** @import { Picture } from "./picture.js" */

const SIZE = 12;
const TITLE_SIZE = 17;
const LONGEST_TITLE = 90;
const ROW = 18;
const GAP = 12;
const LEAST_WIDTH = 260;
/** A wider picture is seen shrunk, so its key and title grow with it. */
const SEEN_WIDTH = 1000;

/** @param {{w: number, h: number}} size */
const enlargement = ({ w, h }) => Math.max(1, Math.max(w, h) / SEEN_WIDTH);

/** @param {Picture["marks"][number]} mark */
const entryWidth = ({ meaning }) => SWATCH.w + 4 + textWidth(meaning, SIZE) + GAP;

/**
 * One frame keeps the network in one place and at one size, so that slides line up.
 * @param {Pick<Picture, "bounds" | "marks">[]} pictures All that will be framed.
 * @returns {(picture: Picture) => Picture}
 */
export function frameFor(pictures) {
  const { x, y, w, h } = boundsOf(pictures.map(({ bounds }) => bounds));
  const scale = enlargement({ w, h });
  const entries = pictures.flatMap(({ marks }) => marks.map((mark) => GAP + entryWidth(mark)));
  const width = entries.reduce((a, b) => Math.max(a, b), Math.max(w / scale, LEAST_WIDTH));
  const rows = Math.max(
    ...pictures.map(({ marks }) => (inRows(marks, width).at(-1)?.row ?? -1) + 1),
  );
  const height = rows * ROW * scale;
  const bounds = { x, y: y + height / 2, w: width * scale, h: h + height };
  const corner = { x: x - bounds.w / 2, y: y + h / 2 };
  return (picture) => {
    const key = inRows(picture.marks, width).flatMap(({ swatch, meaning, row, left }) => {
      const at = { x: left + SWATCH.w / 2, y: (row + 0.4) * ROW };
      const start = { x: left + SWATCH.w + 4, y: at.y };
      return [
        ...SWATCHES[swatch].map((shape) => placed(shape, at, 1)),
        { ...text(start, meaning, SIZE, "text-muted", false), flush: true },
      ];
    });
    const shapes = [...picture.shapes, ...key.map((shape) => placed(shape, corner, scale))];
    return { ...picture, bounds, shapes };
  };
}

/** @param {Picture} picture @param {string} line @param {number} size @param {boolean} bold @returns {Picture} */
function under(picture, line, size, bold) {
  const { x, y, w, h } = picture.bounds;
  const scaled = size * enlargement(picture.bounds);
  const height = scaled * 1.5;
  const shape = text({ x, y: y - h / 2 - height * 0.4 }, line, scaled, "text", bold);
  const width = Math.max(w, LEAST_WIDTH, textWidth(line, scaled) + GAP);
  return {
    ...picture,
    shapes: [...picture.shapes, shape],
    bounds: { x, y: y - height / 2, w: width, h: h + height },
  };
}

/** The picture under a line of text. @param {Picture} picture @param {string} caption @returns {Picture} */
export const captioned = (picture, caption) => ({
  ...under(picture, caption, SIZE, true),
  description: `${caption} ${picture.description}`.trim(),
});

/** The picture under its title, and its result if it shows one. @param {Picture} picture */
export function titled(picture) {
  const body = picture.result ? under(picture, picture.result, SIZE + 1, false) : picture;
  return under(body, shortened(picture.title, LONGEST_TITLE), TITLE_SIZE, true);
}

/** @param {Picture["marks"]} marks @param {number} width */
function inRows(marks, width) {
  let [row, next] = [0, GAP];
  return marks.map((mark) => {
    const whole = entryWidth(mark);
    if (next > GAP && next + whole > width) [row, next] = [row + 1, GAP];
    next += whole;
    return { ...mark, row, left: next - whole };
  });
}

/** A shape enlarged about the origin, which then goes to `at`. @param {Shape} shape @param {Point} at @param {number} scale @returns {Shape} */
function placed(shape, at, scale) {
  const move = (/** @type {Point} */ { x, y }) => ({ x: x * scale + at.x, y: y * scale + at.y });
  const pen = { width: (shape.width ?? 1) * scale, dash: shape.dash?.map((part) => part * scale) };
  if (shape.kind === "path") return { ...shape, ...pen, points: shape.points.map(move) };
  if (shape.kind === "text") return { ...shape, ...move(shape), size: shape.size * scale };
  const [w, h, r] = [shape.w, shape.h, shape.r].map((length) => length * scale);
  return { ...shape, ...pen, ...move(shape), w, h, r };
}
