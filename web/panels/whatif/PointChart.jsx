// The frame of a line chart whose points are read one at a time, by pointer or by arrow key.

import "./point-chart.css";

/** @import { ComponentChildren } from "preact" */

const [WIDTH, HEIGHT] = [320, 184];
export const [LEFT, RIGHT, TOP, BOTTOM] = [48, 296, 22, 146];
const KEYS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
]);

/** @typedef {{title: string, ticks: [place: number, text: string][]}} Axis */

/**
 * @param {object} props
 * @param {string} props.label
 * @param {{x: number, y: number}[]} props.points From left to right.
 * @param {number} props.at The point that is read.
 * @param {string} props.reading
 * @param {(at: number) => void} props.onChoose
 * @param {(x: number) => number} props.pointAt The point that a place along the chart stands for.
 * @param {Axis} props.across
 * @param {Axis} props.up
 * @param {ComponentChildren} props.children
 */
export function PointChart({ label, points, at, reading, onChoose, pointAt, ...drawn }) {
  const { across, up, children } = drawn;
  const choose = (/** @type {number} */ to) =>
    onChoose(Math.max(0, Math.min(points.length - 1, to)));

  /** @param {import("preact").TargetedPointerEvent<HTMLDivElement>} event */
  function point({ clientX, currentTarget }) {
    const { left, width } = currentTarget.getBoundingClientRect();
    choose(pointAt(Math.min(RIGHT, ((clientX - left) / width) * WIDTH)));
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    const move = KEYS.get(event.key);
    if (!move) return;
    event.preventDefault();
    event.stopPropagation();
    choose(at + move);
  }

  return (
    <div
      class="point-chart"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={points.length - 1}
      aria-valuenow={at}
      aria-valuetext={reading}
      onPointerDown={point}
      onPointerMove={point}
      onKeyDown={step}
    >
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        <text y={11}>{up.title}</text>
        {up.ticks.map(([y, text]) => (
          <g key={y}>
            <path class="rule" d={`M${LEFT} ${y}H${RIGHT}`} />
            <text x={LEFT - 6} y={y + 4} text-anchor="end">
              {text}
            </text>
          </g>
        ))}
        {across.ticks.map(([x, text]) => (
          <g key={x}>
            <path class="rule" d={`M${x} ${TOP}V${BOTTOM + 4}`} />
            <text x={x} y={BOTTOM + 17} text-anchor="middle">
              {text}
            </text>
          </g>
        ))}
        <text x={(LEFT + RIGHT) / 2} y={HEIGHT - 4} text-anchor="middle">
          {across.title}
        </text>
        {children}
        <circle cx={points[at].x} cy={points[at].y} r={4} />
      </svg>
      <p aria-hidden="true">{reading}</p>
    </div>
  );
}
