// What each edge and node shows at one moment, before any geometry.

import { isTwoWay } from "../../model/document.js";
import { clamp } from "../geometry/plane.js";
import { shortened } from "../geometry/text.js";
import {
  brief,
  briefText,
  isUnlimited,
  magnitude,
  outOf,
  parse,
  signed,
  ZERO,
} from "../../model/quantity.js";
import { FEW_TERMINALS } from "./close-up.js";
import { weightOf } from "./weights.js";

/** @import Fraction from "fraction.js" */
/** @import { Frame } from "../frame.js" */
/** @import { HelperKind } from "../../model/types.js" */
/** @import { EdgeDecoration } from "../props.js" */

/**
 * @typedef {object} ArcParts
 * @property {number} edge
 * @property {1 | -1} direction -1 for an arc that runs against its edge.
 * @property {"pipe" | "residual" | "undo" | HelperKind} kind
 * @property {number} weight Its capacity, from 0 to 1 among this network's.
 * @property {number | null} fill The share in use, negative for flow against the edge.
 * @property {string} text
 * @property {string} [longest] The room to keep for the text, so that labels stay put.
 * @property {string} [terms] A second line: which of several parallel edges it is, minimum, gain, cost.
 * @property {boolean} [twoWay]
 * @property {boolean} [closed] It has no capacity.
 * @property {boolean} [cut]
 * @property {boolean} [tied] It is in some minimum cuts, but not in all.
 * @property {boolean} [selected]
 * @property {string} [name] Its ends, if it is one of a few that a reader will look for.
 * @property {number} [lit] Walked along (1) or against (-1), or just lit (0).
 * @property {number} [searched] The way that a search went over it.
 * @property {number} [emphasis] The way that it runs in a level graph, a tree or the like.
 * @property {string} [delta] What this step added.
 *
 * @typedef {ArcParts & EdgeDecoration} Arc One drawn line. The residual view has up to two an edge.
 */

/** What a sink's label says, and what that means. */
export const SHORTAGES = {
  "cut off": { word: "cut off", meaning: "cut off: no route reaches it" },
  always: { word: "short", meaning: "short in every maximum flow" },
  may: { word: "may be short", meaning: "short in some maximum flows" },
};

const LONGEST_NOTE = 26;
/** More marks than this are not each named and ringed from afar. */
const FEW_MARKS = 6;

/** A label or caption from a trace, with long numbers shortened. @param {string} text */
const briefNote = (text) => shortened(text.replace(/\b\d[\d.]{7,}\b/g, briefText), LONGEST_NOTE);

/** @param {Frame} frame @param {number} edge @returns {Arc[]} */
export function arcsOf(frame, edge) {
  if (!frame.showsEdge(edge)) return [];
  const { model, subject } = frame;
  const caption = frame.replay?.captions.get(edge);
  const delta = parse(frame.deltas.get(edge));
  const marks = {
    edge,
    direction: /** @type {const} */ (1),
    cut: frame.cut.edges.has(edge),
    tied: frame.cut.tied.edges.has(edge),
    selected: subject.selection?.edge === edge,
    name: isSought(frame, edge) ? endsOf(frame, edge) : undefined,
    lit: frame.litEdges.get(edge),
    searched: frame.searched.get(edge),
    emphasis: frame.replay?.emphasis.get(edge),
    delta: delta?.n && !frame.beat?.isReason ? signed(delta) : undefined,
    ...subject.decorations?.edges?.get(edge),
  };
  const helper = frame.helperEdges[edge - model.edges.length];
  const text = briefNote(caption ?? "");
  if (helper) return [{ ...marks, kind: helper.kind, weight: 0.3, fill: null, text }];
  const capacity = marks.capacity ?? model.edges[edge].capacity ?? "";
  if (subject.view === "residual" && !text) return residualArcs(frame, marks, capacity);
  return [{ ...marks, ...pipe(frame, edge, capacity, text) }];
}

/** @param {Frame} frame @param {number} edge */
function isSought({ cut, litEdges, subject: { selection, highlight, decorations } }, edge) {
  /** @type {(marked: Set<number> | Map<number, unknown> | undefined) => boolean} */
  const amongFew = (marked) => Boolean(marked?.has(edge) && marked.size <= FEW_MARKS);
  const pointedAt = [cut.edges, decorations?.edges, highlight ? litEdges : undefined];
  const tied = cut.edges.size + cut.tied.edges.size <= FEW_MARKS && cut.tied.edges.has(edge);
  return selection?.edge === edge || tied || pointedAt.some(amongFew);
}

