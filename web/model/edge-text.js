// A network as the lines of the text view. Python reads them back.

import { EDGE_QUANTITIES } from "./document.js";

/** @import { Edge, Network } from "./types.js" */

const PLAIN_NAME = /^[^\s\p{C}"',;#=:]+$/u;
const NAMED_FIELDS = EDGE_QUANTITIES.filter((field) => field !== "capacity");

/** @param {string} name */
const written = (name) => (PLAIN_NAME.test(name) ? name : JSON.stringify(name));

/** @param {Edge} edge */
export function edgeLine(edge) {
  const fields = NAMED_FIELDS.filter((field) => field in edge).map(
    (field) => `${field}=${edge[field]}`,
  );
  if (edge.label) fields.push(`label=${written(edge.label)}`);
  return [written(edge.from), written(edge.to), edge.capacity, ...fields].join(" ");
}

/** @param {"source" | "sink"} role @param {string[]} ids */
export const terminalLine = (role, ids) => [`${role}:`, ...ids.map(written)].join(" ");

/** @param {Network} network */
export function edgeText({ sources, sinks, edges }) {
  const terminals = [terminalLine("source", sources), terminalLine("sink", sinks)];
  return [...terminals, "", ...edges.map(edgeLine), ""].join("\n");
}
