// An edge as a pipe: as wide as its capacity, with a core as wide as its flow.

import { headingAt, leaving, lengthOf, piece, pointAt } from "../geometry/curve.js";
import { distance, heading } from "../geometry/plane.js";
import { box, curve, figure } from "./shapes.js";

/** @import { Curve } from "../geometry/curve.js" */
/** @import { Body, Box, Point } from "../geometry/plane.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { Arc } from "./appearance.js" */
/** @import { Colour, Item, Paint, Shape } from "./shapes.js" */

/** @type {Record<Arc["kind"], Colour>} */
export const INKS = {
  pipe: "pipe",
  residual: "ghost",
  undo: "flow",
  merged: "text",
  ghost: "ghost",
  terminal: "text",
  circulation: "warn",
  limit: "border-strong",
};
/** @type {Partial<Record<Arc["kind"], number>>} The length of dash, so that colour is not all. */
export const DASHES = { ghost: 3, terminal: 8, circulation: 14, limit: -1.5 };
const LEAST_TWO_HEADED = 0.62;
const LONGEST_RINGED = 32;
/** The share of its width by which an edge in only some minimum cuts is hollow. */
export const HOLLOW = 0.42;

/** Whether it is a helper edge that stands for none of the network's. @param {Arc["kind"]} kind */
export const isAuxiliary = (kind) => kind in DASHES;

/**
 * @param {Arc} arc @param {Curve} route From centre to centre.
 * @param {Body} from @param {Body} to @param {Detail} detail
 */
export function drawArc(arc, route, from, to, { stroke: scale, dots, named }) {
  const thin = isAuxiliary(arc.kind) || arc.closed || arc.failed;
  const fill = arc.failed ? 0 : (arc.fill ?? 0);
  // However far out the view is, the flow and the cut stay in sight.
  const least = arc.cut || arc.tied ? 2.4 : fill || named ? 1.5 : 0.7;
  const width = Math.max(least, (thin ? 1.8 : 2.4 + 6.6 * arc.weight) * scale);
  const head = { length: 7.5 * scale + width * 0.65, half: 3.4 * scale + width * 0.5 };
  const gap = 2.5 * scale;
  const [start, end] = [leaving(route, 0, from, gap), leaving(route, 1, to, gap)];
  // On short edges, two arrowheads would leave no shaft: keep the one in the flow's direction.
  const plain = arc.twoWay && scale < LEAST_TWO_HEADED;
  const [ahead, behind] = plain ? [fill > 0, fill < 0] : [true, Boolean(arc.twoWay)];
  const neck = ahead ? behindTip(route, end, head.length) : 1;
  const nape = behind ? behindTip(route, start, head.length) : 0;
  const shaft = piece(route, nape, neck);
  const visible = piece(route, start, end);

  // Hundreds of ghost edges would hide the network.
  const faint = dots && isAuxiliary(arc.kind);
  const ink = arc.failed ? "danger" : faint ? "pipe" : INKS[arc.kind];
  const limiting = arc.cut || arc.tied;
  const flowing = limiting ? "cut" : "flow";
  const idle = ink === "pipe" ? (limiting && !fill ? "cut" : "border-strong") : ink;
  const broken = (thin && !faint) || arc.kind === "undo";
  const dash = broken ? [width + (DASHES[arc.kind] ?? 3) * scale, width + 4.5 * scale] : undefined;
  /** @type {Shape[]} */
  const shapes = [curve(shaft, { stroke: ink, width, dash })];
  if (ahead) shapes.push(arrowhead(visible[3], shaft[3], head, fill > 0 ? flowing : idle));
  if (behind) shapes.push(arrowhead(visible[0], shaft[0], head, fill < 0 ? flowing : idle));
  if (fill) shapes.push(curve(shaft, { stroke: flowing, width: coreWidth(width, Math.abs(fill)) }));
  if (arc.tied) shapes.push(curve(shaft, { stroke: "surface", width: width * HOLLOW }));

  const open = piece(route, Math.max(nape, start), Math.min(neck, end));
  const marks = [ahead && neck + end, behind && nape + start].flatMap((sum) =>
    sum ? square(pointAt(route, sum / 2), head.length) : [],
  );
  const along = (/** @type {number} */ length) => Math.min(0.3, length / lengthOf(open));
  if (limiting || arc.failed) {
    const inset = along(Math.min(19, lengthOf(open) / 6) * scale + 2);
    const t = fill < 0 ? 1 - inset : inset;
    const mark = arc.failed ? crossOut : cutMark(arc.cut ? [-1, 1] : [0]);
    shapes.push(...mark(open, t, width / 2 + 3 + 4 * scale, scale));
    marks.push(square(pointAt(open, t), 16 * scale));
  }
  const { way, colour } = accentOf(arc) ?? {};
  if (way && colour && !dots) {
    shapes.push(...chevrons(open, along(13 * scale), way, width, scale, colour));
  }
  const glows = glowsOf(arc, visible, width, scale);
  const layer = layerOf(faint ? { ...arc, kind: "pipe" } : arc);
  const ring = dots ? ringAround(arc, route) : undefined;
  if (ring) glows.push(ring);
  return { shapes, glows, open, marks, ring, layer };
}

