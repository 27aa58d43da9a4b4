// How a drag, of a slider or of an edge in the drawing, becomes a limit.

import { useEffect, useState } from "preact/hooks";
import { isUnlimited } from "../../../model/quantity.js";
import { toNumber } from "../../../model/number-text.js";
import { setEdgeLimits, trial } from "../changes.js";

/** @import { Edge, Network } from "../../../model/types.js" */

const FEWEST_STEPS = 20;
const CAPACITY_WITHOUT_EXAMPLE = 10;
/** A drag this long in the drawing covers a slider's whole range. */
const RANGE_PIXELS = 240;

/** The capacity that sets the range for a limit of 0 or none. @param {Network} network */
export const usualCapacity = ({ edges }) =>
  edges.reduce((most, { capacity }) => {
    const size = toNumber(capacity);
    return Number.isFinite(2 * size) ? Math.max(most, size) : most;
  }, 0) || CAPACITY_WITHOUT_EXAMPLE;

/**
 * From 0 to about twice the document's limit, in round steps, which are whole if that limit is.
 * @param {string} own @param {number} usual @param {string} [least] Only 0 is allowed below it.
 */
export function rangeFor(own, usual, least = "0") {
  const given = toNumber(own);
  const size = given > 0 && Number.isFinite(2 * given) ? given : usual;
  const fine = 10 ** Math.floor(Math.log10((2 * size) / FEWEST_STEPS));
  const step = Number((Number.isInteger(size) ? Math.max(1, fine) : fine).toPrecision(1));
  const snap = (/** @type {number} */ at) => Number((Math.round(at / step) * step).toPrecision(12));
  const max = snap(2 * size);

  /** The limit at a place in the range, or undefined for the document's. @param {number} place */
  function limitAt(place) {
    const at = snap(Math.max(0, place));
    if (isUnlimited(own) ? at >= max : Math.abs(at - given) < step / 2) return undefined;
    return at > 0 && at < toNumber(least) ? least : String(at);
  }
  return { step, max, limitAt };
}

/** Whether the way back has a capacity that differs from the way forward. @param {Edge} edge */
export const isUneven = ({ capacity, reverse = "0" }) => reverse !== "0" && reverse !== capacity;

/**
 * Set one of an edge's capacities, or both if it is two-way and they are equal.
 * @param {number} index @param {Edge} own @param {"capacity" | "reverse"} way
 * @param {string | undefined} limit
 */
export function setEdgeLimit(index, own, way, limit) {
  const isEven = own.reverse === own.capacity;
  setEdgeLimits(index, isEven ? { capacity: limit, reverse: limit } : { [way]: limit });
}

/**
 * Begin to drag an edge in the drawing. The drag changes its capacity in the direction of its flow.
 * @param {number} index @param {Edge} own @param {string | undefined} flow @param {number} usual
 * @returns {(rise: number) => void} Follows the drag.
 */
export function dragEdge(index, own, flow, usual) {
  const way = isUneven(own) && flow?.startsWith("-") ? "reverse" : "capacity";
  const { max, limitAt } = rangeFor(own[way] ?? "0", usual, own.min);
  let last = trial.peek().edges.get(index)?.[way];
  const now = toNumber(last ?? own[way] ?? "0");
  const start = Number.isFinite(now) ? now : max;
  return (rise) => {
    const limit = limitAt(start + (rise / RANGE_PIXELS) * max);
    if (limit !== last) setEdgeLimit(index, own, way, limit);
    last = limit;
  };
}

/** Whether a pointer is down anywhere on the page, as it is throughout a drag. */
export function useIsPressed() {
  const [isPressed, setPressed] = useState(false);
  useEffect(() => {
    const ended = new AbortController();
    const options = { capture: true, signal: ended.signal };
    for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
      addEventListener(type, () => setPressed(type === "pointerdown"), options);
    }
    return () => ended.abort();
  }, []);
  return isPressed;
}
