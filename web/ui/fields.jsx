// Labelled form controls.

import { batch } from "@preact/signals";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { useDraft } from "./drafts.js";

/** @import { ComponentChildren } from "preact" */

/**
 * A text box that commits on Enter or on leaving it, unless `check` rejects the text. Escape puts
 * the old value back. Inside a `DraftScope`, what is typed meanwhile is saved with the document.
 * @param {object} props
 * @param {string} props.label
 * @param {string | undefined} props.value
 * @param {(text: string) => void} props.onCommit
 * @param {(text: string) => string | null} [props.check] Returns what is wrong, or null.
 * @param {string} [props.placeholder]
 * @param {string} [props.hint]
 * @param {string} [props.list] The id of a <datalist>.
 */
export function TextField({ label, value = "", onCommit, check, placeholder, hint, list }) {
  const id = useId();
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const draft = useDraft(label, value);
  const { text = value, problem } = draft.get() ?? {};

  // A draft that has come back raises no change event, and must not be folded away.
  const isRestored = useRef(Boolean(draft.get()));
  useLayoutEffect(() => {
    if (isRestored.current) input.current?.closest("details")?.setAttribute("open", "");
  }, []);

  function commit() {
    const typed = draft.get()?.text;
    if (typed === undefined) return;
    const objection = check?.(typed.trim());
    if (objection) return draft.set(typed, objection);
    batch(() => {
      draft.clear();
      if (typed.trim() !== value) onCommit(typed.trim());
    });
  }

  /** @param {string} typed */
  function onInput(typed) {
    isRestored.current = false;
    draft.set(typed);
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown({ key }) {
    if (key === "Escape") draft.clear();
    if (key === "Enter" && isRestored.current) commit();
  }

  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        {...{ id, placeholder, list }}
        ref={input}
        type="text"
        value={text}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={Boolean(problem)}
        aria-describedby={problem || hint ? `${id}-note` : undefined}
        onInput={(event) => onInput(event.currentTarget.value)}
        onChange={commit}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {(problem || hint) && (
        <p id={`${id}-note`} class={problem ? "field-problem" : "hint"} aria-live="polite">
          {problem || hint}
        </p>
      )}
    </div>
  );
}

/**
 * @template {string} T
 * @typedef {object} ChoiceProps
 * @property {string} label
 * @property {T} value
 * @property {readonly (readonly [T, string])[]} options Each value with its text.
 * @property {(value: T) => void} onChange
 */

/**
 * @template {string} T
 * @param {ChoiceProps<T> & {testId?: string}} props
 */
export function SelectField({ label, value, options, onChange, testId }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        data-testid={testId}
        onChange={(event) => onChange(/** @type {T} */ (event.currentTarget.value))}
      >
        {options.map(([name, text]) => (
          <option key={name} value={name}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/**
 * A few choices side by side.
 * @template {string} T
 * @param {ChoiceProps<T>} props
 */
export function Segmented({ label, value, options, onChange }) {
  const group = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map(([name, text]) => (
        <label key={name}>
          <input
            type="radio"
            name={group}
            checked={name === value}
            onChange={() => onChange(name)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

/** @param {{checked: boolean, onChange: (checked: boolean) => void, children: ComponentChildren}} props */
export function Checkbox({ checked, onChange, children }) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {children}
    </label>
  );
}