/** From far out an edge may be a pixel long, so one that matters is circled. @param {Arc} arc @param {Curve} route */
function ringAround({ name, cut, tied, failed, heat, selected }, route) {
  const length = distance(route[0], route[3]);
  if (length > LONGEST_RINGED || !(name || cut || tied || failed || (heat ?? 0) > 0.5))
    return undefined;
  /** @type {Colour} */
  const stroke = failed || heat ? "danger" : cut || tied ? "cut" : selected ? "accent" : "path";
  const r = length / 2 + 9;
  const dash = tied && !failed ? [3, 4] : undefined;
  return box({ ...pointAt(route, 0.5), w: 2 * r, h: 2 * r, r }, { stroke, width: 2, dash });
}

/** The one mark of a step that an arc shows. @param {Arc} arc @returns {{way: number, colour: Colour} | undefined} */
export function accentOf({ lit, searched, emphasis }) {
  if (lit !== undefined) return { way: lit, colour: "path" };
  if (searched) return { way: searched, colour: "search" };
  return emphasis ? { way: emphasis, colour: "emphasis" } : undefined;
}

/** The parameter that is `length` back from a tip at `t`. @param {Curve} route @param {number} t @param {number} length */
const behindTip = (route, t, length) =>
  leaving(route, t, { ...pointAt(route, t), w: 0, h: 0, r: 0 }, length);

/**
 * Where edges cross, cut and failed edges are on top, and idle ones at the bottom.
 * @param {Arc} arc @returns {Item["layer"]}
 */
function layerOf({ cut, tied, failed, fill, lit, kind }) {
  if (cut || tied || failed) return "cut-edges";
  return fill || lit !== undefined || kind !== "pipe" ? "edges" : "idle-edges";
}

/**
 * The width of the flow inside a pipe. A trickle stays visible, and only a full pipe is all core.
 * @param {number} width @param {number} share
 */
const coreWidth = (width, share) =>
  share === 1 ? width : Math.max(1.1, width * (0.16 + 0.56 * share));

/** @param {Point} at @param {number} size @returns {Box} */
const square = ({ x, y }, size) => ({ x, y, w: size, h: size });

/** @param {Point} tip @param {Point} neck @param {{length: number, half: number}} head @param {Colour} fill */
function arrowhead(tip, neck, { length, half }, fill) {
  const corners = [[0, 0], [-length * 1.08, half], [-length * 1.08, -half]]; // prettier-ignore
  return figure(tip, heading(neck, tip), corners, { fill });
}

/** @typedef {(line: Curve, t: number, reach: number, scale: number) => Shape[]} Mark */

/** Strokes across the edge. @type {(sides: number[]) => Mark} */
const cutMark = (sides) => (line, t, reach, scale) => {
  const paint = /** @type {Paint} */ ({ stroke: "cut", width: 0.8 + 1.4 * scale });
  return sides.map((side) => {
    const ahead = side * (1 + 1.8 * scale);
    const ends = [[ahead - reach / 4, reach], [ahead + reach / 4, -reach]]; // prettier-ignore
    return figure(pointAt(line, t), headingAt(line, t), ends, paint);
  });
};

/** @type {Mark} */
function crossOut(line, t, reach, scale) {
  const paint = /** @type {Paint} */ ({ stroke: "danger", width: 1 + 2 * scale });
  const arm = reach * 0.8;
  return [-arm, arm].map((aside) => {
    const ends = [[-arm, aside], [arm, -aside]]; // prettier-ignore
    return figure(pointAt(line, t), headingAt(line, t), ends, paint);
  });
}

/**
 * Which way the path walks this edge, shown where it sets out.
 * @param {Curve} line @param {number} inset @param {number} way @param {number} width @param {number} scale
 * @param {Colour} colour
 */
function chevrons(line, inset, way, width, scale, colour) {
  const t = way > 0 ? inset : 1 - inset;
  const reach = width / 2 + 3.5 * scale;
  const back = (-way * reach) / 2;
  const corners = [[back, reach], [-back, 0], [back, -reach]]; // prettier-ignore
  /** @type {Paint[]} */
  const paints = [
    { stroke: "surface", width: 5 * scale },
    { stroke: colour, width: 2.6 * scale },
  ];
  return paints.map((paint) => figure(pointAt(line, t), headingAt(line, t), corners, paint));
}

/** @param {Arc} arc @param {Curve} line @param {number} width @param {number} scale */
function glowsOf(arc, line, width, scale) {
  const { heat, picked, selected } = arc;
  const accent = picked ? "path" : accentOf(arc)?.colour;
  /** @type {(stroke: Colour, extra: number, opacity: number) => Shape} */
  const glow = (stroke, extra, opacity) =>
    curve(line, { stroke, width: width + extra * Math.max(scale, 0.5), opacity });
  return [
    ...(heat ? [glow("danger", 5 + 14 * heat, Math.round(18 + 32 * heat) / 100)] : []),
    ...(accent ? [glow(accent, accent === "path" ? 12 : 9, scale < 0.35 ? 0.6 : 0.34)] : []),
    ...(selected ? [glow("text", 11, 1), glow("canvas", 8, 1)] : []),
  ];
}
