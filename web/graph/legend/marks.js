// The marks that a scene shows and what each means, for the legend of the page and of an export.

import { shortened } from "../geometry/text.js";
import { SHORTAGES } from "../scene/appearance.js";
import { FEW_TERMINALS } from "../scene/close-up.js";
import { accentOf } from "../scene/edges.js";
import { RANK } from "../scene/level-of-detail.js";

/** @import { HelperKind } from "../../model/types.js" */
/** @import { Shortage } from "../props.js" */
/** @import { Scene } from "../scene/scene.js" */
/** @import { SWATCHES } from "./swatches.js" */

/** @typedef {[shown: unknown, swatch: keyof typeof SWATCHES, meaning: string | undefined, brief?: string]} Entry */

/** @type {Record<HelperKind, string>} */
const HELPERS = {
  ghost: "ghost edge",
  terminal: "edge at a new terminal",
  circulation: "circulation edge",
  merged: "merged edge",
  limit: "a node’s limit",
};

/** @param {Scene} scene @param {boolean} [narrow] There is room for only a few words. */
export const marksOf = (scene, narrow) =>
  [...ofNetwork(scene), ...ofBeat(scene)].flatMap(([shown, swatch, meaning, brief]) =>
    shown && meaning ? { swatch, meaning: (narrow && brief) || meaning } : [],
  );

/** @param {Scene} scene @returns {Entry[]} */
function ofNetwork({ frame, items, detail }) {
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
  const unlabelled = (/** @type {Set<number>} */ terminals) =>
    terminals.size > (detail.leastRank > RANK.duty ? 1 : FEW_TERMINALS);
  const unit = model.network.unit ? ` (${shortened(model.network.unit, 20)})` : "";
  const oneOfMany = findings === undefined ? "" : " in one of possibly several maximum flows";
  return [
    [
      residual,
      "residual",
      `room left${unit}${oneOfMany}`,
      oneOfMany && `room left in this flow${unit}`,
    ],
    [residual && flows, "undo", "can be undone"],
    [
      !residual && model.edges.length > 0,
      flows ? "flow" : "pipe",
      flows ? `flow/capacity${unit}${oneOfMany}` : `capacity${unit}`,
      flows && oneOfMany ? `a possible flow/capacity${unit}` : "",
    ],
    [!residual && flows && !detail.dots, "full", "full in this flow"],
    [unlabelled(model.sources), "source", "source"],
    [unlabelled(model.sinks), "sink", "sink"],
    [frame.infeasible, "stuck", "cannot all be balanced"],
    [!frame.infeasible && shows(cut), "cut", cutMeaning, findings ? "bottleneck" : ""],
    [shows(cut.tied), "tied", "bottleneck: in only some minimum cuts", "in some cuts"],
    [decorated.some(({ heat }) => heat), "heat", subject.decorations?.heatMeaning ?? "at stake"],
    [isPicked(subject.decorations), "path", subject.decorations?.pickedMeaning],
    [decorated.some(({ failed }) => failed), "failed", "failed"],
    .../** @type {Shortage[]} */ (Object.keys(SHORTAGES)).map(
      (kind) =>
        /** @type {Entry} */ ([
          short.has(kind),
          kind,
          SHORTAGES[kind].meaning,
          SHORTAGES[kind].word,
        ]),
    ),
    [items.has("side"), "side", sideMeaning, findings ? "nearest cut’s side" : ""],
    [imbalances.some((amount) => amount !== "0" && amount[0] !== "-"), "excess", "excess"],
    [imbalances.some((amount) => amount[0] === "-"), "deficit", "deficit"],
  ];
}

/** @param {Scene} scene @returns {Entry[]} */
function ofBeat(scene) {
  const { replay, beat, groups, reached, litNodes, deltas, subject } = scene.frame;
  if (!replay) return [];
  const arcs = scene.arcs.map(({ arc }) => arc);
  const merged = scene.crowd?.styles ?? [];
  const kinds = new Set([...merged, ...arcs.map(({ kind }) => kind)]);
  const accents = new Set([...merged, ...arcs.map((arc) => accentOf(arc)?.colour)]);
  const undoing = subject.view === "residual" && !beat?.isReason && deltas.size > 0;
  return [
    ...Object.entries(HELPERS).map(
      ([kind, meaning]) => /** @type {Entry} */ ([kinds.has(kind), kind, meaning]),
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

/** @param {import("../props.js").Subject["decorations"]} decorations */
const isPicked = (decorations) =>
  [decorations?.edges, decorations?.nodes].some((marks) =>
    [...(marks?.values() ?? [])].some(({ picked }) => picked),
  );
