// Carries a change of the document into the text that the user typed, around its comments, its
// spacing and the lines that cannot be read yet.

import { edgeLine, terminalLine } from "./edge-text.js";

/** @import { Network } from "./types.js" */

/**
 * @typedef {object} TextDraft
 * @property {string} text What the text view holds.
 * @property {string} read The last text that Python read. Its edge lines are the document's edges.
 */

/** @typedef {{whole: string, code: string, remark: string, kind: string}} Line */

const CODE = /^(?:"(?:[^"\\]|\\.)*"|[^#])*/;
const ROLE = /^(source|sink)s?\s*:/i;
const ROLES = /** @type {const} */ (["source", "sink"]);

/** @param {TextDraft} [draft] */
export const isUnread = (draft) => draft?.text !== draft?.read;

/** @param {string} text @returns {Line[]} */
const linesOf = (text) =>
  text.split("\n").map((whole) => {
    const uncommented = whole.includes("#") ? (CODE.exec(whole)?.[0] ?? "") : whole;
    const code = uncommented.trim();
    const kind = ROLE.exec(code)?.[1].toLowerCase() ?? (/[^\s,;]/.test(code) ? "edge" : "blank");
    return { whole, code, remark: whole.slice(uncommented.trimEnd().length), kind };
  });

/** @param {Line[]} lines @param {string} kind */
const codesOf = (lines, kind) => lines.filter((line) => line.kind === kind).map(({ code }) => code);

/**
 * For each line of `after`, the place in `before` of the line that it keeps or replaces, or -1 if
 * it is new. The places only rise. It takes linear time, where a least diff would not.
 * @param {string[]} before @param {string[]} after
 */
function align(before, after) {
  const places = /** @type {number[]} */ (Array(after.length).fill(-1));
  let [from, to, fromEnd, toEnd] = [0, 0, before.length, after.length];
  while (to < toEnd && from < fromEnd && before[from] === after[to]) places[to++] = from++;
  while (to < toEnd && from < fromEnd && before[fromEnd - 1] === after[toEnd - 1]) {
    places[--toEnd] = --fromEnd;
  }
  const inBefore = new Set(before.slice(from, fromEnd));
  const inAfter = new Set(after.slice(to, toEnd));
  while (from < fromEnd && to < toEnd) {
    const [stays, wasThere] = [inAfter.has(before[from]), inBefore.has(after[to])];
    if (stays === wasThere) places[to++] = from++;
    else if (stays) to++;
    else from++;
  }
  return places;
}

/**
 * What has become of each edge: its new line, null if it has gone, undefined if it is as it was;
 * and the new lines that follow it. Those at the very start follow edge -1.
 * @param {string[]} before @param {string[]} after
 */
function changesBetween(before, after) {
  const becomes = /** @type {(string | null | undefined)[]} */ (before.map(() => null));
  const added = /** @type {Map<number, string[]>} */ (new Map());
  let last = -1;
  align(before, after).forEach((place, index) => {
    const line = after[index];
    if (place >= 0) becomes[(last = place)] = line === before[place] ? undefined : line;
    else if (!added.get(last)?.push(line)) added.set(last, [line]);
  });
  return { becomes, added };
}

/**
 * A line whose edge or role has changed elsewhere. If it has been retyped too, the document's
 * change is the later one, and what was typed stays as a comment.
 * @param {Line} line @param {string | null} code @param {boolean} isRetyped
 */
function rewritten({ whole, remark }, code, isRetyped) {
  if (isRetyped) return [`# ${whole}`, ...(code ? [code] : [])];
  return code ? [code + remark] : remark.trim() ? [remark.trim()] : [];
}

/** @param {Line[]} lines @param {string[]} read @param {ReturnType<typeof changesBetween>} changes */
function withEdges(lines, read, { becomes, added }) {
  const places = align(read, codesOf(lines, "edge")).reverse();
  const parts = /** @type {string[][]} */ ([]);
  let next = -1;
  /** Write what the edges ahead of `place` still need, though the text has no line for them. @param {number} place */
  function reach(place) {
    for (; next < place; next++) {
      const code = becomes[next];
      parts.push(code ? [code] : [], added.get(next) ?? []);
    }
  }
  const end = lines.at(-1)?.whole === "" ? lines.length - 1 : lines.length;
  for (const line of lines.slice(0, end)) {
    const place = line.kind === "edge" ? (places.pop() ?? -1) : -1;
    if (place >= 0) reach(place);
    const code = becomes[place];
    parts.push(
      code === undefined ? [line.whole] : rewritten(line, code, line.code !== read[place]),
    );
    if (place >= 0) parts.push(added.get(next++) ?? []);
  }
  reach(read.length);
  return [...parts.flat(), ...lines.slice(end).map(({ whole }) => whole)].join("\n");
}

/** @param {Line[]} lines @param {Line[]} read @param {string} role @param {string} code */
function withTerminals(lines, read, role, code) {
  const known = new Set([code, ...codesOf(read, role)]);
  const first = lines.find(({ kind }) => kind === role);
  const kept = lines.flatMap((line) =>
    line.kind === role
      ? rewritten(line, line === first ? code : null, !known.has(line.code))
      : line.whole,
  );
  return (first ? kept : [code, ...kept]).join("\n");
}

/**
 * @param {TextDraft} draft @param {Network | undefined} before The document that `draft.read`
 *   stands for, if it is still known.
 * @param {Network} after @returns {TextDraft}
 */
export function carryText(draft, before, after) {
  const lineFor = (/** @type {"source" | "sink"} */ role, /** @type {Network} */ network) =>
    terminalLine(role, network[`${role}s`]);
  const isMoved = (/** @type {"source" | "sink"} */ role) =>
    !before || lineFor(role, before) !== lineFor(role, after);
  if (before?.edges === after.edges && !ROLES.some(isMoved)) return draft;

  const read = linesOf(draft.read);
  const codes = codesOf(read, "edge");
  const known = before?.edges.length === codes.length ? before.edges.map(edgeLine) : codes;
  const changes = changesBetween(known, after.edges.map(edgeLine));
  // Without a line for them Python guesses the terminals, and might now guess otherwise.
  const roles = ROLES.filter((role) => isMoved(role) || codesOf(read, role).length === 0);
  const carry = (/** @type {Line[]} */ lines) =>
    roles.reduceRight(
      (text, role) => withTerminals(linesOf(text), read, role, lineFor(role, after)),
      withEdges(lines, codes, changes),
    );
  const carried = carry(read);
  return { text: isUnread(draft) ? carry(linesOf(draft.text)) : carried, read: carried };
}
