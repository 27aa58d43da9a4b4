// The drawing for a printed page, such as a report.

import { inSlices } from "../graph/layout/time-slices.js";
import { frameFor } from "./key.js";
import { readPalette } from "./palette.js";
import { studioFor } from "./picture.js";
import { toSvg } from "./svg.js";

/** Scaled to the width of A4 or Letter, labels are then about 6 points high. */
const LONGEST_SIDE = 900;

/**
 * A self-contained SVG of the whole network in the light theme, with its legend and unit. It has no
 * heading, which is left to the page, and no ids or styles that could clash with the page's.
 * @param {import("../graph/props.js").Subject} subject
 * @returns {Promise<string>}
 */
export async function pageSvg(subject) {
  /** @type {(step: number | null | undefined) => import("./picture.js").Picture} */
  const pictureAt = await new Promise((done) => inSlices(studioFor(subject, LONGEST_SIDE), done));
  const picture = pictureAt(subject.step);
  return toSvg(frameFor([picture])(picture), readPalette("light"));
}
