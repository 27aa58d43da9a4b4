// The few looks that merged edges and nodes can have. Each is the plain form of a mark that the
// same part has when it is drawn singly.

import { capacityWeight, weightOf } from "./weights.js";
import { HOLLOW, INKS, isAuxiliary } from "./edges.js";

/** @import { HelperKind } from "../../model/types.js" */
/** @import { Frame } from "../frame.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { Colour, Item, Paint } from "./shapes.js" */

const GRADES = [0, 1, 2, 3];
const [PIPES, FLOWS] = ["pipe", "flow"].map((name) => GRADES.map((grade) => `${name} ${grade}`));
/** From far out, widths by grade: enough to tell a trunk from a twig. */
const LEAST_WIDTHS = { pipe: [0.6, 0.7, 0.9, 1.2], flow: [1, 1.4, 1.8, 2.3] };
/** With less room than this, dots at plain junctions would only hide the lines. */
const JUNCTIONS_FROM = 9;

/** @param {number} weight From 0 to 1. */
const gradeOf = (weight) => Math.min(GRADES.length - 1, Math.floor(weight * GRADES.length));

/** @param {Frame} frame @param {number} edge @returns {string[]} */
export function edgeStyles(frame, edge) {
  const { model, cut, replay, subject } = frame;
  if (replay ? !frame.showsEdge(edge) : edge >= model.edges.length) return [];
  const helper = edge < model.edges.length ? null : frame.helperEdges[edge - model.edges.length];
  const decoration = subject.decorations?.edges?.get(edge);
  const styles = [helper ? helper.kind : PIPES[gradeOf(capacityWeight(model, edge))]];
  const flow = helper || decoration?.failed ? null : frame.flow(edge);
  if (flow?.n) styles.push(FLOWS[gradeOf(weightOf(model, flow.abs()))]);
  if (subject.view !== "residual" && cut.edges.has(edge)) styles.push("cut");
  if (subject.view !== "residual" && cut.tied.edges.has(edge)) styles.push("tied");
  if (decoration?.heat) styles.push(`heat ${gradeOf(decoration.heat)}`);
  if (decoration?.failed) styles.push("failed");
  if (decoration?.picked || frame.litEdges.has(edge)) styles.push("path");
  else if (frame.searched.get(edge)) styles.push("search");
  else if (replay?.emphasis.get(edge)) styles.push("emphasis");
  return styles;
}

/** @param {Frame} frame @param {number} node @param {Detail} detail @returns {string[]} */
export function nodeStyles(frame, node, { spacing }) {
  const { model, cut } = frame;
  if (!frame.showsNode(node)) return [];
  const decoration = frame.subject.decorations?.nodes?.get(model.nodes[node].id);
  const excess = frame.replay || decoration ? frame.excess(node) : null;
  const short = cut.short.get(node);
  if (decoration?.failed || short === "cut off") return ["dot danger"];
  if (cut.nodes.has(node) || cut.tied.nodes.has(node)) return ["dot cut"];
  if (short) return [short === "may" ? "ring warn" : "dot warn"];
  if (excess) return [excess.s < 0 ? "dot deficit" : "dot excess"];
  if (decoration?.picked || (frame.subject.highlight && frame.litNodes.has(node)))
    return ["dot path"];
  if (model.sources.has(node)) return ["source"];
  if (model.sinks.has(node)) return ["sink"];
  return spacing >= JUNCTIONS_FROM || model.incident[node].length === 0 ? ["junction"] : [];
}

/** @param {string} style @param {Detail} detail @returns {{layer: Item["layer"], paints: Paint[]}} */
export function paintOf(style, { stroke: scale, radius }) {
  const [name, qualifier] = style.split(" ");
  const grade = Number(qualifier);
  const pipe = (2.4 + (6.6 * (grade + 0.5)) / GRADES.length) * scale;
  /** @type {(layer: Item["layer"], stroke: Colour, width: number, more?: Paint) => ReturnType<typeof paintOf>} */
  const line = (layer, stroke, width, more) => ({ layer, paints: [{ stroke, width, ...more }] });
  /** @type {(layer: Item["layer"], stroke: Colour, width: number, inner: number) => ReturnType<typeof paintOf>} */
  const hollow = (layer, stroke, width, inner) => ({
    layer,
    paints: [{ stroke, width }, { stroke: "surface", width: width * inner }], // prettier-ignore
  });
  const [bold, dot] = [Math.max(1.8, 6 * scale), 2 * radius];
  switch (name) {
    case "pipe":
      return scale > 0.3
        ? line("merged-pipes", "pipe", pipe)
        : line("merged-pipes", "border-strong", LEAST_WIDTHS.pipe[grade], { opacity: 0.55 });
    case "flow":
      return line("merged-flows", "flow", Math.max(LEAST_WIDTHS.flow[grade], pipe * 0.7));
    case "cut":
      return line("merged-marks", "cut", bold);
    case "tied":
      return hollow("merged-marks", "cut", bold, HOLLOW);
    case "heat":
      return line("merged-marks", "danger", bold + 2 * grade, { opacity: 0.35 + grade / 10 });
    case "failed":
      return line("merged-marks", "danger", bold / 2, { dash: [2, 4] });
    case "path":
      return line("merged-marks", "path", bold + 3, { opacity: 0.6 });
    case "search":
    case "emphasis":
      return line("merged-marks", name, bold, { opacity: 0.4 });
    case "source":
      return line("merged-nodes", "text", dot + 1.5);
    case "sink":
      return hollow("merged-nodes", "text", dot + 0.6, 0.55);
    case "junction":
      return hollow("merged-nodes", "border-strong", dot, 0.7);
    case "dot":
      return line("merged-marks", /** @type {Colour} */ (qualifier), dot + 4);
    case "ring":
      return hollow("merged-marks", /** @type {Colour} */ (qualifier), dot + 4, 0.5);
    default: {
      const kind = /** @type {HelperKind} */ (name);
      return line("merged-pipes", isAuxiliary(kind) ? "pipe" : INKS[kind], Math.max(0.7, scale));
    }
  }
}
