// A bar chart whose bars can be buttons.

import "./bar-chart.css";

/** @import { ComponentChildren } from "preact" */

/**
 * @typedef {object} Bar
 * @property {ComponentChildren} label
 * @property {number} value
 * @property {number} [upTo] The top of a range that starts at `value`.
 * @property {string} text The value as it is read.
 * @property {string} [detail] A line below the label.
 * @property {"flow" | "cut" | "muted"} [tone]
 * @property {object} [handlers] Event handlers; with them the bar is a button.
 */

/**
 * Horizontal bars, each with its name and value in words.
 * @param {{label: string, bars: Bar[], most?: number}} props `most` is the value of a full bar.
 */
export function BarChart({ label, bars, most }) {
  const full = most ?? Math.max(...bars.map((bar) => bar.value).filter(Number.isFinite));
  return (
    <ul class="bars" aria-label={label}>
      {bars.map((bar, index) => {
        const Row = bar.handlers ? "button" : "div";
        const [share, top] = [bar.value, bar.upTo ?? 0].map((value) =>
          value > 0 ? Math.min(1, value / full || 1) : 0,
        );
        return (
          <li key={index}>
            <Row class="bar" {...(bar.handlers && { type: "button", ...bar.handlers })}>
              <span class="bar-label">{bar.label}</span>
              <span class="bar-value">{bar.text}</span>
              {bar.detail && <span class="bar-detail">{bar.detail}</span>}
              <span class="bar-track" data-tone={bar.tone}>
                <span style={{ width: `${100 * share}%` }} />
                {top > share && (
                  <span class="bar-range" style={{ width: `${100 * (top - share)}%` }} />
                )}
              </span>
            </Row>
          </li>
        );
      })}
    </ul>
  );
}
