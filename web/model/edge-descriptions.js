// How a scenario names an edge. Python's `describe` and `locate` agree, on one table of cases.

import { exactText, isUnlimited, parse } from "./quantity.js";

/** @import { EdgeDescription } from "../generated/bridge.js" */
/** @import { Edge } from "./types.js" */

/** The fields that can tell parallel edges apart, in the order in which they are tried. */
const MARKS = /** @type {const} */ (["label", "capacity", "reverse", "min", "gain", "cost"]);

/** @param {EdgeDescription | Edge} fields @param {(typeof MARKS)[number]} name */
function markOf(fields, name) {
  if (name === "label") return String(fields.label ?? "");
  const text = String(fields[name] ?? (name === "gain" ? 1 : 0));
  const number = parse(text);
  return number ? exactText(number) : isUnlimited(text) ? "inf" : text;
}

/** The positions of the edges with a description's ends and marks. @param {Edge[]} edges @param {EdgeDescription} description */
export function candidates(edges, description) {
  const [from, to] = [String(description.from), String(description.to)];
  const marks = MARKS.filter((name) => (description[name] ?? null) !== null);
  const fits = (/** @type {Edge} */ edge) =>
    edge.from === from &&
    edge.to === to &&
    marks.every((name) => markOf(edge, name) === markOf(description, name));
  return edges.flatMap((edge, index) => (fits(edge) ? index : []));
}

/** The position of the one edge that fits, if there is one. @param {Edge[]} edges @param {EdgeDescription} description */
export function locate(edges, description) {
  const found = candidates(edges, description);
  if (String(description.copies ?? 1) !== String(found.length)) return undefined;
  const copy = String(description.copy ?? (found.length === 1 ? 1 : ""));
  return found.find((_, at) => String(at + 1) === copy);
}

/** An edge's ends and label, and whatever else tells it from every other. @param {Edge[]} edges @param {number} index */
export function describe(edges, index) {
  const edge = edges[index];
  /** @type {EdgeDescription} */
  const description = { from: edge.from, to: edge.to };
  let alike = candidates(edges, description);
  for (const name of MARKS) {
    const own = markOf(edge, name);
    const same = alike.filter((other) => markOf(edges[other], name) === own);
    if (same.length < alike.length || (name === "label" && own)) description[name] = own;
    alike = same;
  }
  if (alike.length === 1) return description;
  return { ...description, copy: String(alike.indexOf(index) + 1), copies: String(alike.length) };
}
