// The most flow that each sum buys, with the plan's own place on that curve.

import { useState } from "preact/hooks";
import { formatQuantity, toNumber } from "../../../model/number-text.js";
import { ZERO, briefText, exactText, parse } from "../../../model/quantity.js";
import { network } from "../../../state/store.js";
import { flowText } from "../figures.js";
import { BOTTOM, LEFT, PointChart, RIGHT, TOP } from "../PointChart.jsx";

/** @import { CostRow, ReinforceReply } from "../../../generated/bridge.js" */

const exact = (/** @type {string} */ text) => parse(text) ?? ZERO;

/** Where `text` lies between two quantities, from 0 to 1. @param {string} text @param {string} low @param {string} high */
function between(text, low, high) {
  const span = exact(high).sub(exact(low));
  return span.n ? toNumber(exactText(exact(text).sub(exact(low)).div(span))) : 0;
}

/** The curve's bends and the plan, which may lie between two or beyond them. @param {ReinforceReply} plan @returns {CostRow[]} */
export function stopsOf({ curve, cost, value }) {
  const below = curve.filter((row) => exact(row.value).lt(exact(value)));
  const above = curve.slice(below.length);
  if (above[0]?.value === value) return curve;
  return [...below, { cost, value, price: below[below.length - 1].price }, ...above];
}

/** @param {{stops: CostRow[], planned: string}} props `planned` is the plan's value. */
export function CostCurve({ stops, planned }) {
  const own = stops.findIndex(({ value }) => value === planned);
  const [at, choose] = useState(own);
  const [first, last, { unit }] = [stops[0], stops[stops.length - 1], network.value];
  const points = stops.map(({ cost, value }) => ({
    x: LEFT + (RIGHT - LEFT) * between(cost, "0", last.cost),
    y: BOTTOM - (BOTTOM - TOP) * between(value, first.value, last.value),
  }));
  const { cost, value, price } = stops[at];
  const next =
    price === null
      ? "No more can be had."
      : `Each ${unit || "unit"} more costs ${formatQuantity(price)}.`;

  /** @param {number} place */
  function nearest(place) {
    const gaps = points.map(({ x }) => Math.abs(x - place));
    return gaps.reduce((best, gap, index) => (gap <= gaps[best] ? index : best), 0);
  }

  return (
    <PointChart
      label="Flow against cost"
      {...{ points, at }}
      reading={`${at === own ? "This plan: " : ""}${flowText(value)} for a cost of ${formatQuantity(cost)}. ${next}`}
      onChoose={choose}
      pointAt={nearest}
      across={{
        title: "Cost",
        ticks: [
          [LEFT, "0"],
          [RIGHT, briefText(last.cost)],
        ],
      }}
      up={{
        title: unit ? `Maximum flow (${unit})` : "Maximum flow",
        ticks: [
          [BOTTOM, briefText(first.value)],
          [TOP, briefText(last.value)],
        ],
      }}
    >
      <path class="line" d={`M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`} />
      <path class="plan" d={`M${LEFT} ${points[own].y}H${points[own].x}V${BOTTOM}`} />
    </PointChart>
  );
}
