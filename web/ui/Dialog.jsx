// The frame that every dialog shares.

import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Icon.jsx";
import "./dialog.css";

/** @import { ComponentChildren } from "preact" */

/**
 * A modal dialog, open for as long as it is mounted. With `onSubmit`, Enter and any submit button
 * in `actions` call it.
 * @param {object} props
 * @param {string} props.title
 * @param {() => void} props.onClose
 * @param {() => void} [props.onSubmit]
 * @param {ComponentChildren} [props.actions] The buttons along the bottom.
 * @param {boolean} [props.wide]
 * @param {ComponentChildren} props.children
 */
export function Dialog({ title, onClose, onSubmit, actions, wide, children }) {
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // On a touch screen, focusing the search box would raise the keyboard over the dialog.
    if (matchMedia("(pointer: fine)").matches) {
      /** @type {HTMLElement | undefined} */ (dialog?.querySelector("[type=search]"))?.focus();
    }
    return () => dialog?.close();
  }, []);

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    onSubmit?.();
  }

  return (
    <dialog
      ref={element}
      class={wide ? "dialog wide" : "dialog"}
      aria-labelledby={titleId}
      onClose={(event) => event.currentTarget.isConnected && onClose()}
      onKeyDown={({ key, target }) => {
        // WebKit's search box keeps Escape to itself even when it is empty.
        if (
          key === "Escape" &&
          /** @type {Element} */ (target).matches("[type=search]:placeholder-shown")
        )
          onClose();
      }}
      onMouseDown={(event) => event.target === element.current && onClose()}
    >
      <form onSubmit={submit}>
        <div class="dialog-head">
          <h2 id={titleId}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={onClose} />
        </div>
        <div class="dialog-body stack">{children}</div>
        {actions && <div class="dialog-actions">{actions}</div>}
      </form>
    </dialog>
  );
}