/** @param {Frame} frame @param {number} edge */
function endsOf({ model }, edge) {
  if (edge >= model.edges.length) return undefined;
  const ends = [model.tails[edge], model.heads[edge]].map((end) =>
    shortened(model.nameOf(end), 14),
  );
  return ends.join(isTwoWay(model.edges[edge]) ? " ↔ " : " → ");
}

/**
 * @param {Frame} frame @param {number} edge @param {string} capacity
 * @param {string} caption Stands in place of the flow and of the capacities both ways.
 */
function pipe(frame, edge, capacity, caption) {
  const { reverse = "0", min, gain, cost, label } = frame.model.edges[edge];
  const flow = frame.flow(edge);
  const twoWay = isTwoWay(frame.model.edges[edge]);
  const [limit, opposite] = flow && flow.s < 0 ? [reverse, capacity] : [capacity, reverse];
  const room = parse(limit);
  const [whole, other] = [briefText(limit), twoWay && briefText(opposite)];
  const terms = [
    !caption && frame.model.isParallel(edge) && shortened(label ?? `#${edge}`, 14),
    !caption && other && other !== whole && `${other} back`,
    min && parse(min)?.n !== 0n && `min ${briefText(min)}`,
    gain && !parse(gain)?.equals(1) && `×${briefText(gain)}`,
    cost && `cost ${briefText(cost)}`,
  ];
  return {
    kind: /** @type {const} */ ("pipe"),
    weight: weightOf(frame.model, room),
    fill: flow && Number(flow.s) * shareOf(flow.abs(), room),
    text: caption || (flow ? outOf(brief(flow.abs()), whole) : whole),
    longest: caption || outOf(whole, whole),
    terms: terms.filter(Boolean).join(" · "),
    twoWay,
    closed: room?.n === 0n && !twoWay,
  };
}

/** Exactly 0 only when empty and 1 only when full. @param {Fraction} flow @param {Fraction | null} room */
function shareOf(flow, room) {
  if (!flow.n) return 0;
  if (!room) return 0.4;
  return flow.gte(room) ? 1 : clamp(10 ** (magnitude(flow) - magnitude(room)), 0.001, 0.999);
}

/**
 * What more can go along the edge, and what can go against it. An arc with nothing left is absent.
 * @param {Frame} frame @param {Omit<Arc, "kind" | "weight" | "fill" | "text">} marks @param {string} capacity
 * @returns {Arc[]}
 */
function residualArcs(frame, marks, capacity) {
  const { reverse = "0", min, gain } = frame.model.edges[marks.edge];
  const flow = frame.flow(marks.edge) ?? ZERO;
  const undoable = flow.sub(parse(min) ?? ZERO).mul(parse(gain) ?? 1);
  const rooms = [parse(capacity)?.sub(flow), parse(reverse)?.add(undoable)];
  const exists = (/** @type {number} */ way) => !rooms[way > 0 ? 0 : 1]?.lte(0);
  const lit = marks.lit === undefined ? undefined : litArc(frame, marks.edge, marks.lit, exists);
  return rooms.flatMap((room, side) => {
    const direction = side === 0 ? 1 : -1;
    if (marks.failed || !exists(direction)) return [];
    /** A mark that runs one way goes on that arc or, if that has no room, against the other. */
    const along = (/** @type {number | undefined} */ way) =>
      way === direction ? 1 : way && !exists(way) ? -1 : undefined;
    return {
      ...marks,
      direction,
      kind: flow.n && direction * Number(flow.s) < 0 ? "undo" : "residual",
      weight: weightOf(frame.model, room ?? null) * 0.4,
      fill: null,
      text: room ? brief(room) : "∞",
      lit: lit === 0 ? 0 : lit === direction ? 1 : undefined,
      searched: along(marks.searched),
      emphasis: along(marks.emphasis),
      cut: false,
      tied: false,
      delta: undefined,
    };
  });
}

/**
 * Which residual arc of a lit edge to light, or 0 for whichever it has. A step uses up room one way
 * and leaves as much the other way, so the arc that is lit is there in both of its beats.
 * @param {Frame} frame @param {number} edge @param {number} way @param {(way: number) => boolean} exists
 */
function litArc(frame, edge, way, exists) {
  const delta = frame.subject.highlight ? null : parse(frame.deltas.get(edge));
  const wanted = delta?.n ? Number(delta.s) * (frame.beat?.isReason ? 1 : -1) : way;
  return wanted && exists(wanted) ? wanted : 0;
}

/** @typedef {ReturnType<typeof lookOf>} NodeLook */

