// How the rest of the page moves the camera of whatever drawings are on the stage.

/** @import { Editor } from "./editing/editor.js" */
/** @import { Highlight } from "./props.js" */

/** @type {Set<Editor>} The drawings that are mounted. */
export const mounted = new Set();

/** Bring nodes and edges into view, close enough to read. It lights nothing. @param {Highlight} parts */
export function zoomTo(parts) {
  for (const { drawing } of mounted) drawing.zoomTo(parts);
}

/** Open the search on the first drawing. */
export function openSearch() {
  const [first] = mounted;
  first?.set({ searching: true });
}
