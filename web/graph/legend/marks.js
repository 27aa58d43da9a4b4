// The marks that a scene shows and what each means, for the legend of the page and of an export.

import { SHORTAGES } from "../scene/appearance.js";
import { accentOf } from "../scene/edges.js";

/** @import { HelperKind } from "../../model/types.js" */
/** @import { Shortage } from "../props.js" */
/** @import { Scene } from "../scene/scene.js" */
/** @import { SWATCHES } from "./swatches.js" */

/** @typedef {[shown: unknown, swatch: keyof typeof SWATCHES, meaning: string | undefined]} Entry */

/** @type {Record<HelperKind, string>} */
const HELPERS = {
  ghost: "ghost edge",
  terminal: "edge at a new terminal",
  circulation: "circulation edge",
  merged: "merged edge",
  limit: "a node’s limit",
};

/** @param {Scene} scene */
export const marksOf = (scene) =>
  [...ofNetwork(scene), ...ofBeat(scene)].flatMap(([shown, swatch, meaning]) =>
    shown && meaning ? { swatch, meaning } : [],
  );

/** @param {Scene} scene @returns {Entry[]} */
function ofNetwork({ frame, items }) {
  const { subject, replay, cut, model, findings } = frame;
  const residual = subject.view === "residual";
  const flows = frame.flow(0) !== null && subject.decorations?.flows !== null;
  const shows = (/** @type {typeof cut.tied} */ { nodes, edges }) =>
    nodes.size > 0 || (!residual && edges.size > 0);
  const decorated = [...(subject.decorations?.edges?.values() ?? [])];
  const short = new Set(cut.short.values());
  const given = [...(subject.decorations?.nodes?.values() ?? [])].map((node) => node.excess ?? "0");
  const imbalances = [...(replay?.excess.values() ?? []), ...given];
  const [cutMeaning, sideMeaning] = subject.decorations?.cutMeaning ?? [
    findings ? "bottleneck: in every minimum cut" : "bottleneck",
    findings ? "source’s side of the nearest cut" : "source’s side",
  ];
  const oneOfMany = findings === undefined ? "" : " in one of possibly several maximum flows";
  return [
    [residual, "residual", `room left${oneOfMany}`],
    [residual && flows, "undo", "can be undone"],
    [
      !residual && model.edges.length > 0,
      flows ? "flow" : "pipe",
      flows ? `flow/capacity${oneOfMany}` : "capacity",
    ],
    [!residual && flows, "full", "full in this flow"],
    [frame.infeasible, "stuck", "cannot all be balanced"],
    [!frame.infeasible && shows(cut), "cut", cutMeaning],
    [shows(cut.tied), "tied", "in only some minimum cuts"],
    [decorated.some(({ heat }) => heat), "heat", subject.decorations?.heatMeaning ?? "at stake"],
    [decorated.some(({ failed }) => failed), "failed", "failed"],
    .../** @type {Shortage[]} */ (Object.keys(SHORTAGES)).map(
      (kind) => /** @type {Entry} */ ([short.has(kind), kind, SHORTAGES[kind].meaning]),
    ),
    [items.has("side"), "side", sideMeaning],
    [imbalances.some((amount) => amount !== "0" && amount[0] !== "-"), "excess", "excess"],
    [imbalances.some((amount) => amount[0] === "-"), "deficit", "deficit"],
  ];
}

/** @param {Scene} scene @returns {Entry[]} */
function ofBeat(scene) {
  const { replay, beat, groups, reached, litNodes, deltas, subject } = scene.frame;
  if (!replay) return [];
  const arcs = scene.arcs.map(({ arc }) => arc);
  const kinds = new Set(arcs.map(({ kind }) => kind));
  const accents = new Set(arcs.map((arc) => accentOf(arc)?.colour));
  const undoing = subject.view === "residual" && !beat?.isReason && deltas.size > 0;
  return [
    ...Object.entries(HELPERS).map(
      ([kind, meaning]) =>
        /** @type {Entry} */ ([kinds.has(/** @type {HelperKind} */ (kind)), kind, meaning]),
    ),
    [scene.items.has("group 0"), "side", groups[0]?.meaning],
    [scene.items.has("group 1"), "other-side", groups[1]?.meaning],
    [scene.ladder, "height", "height"],
    [replay.labels.size && !scene.ladder, "label", replay.legend.get("labels") ?? "label"],
    [replay.captions.size, "caption", replay.legend.get("captions")],
    [accents.has("emphasis"), "emphasis", replay.legend.get("emphasis") ?? "in use"],
    [reached.size, "search", "reached by the search"],
    [accents.has("path") || litNodes.size, "path", undoing ? "room this step leaves" : "this step"],
    [arcs.some(({ delta }) => delta), "delta", "change in flow"],
  ];
}
