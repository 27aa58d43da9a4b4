// A ranked list whose rows have a place on the drawing. Picking one zooms there, and offers to try it.

import { useEffect, useState } from "preact/hooks";
import { highlight } from "../../state/view.js";
import { Section, Shortlist } from "../sections.jsx";
import { useLighting } from "../stage.jsx";
import { tryOut } from "./changes.js";

/** @import { Parts } from "../../model/types.js" */
/** @import { Bar } from "../../ui/BarChart.jsx" */
/** @import { Trial } from "./changes.js" */

/** @typedef {Bar & {parts: Parts, offer?: [label: string, changes: Partial<Trial>]}} Entry */

/** @param {{edge?: number | null, node?: string | null}} row @returns {Parts} */
export const placeOf = ({ edge = null, node = null }) => ({
  edges: edge === null ? [] : [edge],
  nodes: node === null ? [] : [node],
});

/**
 * @template Row
 * @param {{title: string, aside?: string, rows: Row[], entryOf: (row: Row) => Entry, most?: number}} props
 */
export function Ranking({ title, aside, rows, entryOf, most }) {
  const [chosen, choose] = useState(/** @type {Row | null} */ (null));
  const picked = chosen !== null && rows.includes(chosen) ? entryOf(chosen) : null;
  const lighting = useLighting();
  useEffect(() => () => void (highlight.value = null), [rows]);
  if (rows.length === 0) return null;
  const rest = () => void (highlight.value = picked?.parts ?? null);

  /** @param {Row} row */
  function barOf(row) {
    const entry = entryOf(row);
    const lit = lighting(entry.parts);
    function onClick() {
      choose(row);
      lit.onClick();
    }
    const own = { onClick, onMouseLeave: rest, onBlur: rest, "aria-pressed": row === chosen };
    return { ...entry, handlers: { ...lit, ...own } };
  }

  const offer = picked?.offer;
  return (
    <Section title={title} aside={aside}>
      <Shortlist label={title} items={rows} barOf={barOf} most={most} />
      {offer && (
        <button type="button" class="button primary whatif-offer" onClick={() => tryOut(offer[1])}>
          {offer[0]}
        </button>
      )}
    </Section>
  );
}
