// What lies over the drawing: its buttons, the handle that pulls a new edge, and the box to type in.

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { partKey } from "../../model/document.js";
import { useDraft } from "../../ui/drafts.js";
import { clamp } from "../geometry/plane.js";
import { PART_COMMANDS, VIEW_COMMANDS } from "./commands.js";
import { pullEdge } from "./pointer.js";

/** @import { Selection } from "../../model/types.js" */
/** @import { Command } from "./commands.js" */
/** @import { Editor } from "./editor.js" */

/** @param {{editor: Editor, command: Command}} props */
function CommandButton({ editor, command: { label, keys, icon, action, pressed, offered } }) {
  const run = action(editor);
  if (!run || offered?.(editor) === false) return null;
  const onClick = () => {
    // The selection's buttons may vanish after a click, so give the focus back to the drawing.
    if (!icon) editor.drawing.svg.focus({ preventScroll: true });
    run();
  };
  return (
    <button
      type="button"
      class={icon ? "button quiet square" : "button quiet"}
      title={`${label} (${keys[0]})`}
      aria-label={label}
      aria-pressed={pressed?.(editor)}
      onClick={onClick}
    >
      {icon ? (
        <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
          <path d={icon} />
        </svg>
      ) : (
        label
      )}
    </button>
  );
}

/** @param {{editor: Editor}} props */
export function ViewBar({ editor }) {
  return (
    <div class="graph-bar graph-view-bar" role="group" aria-label="Drawing">
      {VIEW_COMMANDS.map((command) => (
        <CommandButton key={command.label} editor={editor} command={command} />
      ))}
    </div>
  );
}

/** @param {{editor: Editor}} props */
export function PartBar({ editor }) {
  return (
    <div class="graph-bar graph-part-bar" role="group" aria-label="Edit the selection">
      {editor.connecting ? (
        <>
          <span>Choose the other end</span>
          <button
            type="button"
            class="button quiet"
            onClick={() => editor.set({ connecting: null })}
          >
            Cancel
          </button>
        </>
      ) : (
        PART_COMMANDS.map((command) => (
          <CommandButton key={command.label} editor={editor} command={command} />
        ))
      )}
    </div>
  );
}

/** A shortcut for the Connect button, so it is hidden from the keyboard. @param {{editor: Editor}} props */
export function Handle({ editor }) {
  const id = editor.connecting?.from ?? editor.hovered?.node ?? editor.selection?.node;
  const body = id !== undefined && editor.bodyOf(id);
  if (!body) return null;
  const { x, y } = editor.drawing.camera.toPixels({ x: body.x + body.w / 2, y: body.y });
  return (
    <div
      class={editor.connecting ? "graph-handle pulled" : "graph-handle"}
      title="Drag to connect"
      aria-hidden="true"
      style={{ left: `${x + 11}px`, top: `${y}px` }}
      onPointerDown={(event) => pullEdge(editor, id, event)}
    />
  );
}

/** The edge being drawn. @param {{editor: Editor}} props */
export function Wire({ editor: { connecting, selection, drawing }, editor }) {
  const from = connecting && editor.bodyOf(connecting.from);
  const chosen = selection && editor.pointOf(selection);
  const end = connecting?.to ?? (chosen && drawing.camera.toPixels(chosen));
  if (!from || !end) return null;
  const start = drawing.camera.toPixels(from);
  return <line class="graph-wire" x1={start.x} y1={start.y} x2={end.x} y2={end.y} />;
}

/**
 * A text box over a name or a capacity, to edit it in place.
 * @param {{editor: Editor, part: Selection}} props
 */
export function InPlace({ editor, part }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [problem, setProblem] = useState(/** @type {string | null} */ (null));
  const [initial] = useState(() => editor.textOf(part));
  // It shares the draft of the Edit panel's field, which shows it after a reload.
  const field = part.node === undefined ? "Capacity" : initial === part.node ? "Name" : "Label";
  const draft = useDraft(field, initial, partKey(editor.network, part));
  const problemId = useId();
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  }, []);

  function close() {
    draft.clear();
    editor.set({ typing: null });
  }
  function onInput() {
    setProblem(null);
    draft.set(input.current?.value ?? "");
  }
  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    const objection =
      event.key === "Enter" ? editor.retype(part, input.current?.value ?? "") : null;
    if (objection) return setProblem(objection);
    close();
    editor.drawing.svg.focus({ preventScroll: true });
  }
  function onBlur() {
    if (editor.typing !== part) return;
    const objection = editor.retype(part, input.current?.value ?? "");
    if (objection) setProblem(objection);
    else close();
  }

  const { w, h } = editor.drawing.camera.size;
  const point = editor.pointOf(part);
  const { x, y } = point ? editor.drawing.camera.toPixels(point) : { x: w / 2, y: h / 2 };
  return (
    <div
      class="graph-in-place"
      style={{ left: `${clamp(x, 70, w - 70)}px`, top: `${clamp(y, 24, h - 70)}px` }}
    >
      <input
        ref={input}
        type="text"
        aria-label={part.node === undefined ? "Capacity in place" : "Name in place"}
        aria-invalid={Boolean(problem)}
        aria-describedby={problem ? problemId : undefined}
        defaultValue={draft.get()?.text ?? initial}
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="done"
        spellcheck={false}
        onInput={onInput}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      {problem && (
        <p id={problemId} role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
