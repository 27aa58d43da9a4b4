// Level of detail. Text keeps its size while the space between nodes changes, as on a map, so
// nodes and lines shrink and labels thin out when there is less of it.

import { clamp } from "../geometry/plane.js";

/** How much a label matters. When space is short, the higher is placed first. */
export const RANK = { idle: 0, duty: 1, busy: 2, name: 3, vital: 4 };

export const FULL_RADIUS = 17;
const NEVER_THINNED = 50;

/** @typedef {ReturnType<typeof detailAt>} Detail */

/**
 * @param {number} spread The distance between neighbouring nodes, in the drawing's units.
 * @param {number} namesNeed The least spread at which nodes can hold their names.
 * @param {number} edges How many are drawn.
 */
export function detailAt(spread, namesNeed, edges) {
  const few = edges <= NEVER_THINNED;
  const leastRank =
    spread >= (few ? 36 : 96)
      ? RANK.idle
      : spread >= 44
        ? RANK.busy
        : spread >= 22
          ? RANK.name
          : RANK.vital;
  return {
    radius: clamp(
      spread * (spread < 40 ? 0.3 : 0.25),
      Math.min(12, Math.max(1.5, spread * 0.3)),
      FULL_RADIUS,
    ),
    namesInside: spread >= Math.max(namesNeed, 40),
    /** Scales lines and arrowheads. */
    stroke: clamp(spread / 125, 0.16, 1) ** 0.75,
    /** The distance between the middles of parallel edges. */
    lane: clamp(spread * 0.3, 2, 30),
    detours: spread >= 22,
    leastRank,
  };
}
