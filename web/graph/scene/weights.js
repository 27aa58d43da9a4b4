// How wide an amount is drawn, from 0 to 1 among the capacities of its network.

import { magnitude, parse, ZERO } from "../../model/quantity.js";

/** @import Fraction from "fraction.js" */
/** @import { Model } from "../../model/indexed-network.js" */

const MOST_SAMPLED = 5000;

/** @type {WeakMap<Model["edges"], {widest: number, known: Map<string | undefined, number>}>} */
const scales = new WeakMap();

/** @param {Model} model */
function scaleOf({ edges }) {
  let scale = scales.get(edges);
  if (scale) return scale;
  const stride = Math.ceil(edges.length / MOST_SAMPLED);
  const sizes = edges
    .filter((_, edge) => edge % stride === 0)
    .map((edge) => magnitude(parse(edge.capacity) ?? ZERO))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  // One huge capacity must not turn every other edge into a hair.
  const widest = Math.min(sizes.at(-1) ?? 0, (sizes[sizes.length >> 1] ?? 0) + 0.6);
  scales.set(edges, (scale = { widest, known: new Map() }));
  return scale;
}

/** @param {Model} model @param {Fraction | null} amount Null is unlimited. */
export function weightOf(model, amount) {
  if (!amount) return 1;
  return amount.n ? Math.min(1, 10 ** ((magnitude(amount) - scaleOf(model).widest) * 0.6)) : 0;
}

/** @param {Model} model @param {number} edge */
export function capacityWeight(model, edge) {
  const { known } = scaleOf(model);
  const { capacity } = model.edges[edge];
  let weight = known.get(capacity);
  if (weight === undefined) known.set(capacity, (weight = weightOf(model, parse(capacity))));
  return weight;
}
