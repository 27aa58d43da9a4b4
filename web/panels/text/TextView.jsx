// The network as text, kept in step with the document in both directions.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { edgeText } from "../../model/edge-text.js";
import { plural } from "../../model/number-text.js";
import { problem, textDraft, typeText } from "../../state/store.js";
import { textErrors } from "../../state/typing.js";
import { createEditor } from "./editor.js";
import "./text.css";

/** @import { LineError } from "../../generated/bridge.js" */

const MOST_ERRORS_LISTED = 3;

export default function TextView() {
  const host = useRef(/** @type {HTMLDivElement | null} */ (null));
  const editor = useRef(/** @type {ReturnType<typeof createEditor> | null} */ (null));
  const [typed, open, errors] = [textDraft.value, problem.value, textErrors.value];
  const text = useMemo(() => typed?.text ?? edgeText(open), [typed, open]);

  useLayoutEffect(() => {
    const created = createEditor(/** @type {HTMLElement} */ (host.current), text, typeText);
    editor.current = created;
    return created.destroy;
  }, []);
  useLayoutEffect(() => editor.current?.replace(text), [text]);
  useLayoutEffect(() => editor.current?.mark(errors), [errors]);

  return (
    <>
      <p class="hint">
        One edge a line: <code>from to capacity</code>, then any of <code>reverse=</code>{" "}
        <code>min=</code> <code>gain=</code> <code>cost=</code>. Quote a name that has spaces.
      </p>
      <div class="text-editor" ref={host} />
      <div class="text-errors" role="status">
        {errors.length > 0 && (
          <Errors errors={errors} onPick={(line) => editor.current?.goTo(line)} />
        )}
      </div>
    </>
  );
}

/** @param {{errors: LineError[], onPick: (line: number) => void}} props */
function Errors({ errors, onPick }) {
  const unlisted = errors.length - MOST_ERRORS_LISTED;
  return (
    <div class="callout danger" data-testid="text-errors">
      {errors.slice(0, MOST_ERRORS_LISTED).map(({ line, message }, index) => (
        <p key={index}>
          <button type="button" class="link" onClick={() => onPick(line)}>
            Line {line}
          </button>
          : {message}
        </p>
      ))}
      <p class="hint">
        {unlisted > 0 && `And ${plural(unlisted, "other")}. `}The drawing keeps the last network
        that could be read.
      </p>
    </div>
  );
}
