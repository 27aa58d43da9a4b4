// Writes the findings up as one HTML file, for someone who was not there.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { engine } from "../../engine/index.js";
import { pageSvg } from "../../export/page-svg.js";
import { missingPart } from "../../model/document.js";
import { quantityProblem } from "../../model/number-text.js";
import { findings, isFinding } from "../../state/findings.js";
import { messageOf, wasStopped } from "../../state/messages.js";
import { solution, solveNow, status } from "../../state/solving.js";
import { network, origin } from "../../state/store.js";
import { documentKey, layout } from "../../state/view.js";
import { Dialog } from "../../ui/Dialog.jsx";
import { download, fileName } from "../../ui/download.js";
import { Checkbox, TextField } from "../../ui/fields.jsx";
import "./report.css";

/** @import { Goal, PartJson as Part } from "../../generated/bridge.js" */

/** @type {[keyof Goal, string, string][]} */
const GOALS = [
  ["target", "Flow to reach", "none"],
  ["budget", "Budget", "none"],
  ["growth", "Factor on demand", "1"],
];

/** The drawing of the answer, once there is one or it is clear that none is coming. */
function usePicture() {
  const isSettled = !["solving", "waiting"].includes(status.value) && !isFinding.value;
  useLayoutEffect(() => void (status.peek() === "waiting" && solveNow()), []);
  const subject = {
    document: network.value,
    documentKey: documentKey.value,
    layout: layout.value,
    solution: solution.value,
    findings: findings.value,
  };
  return useMemo(() => (isSettled ? pageSvg(subject) : null), [isSettled, subject.document]);
}

/** @param {Record<string, boolean>} choices @param {Goal} goal */
function useReport(choices, goal) {
  const picture = usePicture();
  const [parts, setParts] = useState(/** @type {Part[]} */ ([]));
  const [state, setState] = useState({ html: "", failure: "", done: 0 });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const show = (/** @type {Partial<typeof state>} */ news) =>
      signal.aborted || setState({ html: "", failure: "", done: 0, ...news });
    const notes = origin.peek()?.notes.map(({ text }) => text) ?? [];
    show({});
    picture
      ?.then((svg) =>
        engine.call(
          "report.report",
          { network: network.peek(), parts: choices, goal, picture: svg, notes },
          { signal, onProgress: (done, total) => show({ done: done / total }) },
        ),
      )
      .then((reply) => {
        setParts(reply.parts);
        show({ html: reply.html });
      })
      .catch((cause) => show({ failure: wasStopped(cause) ? "Stopped." : messageOf(cause) }));
    return () => controller.abort();
  }, [picture, choices, goal]);
  return { parts, ...state };
}

/** @param {{goal?: Goal, onClose: () => void}} props */
export default function ReportDialog({ goal: given = {}, onClose }) {
  const [choices, setChoices] = useState(/** @type {Record<string, boolean>} */ ({}));
  const [goal, setGoal] = useState(given);
  const frame = useRef(/** @type {HTMLIFrameElement | null} */ (null));
  const { parts, html, failure, done } = useReport(choices, goal);
  const unsolved =
    status.value === "waiting" && "The network is not solved, so there is no report.";
  const problem = missingPart(network.value) ?? (unsolved || failure);
  const isIn = (/** @type {Part} */ { name, included }) => choices[name] ?? included;
  const hasPlan = parts.some((part) => part.name === "reinforcement" && isIn(part));

  const actions = (
    <>
      <button
        type="button"
        class="button"
        disabled={!html}
        onClick={() => frame.current?.contentWindow?.print()}
      >
        Print
      </button>
      <button
        type="button"
        class="button primary"
        disabled={!html}
        onClick={() =>
          download(
            fileName(network.value, "html").replace(/\.html$/, "-report$&"),
            html,
            "text/html",
          )
        }
      >
        Download
      </button>
    </>
  );
  return (
    <Dialog title="Report" wide onClose={onClose} actions={actions}>
      <div class="report-preview">
        {html && (
          <iframe
            ref={frame}
            title="Report"
            sandbox="allow-same-origin allow-modals"
            srcdoc={html}
          />
        )}
        {problem && (
          <p class="callout danger" role="alert">
            {problem}
          </p>
        )}
        {!html && !problem && (
          <div class="stack tight">
            <progress aria-label="Writing the report" value={done || undefined} />
            <p class="hint">Running the analyses. Closing this stops them.</p>
          </div>
        )}
      </div>
      <div class="report-parts" role="group" aria-label="Questions to answer">
        {parts.map((part) => (
          <span key={part.name} title={part.reason ? `Left out: ${part.reason}.` : undefined}>
            <Checkbox
              checked={isIn(part)}
              onChange={(wanted) => setChoices({ ...choices, [part.name]: wanted })}
            >
              {part.question}
            </Checkbox>
          </span>
        ))}
      </div>
      {(hasPlan || Object.values(goal).some(Boolean)) && (
        <GoalFields goal={goal} onChange={setGoal} />
      )}
    </Dialog>
  );
}

/** @param {{goal: Goal, onChange: (goal: Goal) => void}} props */
function GoalFields({ goal, onChange }) {
  /** @param {keyof Goal} field @param {string} text */
  function commit(field, text) {
    // A plan has a target or a budget, never both.
    const kept = field === "growth" ? goal : { growth: goal.growth };
    onChange({ ...kept, [field]: text || undefined });
  }
  return (
    <div class="report-goal">
      {GOALS.map(([field, label, placeholder]) => (
        <TextField
          key={field}
          label={label}
          placeholder={placeholder}
          value={goal[field]}
          check={(text) => (text ? quantityProblem(text, { finite: true }) : null)}
          onCommit={(text) => commit(field, text)}
        />
      ))}
    </div>
  );
}
