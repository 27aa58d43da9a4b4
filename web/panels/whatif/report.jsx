// What the analyses share: running and stopping, their summary, and saving results.

import { useLayoutEffect, useMemo } from "preact/hooks";
import { doubtAbout, warningsOf } from "../../model/warnings.js";
import { findings } from "../../state/findings.js";
import { notify } from "../../state/messages.js";
import { network } from "../../state/store.js";
import { playback, solution } from "../../state/solving.js";
import { dialog, documentKey, layout } from "../../state/view.js";
import { download, fileName } from "../../ui/download.js";
import { Icon } from "../../ui/Icon.jsx";
import { useOverlay } from "../stage.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { Decorations, Subject } from "../../graph/props.js" */
/** @import { Analysis } from "./calls.js" */

/**
 * The way to start an analysis, or its progress and the way to stop it. One button serves for
 * both, so the keyboard's focus stays on it.
 * @param {{analysis: Analysis<unknown>, action: string, children: ComponentChildren}} props
 */
export function Runner({ analysis, action, children }) {
  const { result, running, progress, failure, isRefused, run, stop } = analysis;
  if (result) return null;
  if (isRefused) {
    return (
      <p class="callout warn whatif-refusal" role="alert">
        {failure}
      </p>
    );
  }
  const done = running ? progress.value : null;
  return (
    <div class="stack tight waiting">
      <p class="hint">{children}</p>
      {failure && (
        <p class="callout danger" role="alert">
          {failure}
        </p>
      )}
      <div class="whatif-runner">
        <button
          type="button"
          class={running ? "button" : "button primary"}
          onClick={running ? stop : run}
        >
          {running ? "Stop" : action}
        </button>
        {running && <progress key={done === null} aria-label={action} value={done ?? undefined} />}
        {done !== null && <span class="hint">{Math.floor(100 * done)}%</span>}
      </div>
    </div>
  );
}

/** @param {{report: {summary: string[], note: string | null}}} props */
export function Summary({ report: { summary, note } }) {
  return (
    <>
      <div class="whatif-summary" data-testid="whatif-summary" role="status">
        {summary.map((sentence) => (
          <p key={sentence}>{sentence} </p>
        ))}
      </div>
      {note && <p class="callout hint">{note}</p>}
    </>
  );
}

/** Lay `decorations` over the main drawing, except while its steps play. @param {Decorations | null} decorations */
export function useDecorations(decorations) {
  useLayoutEffect(() => playback.seek(null), []);
  const shown = playback.step.value === null ? decorations : null;
  useOverlay(useMemo(() => shown && { decorations: shown }, [shown]));
}

/** A table has no place for the reading's open warnings, so they are told beside it. @param {string} name @param {string} content */
export function saveCsv(name, content) {
  const open = network.value;
  download(fileName(open, "csv").replace(/\.csv$/, `-${name}.csv`), content, "text/csv");
  const [first] = warningsOf(open);
  if (first)
    notify(`${doubtAbout(open)} The CSV rests on that reading. ${first.text}`, { warning: true });
}

/** @typedef {[label: string, save: () => void]} Saver */

/** @param {string} label @param {string} name @param {string} content @returns {Saver} */
export const table = (label, name, content) => [label, () => saveCsv(name, content)];

/**
 * What was checked, and buttons that save tables and the drawing as it is decorated.
 * @param {{report: {checked: string | null}, tables: Saver[], picture?: Partial<Subject>}} props
 */
export function Closing({ report, tables, picture }) {
  function exportPicture() {
    // An analysis colours the result, so the method's steps are left out.
    const result = solution.value && { ...solution.value, trace: undefined };
    const open = { document: network.value, documentKey: documentKey.value, layout: layout.value };
    const subject = { ...open, solution: result, findings: findings.value, ...picture };
    dialog.value = { name: "export", props: { subject } };
  }
  return (
    <>
      <p class="hint whatif-checked" data-testid="whatif-checked">
        <Icon name="check" /> {report.checked}
      </p>
      <div class="row">
        {tables.map(([label, save]) => (
          <button key={label} type="button" class="button" onClick={save}>
            <Icon name="download" /> {label}
          </button>
        ))}
        {picture && (
          <button type="button" class="button" onClick={exportPicture}>
            <Icon name="picture" /> Picture
          </button>
        )}
      </div>
    </>
  );
}

/**
 * Colours each row's edge or node by its size beside the largest, and notes the figure.
 * @template {{edge?: number, node?: string}} Row
 * @param {Row[]} rows @param {(row: Row) => number} sizeOf @param {(row: Row) => string} noteOf
 * @param {string} heatMeaning
 * @returns {Decorations}
 */
export function heatMap(rows, sizeOf, noteOf, heatMeaning) {
  const sizes = rows.map(sizeOf);
  const most = sizes.reduce((top, size, at) => (rows[at].node ? top : Math.max(top, size)), 0);
  const [edges, nodes] = [new Map(), new Map()];
  rows.forEach((row, at) => {
    const heat = sizes[at] === most ? 1 : Math.max(0, sizes[at] / most);
    if (row.node === undefined) edges.set(row.edge, { heat, note: noteOf(row) });
    else nodes.set(row.node, { note: noteOf(row) });
  });
  return { edges, nodes, heatMeaning, cut: null };
}
