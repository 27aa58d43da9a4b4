// Quantities are exact text. These helpers check them, show them, and approximate them for sorting
// and drawing; the arithmetic of an answer is Python's.

import { MAX_DIGITS, MAX_EXPONENT } from "../generated/rules.js";
import { LONGEST_FRACTION, isUnlimited, numberFault, parse } from "./quantity.js";

/** @import { Quantity } from "./types.js" */

const MOST_EXACT_DIGITS = 7;
const ROUNDED_DIGITS = 6;

/** What a person typed, in the document's spelling. @param {string} text */
export const tidyQuantity = (text) => (isUnlimited(text) ? "inf" : text.trim());

/**
 * Why `text` is not a quantity, or null if it is one.
 * @param {string} text @param {{signed?: boolean, finite?: boolean}} [rules]
 */
export function quantityProblem(text, { signed = false, finite = false } = {}) {
  if (isUnlimited(text)) return finite ? "This cannot be unlimited." : null;
  const fault = numberFault(text);
  if (fault === "too-large") {
    return `Use at most ${MAX_DIGITS} digits, and an exponent within ±${MAX_EXPONENT}.`;
  }
  if (fault) return `Write a number such as 12, 2.5${finite ? " or 1/3" : ", 1/3 or inf"}.`;
  return !signed && parse(text)?.lt(0) ? "This cannot be negative." : null;
}

/** The nearest float. @param {Quantity} quantity */
export function toNumber(quantity) {
  if (isUnlimited(quantity)) return Infinity;
  const [top, bottom] = quantity.split("/");
  if (bottom === undefined) return Number(top);
  // Both parts may be too long for a float although their ratio is not.
  const surplus = Math.max(0, Math.min(top.length, bottom.length) - 20);
  const shorten = (/** @type {string} */ digits) =>
    Number(digits.slice(0, digits.length - surplus));
  return shorten(top) / shorten(bottom);
}

/**
 * A quantity for reading: grouped, and unless it is short, rounded and marked with ≈. Python's
 * `readable` agrees.
 * @param {Quantity} quantity @param {string} [unit]
 */
export function formatQuantity(quantity, unit) {
  const sign = quantity.startsWith("-") ? "−" : "";
  const size = quantity.slice(sign.length);
  const text = isUnlimited(size) ? `${sign}∞` : shortened(size).replace(/^≈?/, `$&${sign}`);
  return unit ? `${text} ${unit}` : text;
}

/** @param {Quantity} size Not negative. */
function shortened(size) {
  const number = parse(size);
  if (!number?.n) return number ? "0" : size;
  if (size.includes("/") && size.length <= LONGEST_FRACTION) return size;
  const { n, d } = number;
  const isPlain = n * 10n ** 4n >= d && n < d * 10n ** 15n;
  const wholeDigits = isPlain ? String(n / d).length : 0;
  const exactly = toDigits(n, d, Math.max(wholeDigits, MOST_EXACT_DIGITS));
  const { digits, power, isExact } = exactly.isExact
    ? exactly
    : toDigits(n, d, Math.max(wholeDigits, ROUNDED_DIGITS));
  const pointed = (/** @type {string} */ whole, /** @type {string} */ decimals) =>
    `${isExact ? "" : "≈"}${whole}${`.${decimals}`.replace(/\.?0*$/, "")}`;
  if (!isPlain) return `${pointed(digits[0], digits.slice(1))}e${power}`;
  if (power < 0) return pointed("0", "0".repeat(-power - 1) + digits);
  const whole = BigInt(digits.padEnd(power + 1, "0").slice(0, power + 1));
  return pointed(whole.toLocaleString("en"), digits.slice(power + 1));
}

/**
 * The first digits of n/d, rounded, and the power of ten of the first. It works on whole numbers,
 * since a quantity may lie beyond the range of a float.
 * @param {bigint} n @param {bigint} d @param {number} count
 */
function toDigits(n, d, count) {
  const times = (/** @type {number} */ power) =>
    power < 0 ? [n, d * 10n ** BigInt(-power)] : [n * 10n ** BigInt(power), d];
  const guess = String(n).length - String(d).length;
  const [above, below] = times(-guess);
  const power = above < below ? guess - 1 : guess;
  const [top, bottom] = times(count - 1 - power);
  const digits = String((2n * top + bottom) / (2n * bottom));
  return { digits, power: power + digits.length - count, isExact: top % bottom === 0n };
}

/** @param {number} count */
export const formatCount = (count) => count.toLocaleString("en");

/** "1 edge", "12 edges". @param {number} count @param {string} noun */
export const plural = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
