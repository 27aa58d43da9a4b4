// Upgrades: what widening each limit alone brings, in flow or in headroom, or the cuts in the way.

import { useMemo, useState } from "preact/hooks";
import { isTwoWay } from "../../../model/document.js";
import { formatQuantity, toNumber } from "../../../model/number-text.js";
import { network } from "../../../state/store.js";
import { Segmented } from "../../../ui/fields.jsx";
import { useAnalysis } from "../calls.js";
import { detailOf, flowText, growthText, signed } from "../figures.js";
import { Ranking, placeOf } from "../Ranking.jsx";
import { Closing, Runner, Summary, table, useDecorations } from "../report.jsx";
import { bindingMarks, limitEntry, notedMarks } from "./limits.js";

/** @import { NodeUpgradeRow, RaiseRow, UpgradeRow, UpgradesReply } from "../../../generated/bridge.js" */
/** @import { Trial } from "../changes.js" */
/** @import { Entry } from "../Ranking.jsx" */

/** @typedef {UpgradeRow | NodeUpgradeRow} Upgrade */

const CUTS = /** @type {const} */ ([
  ["source_cut", "Nearest the source"],
  ["sink_cut", "Nearest the sink"],
]);

/** A two-way edge with equal capacities is widened in both directions. @param {Upgrade} upgrade @returns {Partial<Trial>} */
function changesOf(upgrade) {
  const { capacity } = upgrade;
  if ("node" in upgrade) return { nodes: new Map([[upgrade.node, { capacity }]]) };
  const own = network.value.edges[upgrade.edge];
  const oneWay = upgrade.direction === "forward" ? { capacity } : { reverse: capacity };
  const limits = own.reverse === own.capacity ? { capacity, reverse: capacity } : oneWay;
  return { edges: new Map([[upgrade.edge, limits]]) };
}

/** @param {Upgrade} upgrade @returns {Entry} */
function upgradeEntry(upgrade) {
  const edge = "edge" in upgrade ? upgrade : null;
  return {
    label: edge ? edge.name : `capacity of ${upgrade.name}`,
    value: toNumber(upgrade.gain),
    text: signed("+", flowText(upgrade.gain)),
    detail: detailOf(
      `from ${flowText(upgrade.now)} to ${flowText(upgrade.capacity)}`,
      edge?.direction === "backward" && "backward",
      Boolean(edge?.default) && "default capacity",
    ),
    parts: placeOf(upgrade),
    offer: ["Try this upgrade", changesOf(upgrade)],
  };
}

/** @param {RaiseRow} limit @returns {Partial<Trial>} */
function lifted({ edge, node, kind }) {
  if (edge === null) return { nodes: new Map([[node ?? "", { [kind]: "inf" }]]) };
  const back = isTwoWay(network.value.edges[edge]) && { reverse: "inf" };
  return { edges: new Map([[edge, { capacity: "inf", ...back }]]) };
}

/** @param {RaiseRow} limit @returns {Entry} */
const raiseEntry = (limit) => ({
  ...limitEntry(limit),
  value: toNumber(limit.factor) - 1,
  text: growthText(limit.factor),
  detail: detailOf(
    `now limited to ${flowText(limit.capacity)}`,
    limit.factor !== "inf" && `a demand of ${flowText(limit.most)} could then be met`,
    limit.default && "default capacity",
  ),
  tone: "flow",
  offer: [
    "Try it without this limit",
    { ...lifted(limit), growth: limit.factor === "inf" ? undefined : limit.factor },
  ],
});

/** @param {UpgradesReply} result */
function tablesOf({ ranked, ranked_nodes: nodes, headroom, csv }) {
  if (headroom) return [table("CSV", "upgrades-for-headroom", csv.headroom)];
  const ofNodes = table(ranked.length > 0 ? "Nodes" : "CSV", "node-upgrades", csv.nodes);
  if (nodes.length === 0) return [table("CSV", "upgrades", csv.ranked)];
  return ranked.length > 0 ? [table("Edges", "upgrades", csv.ranked), ofNodes] : [ofNodes];
}

export function Upgrades() {
  const analysis = useAnalysis("planning.upgrades", {});
  const { result } = analysis;
  const [shownCut, showCut] = useState(/** @type {(typeof CUTS)[number][0]} */ ("source_cut"));
  const helping = useMemo(() => {
    const all = result ? [...result.ranked, ...result.ranked_nodes] : [];
    return all.sort((a, b) => toNumber(b.gain) - toNumber(a.gain) || 0);
  }, [result]);
  const decorations = useMemo(() => {
    if (!result) return null;
    if (result.headroom) return bindingMarks(result.headroom.binding);
    if (helping.length === 0) return { cut: result[shownCut] };
    return notedMarks(
      helping,
      ({ gain }) => signed("+", formatQuantity(gain)),
      "gain from widening it alone",
    );
  }, [result, helping, shownCut]);
  useDecorations(decorations);

  return (
    <>
      <Runner analysis={analysis} action="Rank the upgrades">
        Each edge or node is widened alone, until more capacity brings no more flow.
      </Runner>
      {result && (
        <>
          <Summary report={result} />
          <Ranking
            title="Flow gained"
            aside="Pick one to see it or try it"
            rows={helping}
            entryOf={upgradeEntry}
          />
          {result.headroom && (
            <Ranking
              title="Headroom if lifted"
              aside={`It is ${growthText(result.headroom.factor)} now`}
              rows={result.headroom.ranked}
              entryOf={raiseEntry}
            />
          )}
          {helping.length === 0 && !result.headroom && result.sink_cut && (
            <Segmented label="The cut to draw" value={shownCut} options={CUTS} onChange={showCut} />
          )}
          <Closing report={result} tables={tablesOf(result)} picture={{ decorations }} />
        </>
      )}
    </>
  );
}
