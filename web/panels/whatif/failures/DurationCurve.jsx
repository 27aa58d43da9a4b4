// The duration curve: for each share of the time, the flow that the network at least delivers.

import { useState } from "preact/hooks";
import { flowText, intervalText, percent } from "../figures.js";
import { BOTTOM, LEFT, PointChart, RIGHT, TOP } from "../PointChart.jsx";

/** @import { AvailabilityReply } from "../../../generated/bridge.js" */

/** A share of the time such as 99.99%. @param {number} time */
export const timeText = (time) => percent(time, 6);

/** On this scale 90%, 99% and 99.9% are evenly spaced. @param {number} time */
const nines = (time) => -Math.log10(1 - time);

/** It ends at the last level that the sample supports. @param {{estimate: AvailabilityReply}} props */
export function DurationCurve({ estimate: { curve: whole, levels, maximum } }) {
  const [chosen, choose] = useState(0);
  const end = levels[levels.length - 1].time;
  const curve = whole.filter((_, at) => at === 0 || whole[at - 1].time < end);
  const highest = Math.max(1, curve[0].share);
  const x = (/** @type {number} */ time) =>
    LEFT + (RIGHT - LEFT) * Math.min(1, nines(time) / nines(end));
  const y = (/** @type {number} */ share) => BOTTOM - ((BOTTOM - TOP) * share) / highest;
  const points = curve.map(({ time, share }) => ({ x: x(time), y: y(share) }));
  const line = `M${LEFT} ${points[0].y}${points.map((to) => `V${to.y}H${to.x}`).join("")}`;
  const band = curve.map(({ low, high }, at) => {
    const below = points[at + 1]?.y ?? (x(low) < RIGHT ? BOTTOM : points[at].y);
    return `M${x(low)} ${points[at].y}H${x(high)}V${below}H${x(low)}Z`;
  });
  const at = Math.min(chosen, curve.length - 1);
  const times = [0, ...levels.map(({ time }) => time)].filter((time) => time !== 0.5 || end < 0.99);

  return (
    <PointChart
      label="Duration curve"
      {...{ points, at }}
      reading={`At least ${flowText(curve[at].value)} for ${intervalText(curve[at])} of the time`}
      onChoose={choose}
      pointAt={(place) => points.findIndex((point) => point.x >= place)}
      across={{
        title: "Share of the time (shaded: 95% interval)",
        ticks: times.map((time) => [x(time), timeText(time)]),
      }}
      up={{
        title: `Flow, as a share of ${flowText(maximum)}`,
        ticks: [0, 0.5, 1].map((share) => [y(share), percent(share)]),
      }}
    >
      <path class="area" d={band.join("")} />
      <path class="line" d={line} />
    </PointChart>
  );
}
