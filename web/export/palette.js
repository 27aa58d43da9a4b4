// The page's colours as plain hexadecimal, for files that no style sheet goes with.

import { COLOURS } from "../graph/scene/shapes.js";

/** @typedef {Record<import("../graph/scene/shapes.js").Colour, string>} Palette */

/** @param {"light" | "dark"} scheme @returns {Palette} */
export function readPalette(scheme) {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.cssText = `color-scheme: ${scheme}; forced-color-adjust: none`;
  const entries = COLOURS.map((colour) => {
    probe.style.color = `var(--${colour})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g)?.slice(0, 3) ?? [];
    return [
      colour,
      `#${channels.map((value) => Number(value).toString(16).padStart(2, "0")).join("")}`,
    ];
  });
  probe.remove();
  const palette = Object.fromEntries(entries);
  return { ...palette, canvas: palette.surface };
}
