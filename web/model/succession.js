// What an edit did to a network's parts: which node it renamed, and where each edge went.

import { edgeLine } from "./edge-text.js";
import { nodeIds } from "./edits.js";

/** @import { Edge, Network } from "./types.js" */

/**
 * The old and the new id, if the edit changed one id throughout and moved no edge.
 * @param {Network} before @param {Network} after @returns {[string, string] | null}
 */
export function renaming(before, after) {
  const [old, now] = [new Set(nodeIds(before)), new Set(nodeIds(after))];
  const [gone, ...alsoGone] = [...old].filter((id) => !now.has(id));
  if (gone === undefined || alsoGone.length > 0 || old.size !== now.size) return null;
  const [name] = [...now].filter((id) => !old.has(id));
  const renamed = (/** @type {string} */ id) => (id === gone ? name : id);
  const isInPlace =
    before.edges.length === after.edges.length &&
    before.edges.every(
      ({ from, to }, at) =>
        after.edges[at].from === renamed(from) && after.edges[at].to === renamed(to),
    );
  return isInPlace ? [gone, name] : null;
}

/** @typedef {(edge: Edge, position: number) => unknown} Key */
/** @typedef {[key: Key, isSure: boolean]} Clue Unless it is sure, it counts only where it fits one edge on each side. */

/** @type {Key} */
const ends = ({ from, to }) => JSON.stringify([from, to]);

/** An edit from `edits.js` shares the edges that it leaves alone, and changes others in place. @type {Clue[]} */
const EDITED = [
  [(edge) => edge, true],
  [(_, position) => position, true],
];

/** Text and a new reading give only lines. @type {Clue[]} */
const REWRITTEN = [
  [edgeLine, true],
  [(edge, at) => `${ends(edge, at)}${edge.label ?? ""}`, false],
  [ends, false],
  // The same line, turned round.
  [(e) => edgeLine(e.from < e.to ? e : { ...e, from: e.to, to: e.from }), false],
];

/** @param {Edge[]} edges @param {Key} keyOf @param {{has: (position: number) => boolean}} matched */
function grouped(edges, keyOf, matched) {
  const groups = /** @type {Map<unknown, number[]>} */ (new Map());
  edges.forEach((edge, at) => {
    if (matched.has(at)) return;
    const key = keyOf(edge, at);
    if (!groups.get(key)?.push(at)) groups.set(key, [at]);
  });
  return groups;
}

/**
 * The new position of each edge that can be followed through an edit, by its old one.
 * @param {Edge[]} before @param {Edge[]} after @param {boolean} isRewritten
 */
export function successors(before, after, isRewritten) {
  const [moves, taken] = [/** @type {Map<number, number>} */ (new Map()), new Set()];
  /** Typing can make one line the twin of another, so those that stayed put come first. @type {Clue} */
  const unmoved = [(edge, at) => `${at} ${edgeLine(edge)}`, true];
  const lines = before.length === after.length ? [unmoved, ...REWRITTEN] : REWRITTEN;
  for (const [keyOf, isSure] of isRewritten ? lines : EDITED) {
    const now = grouped(after, keyOf, taken);
    for (const [key, old] of grouped(before, keyOf, moves)) {
      const heirs = now.get(key) ?? [];
      if (!isSure && (old.length > 1 || heirs.length > 1)) continue;
      heirs.slice(0, old.length).forEach((heir, at) => {
        moves.set(old[at], heir);
        taken.add(heir);
      });
    }
  }
  return moves;
}