/** @param {Frame} frame @param {number} node */
export function lookOf(frame, node) {
  const { model, subject } = frame;
  const helper = frame.helperNodes[node - model.nodes.length];
  const id = model.nodes[node]?.id;
  const decoration = subject.decorations?.nodes?.get(id);
  const price = frame.replay ? null : parse(frame.prices.get(id));
  const note =
    decoration?.note ??
    (decoration?.failed ? "failed" : null) ??
    frame.mark(node) ??
    (price ? `price ${brief(price)}` : "");
  const duties = helper ? [] : dutiesOf(frame, node, (role) => amountAt(frame, node, role));
  return {
    node,
    id,
    name: helper?.label ?? model.nameOf(node),
    helper: Boolean(helper),
    source: model.sources.has(node),
    sink: model.sinks.has(node),
    landmark:
      Boolean(helper) ||
      [model.sources, model.sinks].some((all) => all.has(node) && all.size <= FEW_TERMINALS),
    side: frame.cut.side.has(node),
    cut: frame.cut.nodes.has(node),
    tied: frame.cut.tied.nodes.has(node),
    short: frame.cut.short.get(node),
    lit: frame.litNodes.has(node),
    /** A panel points at it, and not merely at a route through it. */
    sought: frame.litNodes.has(node) && Boolean(subject.highlight) && frame.litEdges.size === 0,
    reached: frame.reached.has(node),
    selected: !helper && subject.selection?.node === id,
    picked: decoration?.picked,
    failed: decoration?.failed,
    excess: frame.excess(node),
    note: note && briefNote(note),
    duties: duties.map(({ text }) => text),
    /** Its only label is "source" or "sink". */
    plainTerminal: duties.length === 1 && duties[0].kind === "role",
    /** The longest text of its first duty, which reserves room so that the label stays put. */
    longestDuty: helper ? "" : dutiesOf(frame, node, (_, limit) => parse(limit))[0]?.text,
  };
}

/** @typedef {"source" | "sink" | "through"} Role */

/**
 * A node's "duties": its role and limits in words, a line each.
 * @param {Frame} frame @param {number} node @param {(role: Role, limit: string) => Fraction | null} usedOf
 */
function dutiesOf(frame, node, usedOf) {
  const { model } = frame;
  const { id, supply, demand, capacity, mix, commodity } = model.nodes[node];
  const [source, sink] = [model.sources.has(node), model.sinks.has(node)];
  /** @param {string} text @param {"role" | "detail"} [kind] */
  const line = (text, kind = "detail") => ({ kind, text: shortened(text, LONGEST_NOTE) });
  /** @param {string} word @param {string | undefined} limit @param {Role} role */
  const duty = (word, limit, role) => {
    const implied = { source: mix, sink: commodity, through: true }[role];
    if (limit === undefined || isUnlimited(limit)) return !implied && line(role, "role");
    if (role === "through" && parse(limit)?.n === 0n) return line("no way through");
    const used = usedOf(role, limit);
    return line(`${word} ${used ? outOf(brief(used), briefText(limit)) : briefText(limit)}`);
  };
  const short = frame.cut.short.get(node);
  const lines = [
    source && duty("supply", supply, "source"),
    sink && duty("demand", demand, "sink"),
    !source && !sink && duty("limit", capacity, "through"),
    short && line(SHORTAGES[short].word),
    frame.infeasible && frame.cut.nodes.has(node) && line("unbalanced"),
    model.network.separator === id && line("separator"),
    commodity !== undefined && line(`takes ${commodity}`),
    ...Object.entries(mix ?? {})
      .slice(0, 4)
      .map(([name, share]) => line(`${briefText(share)} ${name}`)),
  ];
  return lines.flatMap((given) => given || []);
}

/**
 * What a source gives, a sink takes or another node lets through; null with no flow to show.
 * @param {Frame} frame @param {number} node @param {Role} role
 */
function amountAt(frame, node, role) {
  const { model, replay, subject } = frame;
  let [entering, leaving] = [ZERO, ZERO];
  for (const edge of model.incident[node]) {
    const flow = frame.flow(edge);
    if (!flow) return null;
    const [from, to] = flow.s < 0 ? frame.ends(edge).reverse() : frame.ends(edge);
    if (from === node) leaving = leaving.add(flow.abs());
    if (to === node) entering = entering.add(flow.abs().mul(parse(model.edges[edge].gain) ?? 1));
  }
  if (role === "through") return entering;
  if (model.sources.has(node) && model.sinks.has(node)) {
    // Supply that meets the node's own demand crosses no edge, so take it from the solution.
    const known = replay || subject.decorations?.flows ? undefined : frame.terminals;
    return parse(known?.get(`${role} ${model.nodes[node].id}`));
  }
  return role === "source" ? leaving.sub(entering) : entering.sub(leaving);
}
