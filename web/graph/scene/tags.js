// The labels that edges and nodes ask for, and how each is drawn once it has a spot.

import { shortened, textWidth } from "../geometry/text.js";
import { signed } from "../../model/quantity.js";
import { isAuxiliary } from "./edges.js";
import { RANK } from "./level-of-detail.js";
import { box, text } from "./shapes.js";

/** @import { Box } from "../geometry/plane.js" */
/** @import { Arc, NodeLook } from "./appearance.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { Colour } from "./shapes.js" */

/** @typedef {{ink: Colour, fill?: Colour, stroke?: Colour, bold?: boolean, size?: number, corner?: number, dash?: number[]}} Style */
/** @typedef {ReturnType<typeof tag>} Tag */

/** @satisfies {Record<string, Style>} */
const STYLES = {
  idle: { ink: "text-muted", fill: "surface", stroke: "pipe" },
  plain: { ink: "text", fill: "surface", stroke: "pipe" },
  ghost: { ink: "text", fill: "surface", stroke: "ghost", dash: [2, 2.5] },
  busy: { ink: "text", fill: "surface", stroke: "flow" },
  full: { ink: "on-accent", fill: "accent", bold: true },
  cut: { ink: "on-accent", fill: "cut", bold: true },
  tied: { ink: "cut", fill: "surface", stroke: "cut", bold: true },
  "cut off": { ink: "on-accent", fill: "danger", bold: true, size: 11, corner: 3 },
  always: { ink: "on-accent", fill: "warn", bold: true, size: 11, corner: 3 },
  may: { ink: "warn", fill: "warn-soft", stroke: "warn", size: 11, corner: 3, dash: [2, 2.5] },
  failed: { ink: "danger", fill: "surface", stroke: "danger" },
  lit: { ink: "text", fill: "surface", stroke: "path", bold: true },
  delta: { ink: "on-accent", fill: "path", bold: true, size: 11 },
  note: { ink: "warn", fill: "warn-soft", stroke: "warn", bold: true, size: 11, corner: 3 },
  excess: { ink: "on-accent", fill: "excess", bold: true },
  deficit: { ink: "on-accent", fill: "deficit", bold: true },
  name: { ink: "text", fill: "surface", bold: true, size: 11 },
  role: { ink: "text-muted", size: 11.5 },
  duty: { ink: "text", fill: "surface", stroke: "pipe", size: 11 },
};

/** Tags are placed in this order when all fit, so that those which come and go move no others. */
export const TAG_ORDER = ["name", "amount", "duty", "excess", "note", "delta"];

const SMALL = 10.5;
const PADDING = 4.5;

/**
 * @param {string} name @param {string[]} lines All but the first are in smaller type.
 * @param {Style} style @param {number} rank @param {string} [longest] Keep room for this line too.
 */
function tag(name, lines, style, rank, longest = "") {
  const sizes = lines.map((_, row) => (row === 0 ? (style.size ?? 12) : SMALL));
  const width = Math.max(...lines.map((line, row) => textWidth(line, sizes[row]))) + 2 * PADDING;
  const h = sizes.reduce((sum, size) => sum + size + 1.5, 4);
  const w = Math.max(h, width, textWidth(longest, sizes[0]) + 2 * PADDING);
  return { name, lines, sizes, style, rank, width: Math.max(width, sizes[0] + 5.5), w, h };
}

/**
 * @param {Arc} arc
 * @param {boolean} [dots] Nodes are dots, so a lit path's labels get no priority.
 */
export function arcTags(arc, dots) {
  const tags = [];
  const vital =
    arc.cut || arc.tied || arc.name || arc.failed || arc.picked || (arc.lit !== undefined && !dots);
  if (arc.text) {
    const lines = [arc.text, arc.terms, dots && arc.name].flatMap((line) => line || []);
    const urgency = arc.selected ? 2 : arc.cut ? 0.2 : 0;
    const rank = vital ? RANK.vital + urgency : arc.fill === 0 ? RANK.idle : RANK.busy;
    tags.push(tag("amount", lines, STYLES[amountStyle(arc)], rank, arc.longest));
  }
  if (arc.note) {
    // The note on the edge with the most `heat` is the last to be left out.
    tags.push(tag("note", [shortened(arc.note, 26)], STYLES.note, RANK.vital + (arc.heat ?? 0)));
  }
  if (arc.delta) tags.push(tag("delta", [arc.delta], STYLES.delta, RANK.name));
  return tags;
}

/** @param {Arc} arc @returns {keyof typeof STYLES} */
function amountStyle({ failed, cut, tied, fill, lit, kind }) {
  if (failed) return "failed";
  if (cut) return "cut";
  if (tied) return "tied";
  if (fill === 1 || fill === -1) return "full";
  if (lit !== undefined) return "lit";
  if (isAuxiliary(kind)) return "ghost";
  if (fill || kind === "undo") return "busy";
  return fill === 0 ? "idle" : "plain";
}

/** @param {NodeLook} look @param {boolean} named Its name is inside it. @param {Detail} detail */
export function nodeTags(look, named, detail) {
  const { name, duties, excess, note, cut, tied, short, lit, selected, plainTerminal } = look;
  const tags = [];
  const prominent =
    cut ||
    tied ||
    short ||
    selected ||
    look.sought ||
    look.failed ||
    look.helper ||
    (plainTerminal && look.landmark);
  if (!named) {
    const rank = selected
      ? RANK.vital + 2
      : prominent || detail.named
        ? RANK.vital + 0.3
        : RANK.name;
    tags.push(tag("name", [shortened(name, 20)], STYLES.name, rank));
  }
  if (duties.length > 0) {
    const usual = short ? STYLES[short] : plainTerminal && named ? STYLES.role : STYLES.duty;
    const style = cut || tied ? { ...STYLES[cut ? "cut" : "tied"], size: 11 } : usual;
    const rank = prominent ? RANK.vital : plainTerminal ? RANK.idle : RANK.duty;
    tags.push(tag("duty", duties, style, rank, look.longestDuty));
  }
  const rank = (lit && !detail.dots) || (detail.dots && prominent) ? RANK.vital : RANK.name;
  if (excess)
    tags.push(tag("excess", [signed(excess)], STYLES[excess.s < 0 ? "deficit" : "excess"], rank));
  if (note) tags.push(tag("note", [note], STYLES.note, rank));
  return tags;
}

/** @param {Tag} tag @param {Box} spot */
export function drawTag({ lines, sizes, style, width, h }, { x, y }) {
  const { ink, fill, stroke = fill, bold = false, dash } = style;
  const r = style.corner ?? (lines.length > 1 ? 6 : h / 2);
  const plate = box({ x, y, w: width, h, r }, { fill, stroke, dash });
  let top = y - h / 2 + 2;
  const rows = lines.map((line, row) => {
    const height = sizes[row] + 1.5;
    top += height;
    return text({ x, y: top - height / 2 }, line, sizes[row], ink, bold && row === 0);
  });
  return fill ? [plate, ...rows] : rows;
}
