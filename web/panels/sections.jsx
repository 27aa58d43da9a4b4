// Pieces that several panels share: titled sections, short lists of bars, and paths as text.

import { useState } from "preact/hooks";
import { nodeName } from "../model/document.js";
import { network } from "../state/store.js";
import { BarChart } from "../ui/BarChart.jsx";
import { formatCount, formatQuantity, toNumber } from "../model/number-text.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Bar } from "../ui/BarChart.jsx" */

const FIRST_SHOWN = 6;
const MORE_AT_ONCE = 100;
const LONGEST_WALK = 12;

/** @param {{title: string, aside?: string, children: ComponentChildren}} props */
export function Section({ title, aside, children }) {
  return (
    <section class="answer-section">
      <h3>
        {title} {aside && <small>{aside}</small>}
      </h3>
      {children}
    </section>
  );
}

/** A node's name beside figures, where a bare number would read as one. @param {string} id */
export const nodeInList = (id) => nodeName(network.value, id).replace(/^\d+$/, "Node $&");

/** A section's aside, after the unit of its figures if there is one. @param {string} aside */
export const inUnit = (aside) => [network.value.unit, aside].filter(Boolean).join(" · ");

/**
 * The first few of a list as bars, and a button for more.
 * @template Item
 * @param {{label: string, items: Item[], barOf: (item: Item) => Bar, most?: number}} props
 */
export function Shortlist({ label, items, barOf, most }) {
  const [shown, setShown] = useState(FIRST_SHOWN);
  const more = Math.min(items.length - shown, MORE_AT_ONCE);
  return (
    <>
      <BarChart label={label} bars={items.slice(0, shown).map(barOf)} most={most} />
      {more > 0 && (
        <button type="button" class="link" onClick={() => setShown(shown + more)}>
          Show {more} more of {formatCount(items.length)}
        </button>
      )}
    </>
  );
}

/** "s → a → t", with the middle of a long walk left out. @param {string[]} ids */
export function walkText(ids) {
  const names = ids.map((id) => nodeName(network.value, id));
  const surplus = names.length - LONGEST_WALK;
  if (surplus > 1) names.splice(LONGEST_WALK / 2, surplus, `(${formatCount(surplus)} more)`);
  return names.join(" → ");
}

/** @param {string} label @param {string} amount */
export const amountBar = (label, amount) => ({
  label,
  value: toNumber(amount),
  text: formatQuantity(amount),
});
