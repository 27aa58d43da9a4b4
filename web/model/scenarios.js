// A document's scenarios: listing and editing them, and keeping them right through other edits.

import { isSame } from "./delta.js";
import { isRecord } from "./document.js";
import { candidates, describe, locate } from "./edge-descriptions.js";
import { nodeIds, withFields } from "./edits.js";
import { renaming, successors } from "./succession.js";

/** @import { ChangeFields as Change, EdgeDescription, ScenarioJson as Scenario } from "../generated/bridge.js" */
/** @import { Network } from "./types.js" */

/** @param {unknown} value */
const isCell = (value) => value === null || ["string", "number"].includes(typeof value);

/** @param {unknown} field */
const isField = (field) => (isRecord(field) ? Object.values(field).every(isCell) : isCell(field));

/** @param {any} item */
const isScenario = (item) =>
  (Number.isInteger(item?.name) || (typeof item?.name === "string" && item.name.trim() !== "")) &&
  Array.isArray(item.changes) &&
  item.changes.every(
    (/** @type {unknown} */ change) => isRecord(change) && Object.values(change).every(isField),
  );

/** Those that Python reads. Whatever else the field holds is left as it is. @param {Network} network */
export const scenariosOf = ({ scenarios }) =>
  Array.isArray(scenarios) ? scenarios.filter(isScenario) : [];

/** Why a scenario may not take `name`, or null if it may. @param {Network} network @param {string} name */
export function scenarioNameProblem(network, name) {
  if (!name.trim()) return "A scenario needs a name.";
  const isTaken = scenariosOf(network).some((other) => String(other.name) === name);
  return isTaken ? `There is already a scenario called ${name}.` : null;
}

/** Add a scenario, in place of the first of that name. @param {Network} network @param {Scenario} scenario */
export function putScenario(network, scenario) {
  const all = network.scenarios ?? [];
  if (!Array.isArray(all)) {
    throw new Error(
      "This document uses its scenarios field for something else, which would be lost.",
    );
  }
  const old = scenariosOf(network).find(({ name }) => String(name) === scenario.name);
  if (old) return replaceScenario(network, old, { ...old, ...scenario });
  return { ...network, scenarios: [...all, scenario] };
}

/** @param {Network} network @param {Scenario} old @param {Scenario | null} next Null deletes it. */
export function replaceScenario(network, old, next) {
  const scenarios = network.scenarios?.flatMap((each) => (each === old ? (next ?? []) : [each]));
  return withFields(network, { scenarios: scenarios?.length ? scenarios : undefined });
}

/**
 * `after`, with its scenarios still naming the edges and nodes that they named in `before`.
 * @param {Network} before @param {Network} after
 * @param {boolean} isRewritten Whether the edges were read afresh, as from text, and not edited.
 */
export function carryScenarios(before, after, isRewritten) {
  const own = scenariosOf(before);
  if (own.length === 0 || after.scenarios !== before.scenarios) return after;
  const renamed = renaming(before, after);
  if (!renamed && before.edges === after.edges) return after;
  const nameOf = namesAfter(renamed, after);
  // A rename moves no edge, though it changes their lines.
  const moves = successors(before.edges, after.edges, isRewritten && !renamed);
  const survivors = new Set(moves.values());

  /** @param {EdgeDescription} edge */
  const withEnds = (edge) => ({ ...edge, from: nameOf(edge.from), to: nameOf(edge.to) });

  /** An edge that was lost comes back as a new one that fits, as when its line is pasted. @param {EdgeDescription} lost */
  function returned(lost) {
    const copies = Number(lost.copies ?? 1);
    if (copies > 0 && candidates(before.edges, lost).length >= copies) return undefined;
    const found = candidates(after.edges, lost).filter((edge) => !survivors.has(edge));
    return found.length === 1 ? found[0] : undefined;
  }

  /** @param {EdgeDescription} old */
  function follow(old) {
    const [was, same] = [locate(before.edges, old), withEnds(old)];
    const heir = was === undefined ? returned(same) : moves.get(was);
    if (heir === locate(after.edges, same)) return same;
    if (heir !== undefined) return describe(after.edges, heir);
    // Its words now fit another edge. As one of no copies, it fits none.
    const { copy: _, ...marks } = same;
    return { ...marks, copies: "0" };
  }

  /** @param {Change} change */
  function carry(change) {
    const { node, edge } = change;
    const next = { ...change, ...(node !== undefined && { node: nameOf(node) }) };
    if (!edge || !isRecord(edge)) return next;
    return { ...next, edge: change.do === "add" ? withEnds(edge) : follow(edge) };
  }

  const scenarios = before.scenarios?.map((each) =>
    own.includes(each) ? { ...each, changes: each.changes.map(carry) } : each,
  );
  return isSame(scenarios, before.scenarios) ? after : { ...after, scenarios };
}

/**
 * What a scenario should call each node. One that already used the new name meant another node:
 * a deleted one, or one that it adds.
 * @param {[string, string] | null} renamed @param {Network} after @returns {(id: string) => string}
 */
function namesAfter(renamed, after) {
  if (!renamed) return (id) => id;
  const [old, name] = renamed;
  const [ids, mentions] = [nodeIds(after), JSON.stringify(after.scenarios)];
  let other = `${name} (other)`;
  while (ids.includes(other) || mentions.includes(JSON.stringify(other))) other += "′";
  return (id) => (String(id) === old ? name : String(id) === name ? other : id);
}
