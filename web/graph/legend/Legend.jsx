// A key to whatever the drawing shows at this moment, and to nothing else.

import { h } from "preact";
import { INHERITED, svgElement } from "../scene/shapes.js";
import { marksOf } from "./marks.js";
import { SWATCH, SWATCHES } from "./swatches.js";
import "./legend.css";

const NARROW = 640;
const VIEW = [-SWATCH.w / 2, -SWATCH.h / 2, SWATCH.w, SWATCH.h].join(" ");

/** @param {{scene: import("../scene/scene.js").Scene, width: number}} props */
export function Legend({ scene, width }) {
  return (
    <ul class="graph-legend" aria-hidden="true">
      {marksOf(scene, width < NARROW).map(({ swatch, meaning }) => (
        <li key={swatch} data-swatch={swatch}>
          <svg viewBox={VIEW} width={SWATCH.w} height={SWATCH.h} {...INHERITED}>
            {SWATCHES[swatch].map((shape) => {
              const { tag, attributes } = svgElement(shape, (colour) => `var(--${colour})`);
              return h(tag, attributes);
            })}
          </svg>
          {meaning}
        </li>
      ))}
    </ul>
  );
}
