// Level of detail. Text keeps its size while the space between nodes changes, as on a map, so
// nodes and lines shrink and labels thin out when there is less of it.

import { clamp } from "../geometry/plane.js";

/** How much a label matters. When space is short, the higher is placed first. */
export const RANK = { idle: 0, duty: 1, busy: 2, name: 3, vital: 4 };

export const FULL_RADIUS = 17;
/** Once nodes are this much further apart than a label is wide, every label is shown. */
export const ROOM_AROUND_LABELS = 70;
const NEVER_THINNED = 50;
/** Below this spread, a large network's nodes become dots, so that its edges can be seen. */
export const DOTS_BELOW = 35;
/** Up to this many nodes keep their names, however many edges they have. */
const ALWAYS_NAMED = 60;
/** The least disc that holds two letters. */
const NAMED_RADIUS = 9.5;

/** @typedef {ReturnType<typeof detailAt>} Detail */

/**
 * @param {number} spread The distance between neighbouring nodes, in the drawing's units.
 * @param {{namesNeed: number, labelWidth: number}} needs The least spread at which nodes can hold
 *   their names, and the width of an edge's label.
 * @param {{nodes: unknown[], edges: unknown[]}} drawn
 */
export function detailAt(spread, { namesNeed, labelWidth }, { nodes, edges }) {
  const few = edges.length <= NEVER_THINNED;
  const named = !few && nodes.length <= ALWAYS_NAMED && spread >= 8;
  const roomy = labelWidth + ROOM_AROUND_LABELS;
  const spreadByRank = few ? [36, 36, 36, 22, 0] : [roomy, 80, 40 + labelWidth * 0.45, 35, 0];
  const leastRank = spreadByRank.findIndex((needed) => spread >= needed);
  const dots = !few && !named && spread < DOTS_BELOW;
  const disc = few ? Math.max(spread * 0.25, Math.min(12, spread * 0.3)) : spread * 0.24;
  return {
    spacing: spread,
    dots,
    named,
    radius: clamp(dots ? spread * 0.17 : disc, named ? NAMED_RADIUS : 1.2, FULL_RADIUS),
    namesInside: spread >= Math.max(namesNeed, 40),
    /** Scales lines and arrowheads. */
    stroke: clamp(spread / 125, named ? 0.3 : 0.16, 1) ** 0.75,
    /** The distance between the middles of parallel edges. */
    lane: clamp(spread * 0.3, named ? 7 : 2, 30),
    /** So far out that only the shape, the flow and the cut can be made out. */
    overview: spread < 22,
    leastRank,
    /** Whether a label may sit beside its edge. In a crowd, it could be taken for another's. */
    labelsBeside: few || spread >= roomy,
  };
}
