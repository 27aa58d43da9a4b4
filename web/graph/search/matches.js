// The nodes and edges that a few typed characters could mean, best first.

/** @import { Model } from "../../model/indexed-network.js" */
/** @import { Selection } from "../../model/types.js" */

/** What may stand between an edge's two ends. */
const BETWEEN = /\s*(?:<?[-–—]+>?|[→↔>,;])\s*|\s+(?:to\s+)?/g;
const [EXACT, START, WITHIN, NONE] = [0, 1, 2, Infinity];

/** Without case or accents. @param {string} [text] */
const folded = (text = "") => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** @type {WeakMap<Model, {ids: string[], names: string[], labels: string[]}>} */
const indexes = new WeakMap();

/** @param {Model} model */
function indexOf(model) {
  const index = indexes.get(model) ?? {
    ids: model.nodes.map(({ id }) => folded(id)),
    names: model.nodes.map(({ label }) => folded(label)),
    labels: model.edges.map(({ label }) => folded(label)),
  };
  indexes.set(model, index);
  return index;
}

/** @param {string} text @param {string} wanted */
function misfit(text, wanted) {
  const at = text.indexOf(wanted);
  return at < 0 ? NONE : at > 0 ? WITHIN : text.length > wanted.length ? START : EXACT;
}

/**
 * A node goes by its id or label; an edge by its label, its two ends, or its number as in "#4".
 * @param {Model} model @param {string} query @param {number} most
 * @returns {{parts: Selection[], total: number}}
 */
export function matches(model, query, most) {
  const wanted = folded(query);
  if (!wanted) return { parts: [], total: 0 };
  const { ids, names, labels } = indexOf(model);
  const nodeMisfits = (/** @type {string} */ text) =>
    ids.map((id, node) => Math.min(misfit(id, text), misfit(names[node], text)));
  const [, words, number] = /^(.*?)\s*(?:#(\d+))?$/s.exec(wanted) ?? [];
  // A name may itself hold a hyphen or a space, so each could be the one between the ends.
  const ends = words.replace(/^.*\((.*)\)$/, "$1");
  const pairs = [...ends.matchAll(BETWEEN)]
    .slice(0, 8)
    .map(({ index, 0: gap }) => [ends.slice(0, index), ends.slice(index + gap.length)])
    .filter(([first]) => first)
    .map((pair) => pair.map(nodeMisfits));

  /** @type {{part: Selection, cost: number}[]} */
  const found = [];
  nodeMisfits(wanted).forEach((cost, node) => {
    if (cost < NONE) found.push({ part: { node: model.nodes[node].id }, cost });
  });
  labels.forEach((label, edge) => {
    const [tail, head] = [model.tails[edge], model.heads[edge]];
    let cost = number && edge === Number(number) ? EXACT : misfit(label, wanted);
    for (const [from, to] of number ? [] : pairs) {
      cost = Math.min(cost, from[tail] + to[head], from[head] + to[tail] + 0.25);
    }
    if (cost < NONE) found.push({ part: { edge }, cost: cost + 0.5 });
  });
  const best = found.sort((a, b) => a.cost - b.cost).slice(0, most);
  return { parts: best.map(({ part }) => part), total: found.length };
}
