// Quantities as exact fractions, and as the few characters that fit on an edge.

import Fraction from "fraction.js";
import {
  LONGEST_TEXT,
  MAX_DIGITS,
  MAX_EXPONENT,
  NUMBER,
  UNLIMITED_WORDS,
} from "../generated/rules.js";

/** @import { Failure } from "../generated/bridge.js" */

export const ZERO = new Fraction(0);

const GRAMMAR = new RegExp(`^(?:${NUMBER})$`, "i");
const UNLIMITED = new RegExp(`^\\+?(?:${UNLIMITED_WORDS.join("|")})$`, "i");
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
/** A longer fraction is easier to read as a rounded decimal. */
export const LONGEST_FRACTION = 5;
const LONGEST_IN_FULL = 7;

/** @param {string} text */
export const isUnlimited = (text) => UNLIMITED.test(text.trim());

/**
 * The exact value of a quantity; null if it is unlimited, absent or not a number.
 * @param {string | undefined} text
 * @returns {Fraction | null}
 */
export function parse(text = "") {
  const [number, exponent = "0"] = GRAMMAR.exec(text.trim()) ?? [];
  if (!number || Math.abs(Number(exponent)) > MAX_EXPONENT) return null;
  const [top, bottom] = number.split("/");
  if (bottom) return BigInt(bottom) ? new Fraction(BigInt(top), BigInt(bottom)) : null;
  // fraction.js reads no exponents.
  const [whole, decimals = ""] = top.replace(/e.*/i, "").split(".");
  const digits = BigInt(whole + decimals);
  const power = BigInt(Number(exponent) - decimals.length);
  return power < 0 ? new Fraction(digits, 10n ** -power) : new Fraction(digits * 10n ** power);
}

/**
 * The code with which Python would refuse `text` as a number, or null. An answer's own numbers may
 * exceed the limit on digits, so `parse` does not apply it.
 * @param {string} text @returns {Failure["code"] | null}
 */
export function numberFault(text) {
  if (isUnlimited(text)) return null;
  if (text.trim().length > LONGEST_TEXT) return "too-large";
  const [number, exponent] = GRAMMAR.exec(text.trim()) ?? [];
  if (!number) return "not-a-number";
  const value = parse(number);
  if (!value) return exponent ? "too-large" : "out-of-range";
  return value.n >= TOO_LARGE || value.d >= TOO_LARGE ? "too-large" : null;
}

/** Like Python's answers: a decimal where one exists, otherwise p/q. @param {Fraction} value */
export function exactText(value) {
  if (value.d === 1n) return String(value.s * value.n);
  const places = value.d.toString(2).length;
  return 10n ** BigInt(places) % value.d === 0n ? value.toString(places) : value.toFraction();
}

/** The decimal logarithm of a size, even one beyond floating point. @param {Fraction} value */
export function magnitude(value) {
  const log = (/** @type {string} */ digits) => digits.length + Math.log10(Number(`0.${digits}`));
  return log(String(value.n)) - log(String(value.d));
}

/** Exact while that is short, otherwise a few digits after "≈". @param {Fraction} value */
export function brief(value) {
  const size = value.abs();
  const sign = value.s < 0 ? "−" : "";
  const exact = exactText(size);
  if (exact.length <= (exact.includes("/") ? LONGEST_FRACTION : LONGEST_IN_FULL))
    return sign + exact;
  const power = Math.floor(magnitude(size) + 1e-9);
  if (power >= 2 && power < 5) return `≈${sign}${size.round().n}`;
  const shift = power - 2;
  const unit = new Fraction(10).pow(shift);
  const digits = size.div(unit).round();
  return `${digits.mul(unit).equals(size) ? "" : "≈"}${sign}${scaled(Number(digits.n), shift)}`;
}

/** `digits` × 10^`shift`, with a metric prefix if one fits. @param {number} digits @param {number} shift */
function scaled(digits, shift) {
  const power = shift + String(digits).length - 1;
  const times = (/** @type {number} */ exponent) => Number(`${digits}e${shift - exponent}`);
  if (power < -3 || power >= 15) return `${times(power)}e${power}`;
  const thousands = Math.max(0, Math.floor(power / 3));
  return `${times(3 * thousands)}${["", "k", "M", "G", "T"][thousands]}`;
}

/** A document's quantity in brief. What is not a number shows as it is. @param {string} text */
export function briefText(text) {
  const value = parse(text);
  return value ? brief(value) : isUnlimited(text) ? "∞" : text;
}

/** @param {Fraction} value */
export const signed = (value) => (value.s < 0 ? brief(value) : brief(value).replace(/^≈?/, "$&+"));

/** "3/5", or "1/3 of 5" where a slash would be ambiguous. @param {string} part @param {string} whole */
export function outOf(part, whole) {
  const text = (part + whole).includes("/") ? `${part} of ${whole}` : `${part}/${whole}`;
  return part.startsWith("≈") ? `≈${text.replaceAll("≈", "")}` : text;
}
