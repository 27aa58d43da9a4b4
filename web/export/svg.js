// A picture as SVG that slide and drawing programs open: paths, rectangles and text with plain
// attributes, and no style sheet, marker or foreign object.

import { INHERITED, rounded, svgElement } from "../graph/scene/shapes.js";
import { element, Markup } from "./markup.js";

/** @import { Palette } from "./palette.js" */
/** @import { Picture } from "./picture.js" */

/** @param {Picture} picture @param {Palette} palette @param {{transparent?: boolean}} [options] */
export function toSvg({ shapes, bounds, title, description }, palette, { transparent } = {}) {
  const { x, y, w, h } = bounds;
  const area = {
    x: rounded(x - w / 2),
    y: rounded(y - h / 2),
    width: Math.ceil(w),
    height: Math.ceil(h),
  };
  const drawn = shapes.flatMap((shape) => {
    const { tag, attributes, text } = svgElement(shape, (colour) => palette[colour]);
    return [new Markup("\n"), element(tag, attributes, text)];
  });
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width: area.width,
    height: area.height,
    viewBox: Object.values(area).join(" "),
    role: "img",
  };
  return element(
    "svg",
    root,
    element("title", {}, title),
    description && element("desc", {}, description),
    !transparent && element("rect", { ...area, fill: palette.surface }),
    element("g", INHERITED, drawn),
  ).source;
}
