// Saves any step as a picture, or all of them as a worked solution.

import { useMemo, useRef, useState } from "preact/hooks";
import { beatAt, positionName, slidTo } from "../../model/beats.js";
import { methodNamed } from "../../model/catalogue.js";
import { copy as toClipboard } from "../../ui/clipboard.js";
import { Dialog } from "../../ui/Dialog.jsx";
import { download, fileName } from "../../ui/download.js";
import { Checkbox, Segmented } from "../../ui/fields.jsx";
import { readPalette } from "../../export/palette.js";
import { steadyStudioFor } from "../../export/picture.js";
import { svgAddress, toPng } from "../../export/png.js";
import { toSvg } from "../../export/svg.js";
import { toTikz } from "../../export/tikz.js";
import { workedSolution } from "../../export/worked-solution.js";
import { useSliced } from "./sliced.js";
import "./export.css";

/** @import { Subject } from "../../graph/props.js" */
/** @import { Trace } from "../../model/types.js" */

/** @typedef {"svg" | "png" | "tex" | "html"} Format */
/** @typedef {{subject: Subject, onClose: () => void}} Props */

/** @type {[Format, string][]} */
const FORMATS = [["svg", "SVG"], ["png", "PNG"], ["tex", "TikZ"], ["html", "All steps"]]; // prettier-ignore
const TYPES = {
  svg: "image/svg+xml",
  png: "image/png",
  tex: "application/x-tex",
  html: "text/html",
};

/** @param {Props} props */
export default function ExportDialog({ subject, onClose }) {
  const [format, setFormat] = useState(/** @type {Format} */ ("svg"));
  const picture = usePicture(subject, format);
  const worked = useWorked(subject, format === "html");
  const { body, actions } = format === "html" ? worked : picture;
  return (
    <Dialog title="Export" wide onClose={onClose} actions={actions}>
      <Segmented label="Format" value={format} options={FORMATS} onChange={setFormat} />
      {body}
    </Dialog>
  );
}

/** @param {Subject} subject @param {Format} format */
function usePicture(subject, format) {
  const { document, solution, findings, view, layout, decorations } = subject;
  const [step, setStep] = useState(subject.step ?? null);
  const [dark, setDark] = useState(false);
  const [transparent, setTransparent] = useState(false);
  const [outcome, setOutcome] = useState("");
  const pictureAt = useSliced(
    () => steadyStudioFor(subject),
    [document, solution, findings, view, layout, decorations],
  );
  const palette = useMemo(() => readPalette(dark ? "dark" : "light"), [dark]);
  const picture = useMemo(() => pictureAt?.(step), [pictureAt, step]);
  const svg = useMemo(
    () => picture && toSvg(picture, palette, { transparent }),
    [picture, palette, transparent],
  );

  const content = async () =>
    format === "png"
      ? toPng(svg ?? "")
      : picture && format === "tex"
        ? toTikz(picture, palette, { transparent })
        : (svg ?? "");
  const beat = beatAt(solution?.trace, step);
  const place = `-step-${beat?.number ?? 0}${beat?.isReason ? "-reason" : ""}.`;
  const name = fileName(document, format).replace(".", step === null ? "." : place);
  /** @type {(act: () => Promise<unknown>, done: string) => () => void} */
  const attempt = (act, done) => () =>
    act().then(
      () => setOutcome(done),
      (error) => setOutcome(`That did not work: ${error.message}`),
    );
  const save = attempt(
    async () => download(name, await content(), TYPES[format]),
    `Saved ${name}.`,
  );
  const copy = attempt(
    () => toClipboard(content(), format === "png" ? TYPES.png : undefined),
    "Copied.",
  );

  const body = (
    <>
      <div class={dark ? "export-preview dark" : "export-preview"}>
        {svg ? (
          <img src={svgAddress(svg)} alt={picture?.description || "The network"} />
        ) : (
          "Drawing…"
        )}
      </div>
      <StepSlider trace={solution?.trace} step={step} onChange={setStep} />
      <div class="row export-options">
        <Checkbox checked={dark} onChange={setDark}>
          For a dark slide
        </Checkbox>
        <Checkbox checked={transparent} onChange={setTransparent}>
          No background
        </Checkbox>
        <span class="hint" role="status">
          {outcome}
        </span>
      </div>
    </>
  );
  return {
    body,
    actions: <Actions ready={Boolean(svg)} other="Copy" onOther={copy} onSave={save} />,
  };
}

/** @param {Subject} subject @param {boolean} wanted */
function useWorked(subject, wanted) {
  const { document, solution, view, layout } = subject;
  const frame = useRef(/** @type {HTMLIFrameElement | null} */ (null));
  const page = useSliced(
    function* () {
      if (!wanted || !solution) return null;
      const method = methodNamed(solution.method ?? "") ?? { title: solution.method ?? "" };
      return yield* workedSolution(subject, method, readPalette("light"));
    },
    [wanted, document, solution, view, layout],
  );
  const body = (
    <>
      <div class="export-preview">
        {page && (
          <iframe
            ref={frame}
            title="Worked solution"
            sandbox="allow-same-origin allow-modals"
            srcdoc={page}
          />
        )}
        {!page && (solution ? "Writing…" : "There are no steps until the network is solved.")}
      </div>
      <p class="hint">
        Every step with its reason and its change, each with a picture. Print it, or save it as a
        PDF from there.
      </p>
    </>
  );
  const print = () => frame.current?.contentWindow?.print();
  const save = () => download(fileName(document, "html"), page ?? "", TYPES.html);
  return {
    body,
    actions: <Actions ready={Boolean(page)} other="Print" onOther={print} onSave={save} />,
  };
}

/** The result is one place past the last step. @param {{trace?: Trace, step: number | null, onChange: (step: number | null) => void}} props */
function StepSlider({ trace, step, onChange }) {
  if (!trace?.steps.length) return null;
  const steps = trace.steps.length;
  const beat = beatAt(trace, step);
  const named = [positionName(step ?? 0, steps), beat?.name.toLowerCase()].filter(Boolean);
  const where = step === null ? "The result" : beat ? named.join(", ") : "The start";
  return (
    <label class="export-step">
      <span>{where}</span>
      <input
        type="range"
        aria-label="Step to export"
        aria-valuetext={where}
        max={steps + 1}
        step={0.5}
        value={step ?? steps + 1}
        onInput={({ currentTarget: { valueAsNumber } }) => {
          const position = slidTo(trace.steps, step ?? steps + 1, valueAsNumber);
          onChange(position > steps ? null : position);
        }}
      />
    </label>
  );
}

/** @param {{ready: boolean, other: string, onOther: () => void, onSave: () => void}} props */
function Actions({ ready, other, onOther, onSave }) {
  return (
    <>
      <button type="button" class="button" disabled={!ready} onClick={onOther}>
        {other}
      </button>
      <button type="button" class="button primary" disabled={!ready} onClick={onSave}>
        Download
      </button>
    </>
  );
}
