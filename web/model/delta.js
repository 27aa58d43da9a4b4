// The difference between two JSON values, small where they share most of their parts.

import { isRecord } from "./document.js";

/**
 * A new value; or an object's changed keys, with null for one that goes; or a list as runs
 * `[start, length]` of the old list and new items `[item]`.
 * @typedef {{value: unknown} | {keys: [string, Delta | null][]} | {runs: any[][]}} Delta
 */

/** A user's name may be a key, and "__proto__" is one like any other. @param {any} record @param {string} key */
const own = (record, key) => (Object.hasOwn(record, key) ? record[key] : undefined);

/** Equal in content, whatever the order of their keys. @param {any} a @param {any} b @returns {boolean} */
export function isSame(a, b) {
  if (a === b || !a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  if (Array.isArray(a) || Array.isArray(b)) {
    const areLists = Array.isArray(a) && Array.isArray(b);
    return areLists && a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  }
  return Object.keys({ ...a, ...b }).every((key) => isSame(own(a, key), own(b, key)));
}

/** @param {unknown[]} from @param {unknown[]} to */
function runsBetween(from, to) {
  /** @type {Map<unknown, number> | undefined} */
  let places;
  /** Where the lengths agree, items have changed in place and a search is not worth its time. @param {unknown} item */
  function search(item) {
    if (from.length === to.length) return undefined;
    places ??= new Map(from.map((other, index) => [other, index]));
    return places.get(item);
  }
  const runs = /** @type {any[][]} */ ([]);
  let next = 0;
  for (const item of to) {
    const at = next < from.length && isSame(from[next], item) ? next : search(item);
    const last = runs.at(-1);
    if (at === undefined) runs.push([item]);
    else if (last?.length === 2 && last[0] + last[1] === at) last[1]++;
    else runs.push([at, 1]);
    next = (at ?? next) + 1;
  }
  return runs;
}

/** @param {unknown} from @param {unknown} to @returns {Delta} */
export function deltaBetween(from, to) {
  if (Array.isArray(from) && Array.isArray(to)) return { runs: runsBetween(from, to) };
  if (!isRecord(from) || !isRecord(to)) return { value: to };
  const changed = Object.keys({ ...from, ...to }).filter((key) => own(from, key) !== own(to, key));
  const change = (/** @type {string} */ key) =>
    own(to, key) === undefined ? null : deltaBetween(own(from, key), to[key]);
  return { keys: changed.map((key) => [key, change(key)]) };
}

/** The result shares with `from` whatever did not change. @param {any} from @param {Delta} delta @returns {any} */
export function withDelta(from, delta) {
  if ("value" in delta) return delta.value;
  if ("runs" in delta) {
    const list = [];
    for (const run of delta.runs) {
      if (run.length === 1) list.push(run[0]);
      else for (const item of from.slice(run[0], run[0] + run[1])) list.push(item);
    }
    return list;
  }
  const fields = new Map(Object.entries(from));
  for (const [key, change] of delta.keys) {
    if (change) fields.set(key, withDelta(fields.get(key), change));
    else fields.delete(key);
  }
  return Object.fromEntries(fields);
}
