// The panel's figures, for reading.

import { formatQuantity, toNumber } from "../../model/number-text.js";
import { exactText, parse } from "../../model/quantity.js";
import { network } from "../../state/store.js";

const MOST_FIGURES = 9;

/** An amount of flow, with the network's unit. @param {string} quantity */
export const flowText = (quantity) => formatQuantity(quantity, network.value.unit);

/** A figure with a sign, which comes after any "≈". @param {"+" | "−"} sign @param {string} text */
export const signed = (sign, text) => text.replace(/^≈?/, `$&${sign}`);

/** @param {number} share */
export const percent = (share, figures = 3) => `${Number((100 * share).toPrecision(figures))}%`;

/** Two shares, with enough figures to tell them from each other and from 100%. @param {{low: number, high: number}} interval */
export function intervalText({ low, high }, joint = " to ") {
  const step = Math.min(high - low, 1 - low);
  const needed = step > 0 ? Math.ceil(Math.log10(high / step)) + 1 : 3;
  const figures = Math.max(2, Math.min(MOST_FIGURES, needed));
  return `${percent(low, figures)}${joint}${percent(high, figures)}`;
}

/** A factor on the demands, as how far they can grow or must fall. @param {string} factor */
export function growthText(factor) {
  const exact = parse(factor);
  if (!exact) return "no limit";
  const growth = toNumber(exactText(exact.sub(1)));
  return growth === 0 ? "0%" : `${growth < 0 ? "−" : "+"}${percent(Math.abs(growth))}`;
}

/** Python's phrases are made to sit inside sentences. @param {string} phrase */
export const withoutArticle = (phrase) => phrase.replace(/^the /, "");

/** The parts of a line of detail that apply. @param {(string | false | null)[]} parts */
export const detailOf = (...parts) => parts.filter(Boolean).join(" · ");
