// Text is measured from a table, not by the browser, so that exports and the page agree.

/** Fonts that share Helvetica's widths. */
export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** Widths in ems, taken from the bold face and rounded up. @type {[RegExp, number][]} */
const WIDTHS = [
  [/\p{M}|\u200d/u, 0],
  [/[ ijlI.,'/·|]/, 0.29],
  [/[ftr()[\]:;!-]/, 0.39],
  [/[\d]/, 0.56],
  [/[mwM%∞]/, 0.9],
  [/[a-z+−×≈=<>≤≥]/, 0.61],
  [/[W@…←-⇿ЖМШЩЫЮжшщюфÆŒæœ]/, 1],
  [/\p{Extended_Pictographic}/u, 1.3],
  [/[\u0900-\u1cff\u2e80-\u{10ffff}]/u, 1.05],
  [/\p{Ll}/u, 0.66],
];

/** @type {Map<string, number>} */
const known = new Map();

/** @param {string} text @param {number} size */
export function textWidth(text, size) {
  let ems = 0;
  for (const character of text) {
    let width = known.get(character);
    if (width === undefined) {
      width = WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.78;
      known.set(character, width);
    }
    ems += width;
  }
  return ems * size;
}

/** One line of at most `most` characters. @param {string} text @param {number} most */
export function shortened(text, most) {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, " ").trim()];
  return (characters.length > most ? [...characters.slice(0, most - 1), "…"] : characters).join("");
}

const LINE = 15;

/** A name on one line, or on two of about equal length. @param {string} name */
export function wrapped(name) {
  const text = shortened(name, 2 * LINE + 1);
  if (text.length <= 9) return [text];
  const breaks = [...text.matchAll(/[ _/-](?=.)/g)].map((match) => match.index + 1);
  const imbalance = (/** @type {number} */ at) => Math.abs(2 * at - 1 - text.length);
  const at = breaks.sort((a, b) => imbalance(a) - imbalance(b))[0];
  if (at === undefined) return [shortened(text, LINE + 3)];
  return [text.slice(0, at), text.slice(at)].map((line) => shortened(line, LINE + 1));
}
