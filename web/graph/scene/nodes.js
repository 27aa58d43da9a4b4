// A node as a disc, or as a rounded box where its name needs one. Sources are solid and sinks have
// a double outline, so that neither rests on colour.

import { textWidth, wrapped } from "../geometry/text.js";
import { FULL_RADIUS } from "./level-of-detail.js";
import { box, text } from "./shapes.js";

/** @import { Body, Point } from "../geometry/plane.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { NodeLook } from "./appearance.js" */
/** @import { Colour, Shape } from "./shapes.js" */

const LEADING = 1.15;
/** The least radius of a marked node, such as a terminal or one in the cut. */
const LEAST_MARKED_RADIUS = 6;

/**
 * The outline that holds a name, or a bare disc (no `lines`) if there is no room for it.
 * @param {string} name @param {Pick<Detail, "radius" | "namesInside">} detail
 */
export function sizeNode(name, { radius, namesInside }) {
  const lines = wrapped(name);
  const disc = { w: 2 * radius, h: 2 * radius, r: radius };
  const ems = Math.max(...lines.map((line) => textWidth(line, 1)));
  const fitting = Math.min(name.length > 2 ? 12.5 : 14.5, radius * 1.05, (1.62 * radius) / ems);
  if (lines.length === 1 && fitting >= (namesInside ? 11 : 8.5)) {
    return { ...disc, lines, size: fitting };
  }
  if (!namesInside) return { ...disc, lines: [], size: 0 };
  const size = radius > 15 ? 12.5 : 11.5;
  const h = Math.max(1.8 * radius, lines.length * size * LEADING + radius * 0.7);
  const w = Math.max(h, ems * size + radius * 0.95);
  return { w, h, r: lines.length === 1 ? h / 2 : 12, lines, size };
}

/** @param {NodeLook} given @param {Point} at @param {Detail} detail */
export function drawNode(given, at, detail) {
  // When nodes are dots, only the edges of a path are highlighted.
  const look = detail.dots ? { ...given, lit: given.sought } : given;
  const flagged = look.cut || look.tied || look.short || look.failed;
  const marked = flagged || look.sought || look.picked || look.selected || look.landmark;
  const radius = Math.max(detail.radius, marked ? LEAST_MARKED_RADIUS : 0);
  const { lines, size, ...outline } = sizeNode(look.name, { ...detail, radius });
  const core = { x: at.x, y: at.y, ...outline };
  const scale = radius / FULL_RADIUS;
  const width = Math.max(0.6, 1.7 * scale);
  const rim = look.sink ? 0.6 + 2.8 * scale : 0;
  const stroke = outlineInk(look);

  /** @type {Shape[]} */
  const shapes = [];
  if (look.sink) shapes.push(box(core, { fill: "surface", stroke, width }, rim));
  const fill = look.source ? "text" : "surface";
  const dash =
    look.helper || look.failed || look.tied || look.short === "may" ? [3.5, 4] : undefined;
  const heavy = look.cut || look.excess || look.lit;
  shapes.push(box(core, { fill, stroke, width: heavy && !rim ? width * 1.6 : width, dash }));
  lines.forEach((line, row) => {
    const y = at.y + (row - (lines.length - 1) / 2) * size * LEADING;
    shapes.push(text({ x: at.x, y }, line, size, look.source ? "surface" : "text", true));
  });

  /** @type {Body} */
  const body = box(core, {}, rim + width / 2);
  const glows = [];
  if (flagged && detail.dots) glows.push(box(body, { fill: stroke, opacity: 0.25 }, 6));
  if (look.reached) glows.push(box(body, { fill: "search", opacity: 0.4 }, 2 + 6 * scale));
  if (look.lit || look.picked)
    glows.push(box(body, { fill: "path", opacity: 0.34 }, detail.dots ? 8 : 2 + 3 * scale));
  if (look.selected) glows.push(box(body, { stroke: "accent", width: 2.5 }, 4));
  return { shapes, glows, body, named: lines.length > 0, speck: detail.dots && !marked };
}

/** @param {NodeLook} look @returns {Colour} */
function outlineInk({ failed, cut, tied, short, excess, lit, picked, helper, source, sink }) {
  if (failed || short === "cut off") return "danger";
  if (cut || tied) return "cut";
  if (short) return "warn";
  if (excess) return excess.s < 0 ? "deficit" : "excess";
  if (lit || picked) return "path";
  if (helper) return "ghost";
  return source || sink ? "text" : "text-muted";
}
