// A box over the drawing that finds a node or an edge, selects it and zooms to it. It is not
// loaded on demand, since letters typed in the meantime would be taken for editing keys.

import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { edgeName } from "../../model/document.js";
import { modelOf } from "../../model/indexed-network.js";
import { formatCount } from "../../model/number-text.js";
import { matches } from "./matches.js";
import "./search.css";

/** @import { Network, Selection } from "../../model/types.js" */

const MOST_LISTED = 7;

/** @param {Network} network @param {Selection} part */
function nameOf(network, { node, edge }) {
  if (node === undefined) return edgeName(network, edge);
  const model = modelOf(network);
  const name = model.nameOf(model.numberOf(node));
  return name === node ? name : `${name} (${node})`;
}

/** @param {number} total */
function tally(total) {
  if (total === 0) return "Nothing has that name.";
  const found = `${formatCount(total)} found`;
  return total > MOST_LISTED ? `${found}; type more to narrow them down.` : `${found}.`;
}

/** @param {{editor: import("../editing/editor.js").Editor}} props */
export function Search({ editor }) {
  const { network } = editor;
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const id = useId();
  const { parts, total } = useMemo(
    () => matches(modelOf(network), query, MOST_LISTED),
    [network, query],
  );
  useLayoutEffect(() => input.current?.focus({ preventScroll: true }), []);

  /** @param {Selection} [part] */
  function close(part) {
    editor.drawing.svg.focus({ preventScroll: true });
    editor.set({ searching: false });
    if (part) editor.goTo(part);
  }
  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const move = (/** @type {number} */ by) =>
      setActive((active + by + parts.length) % parts.length || 0);
    const act = {
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      Enter: () => parts[active] && close(parts[active]),
      Escape: () => close(),
    }[event.key];
    if (!act || event.isComposing) return;
    event.preventDefault();
    act();
  }

  return (
    <div class="graph-search">
      <input
        ref={input}
        type="text"
        role="combobox"
        aria-label="Find a node or an edge"
        aria-autocomplete="list"
        aria-controls={id}
        aria-expanded={parts.length > 0}
        aria-activedescendant={parts[active] && `${id}-${active}`}
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="search"
        spellcheck={false}
        placeholder="Find a node or an edge"
        onInput={({ currentTarget }) => {
          setQuery(currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => editor.set({ searching: false })}
      />
      <ul
        id={id}
        role="listbox"
        aria-label="Matches"
        hidden={parts.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {parts.map((part, at) => (
          <li
            key={at}
            id={`${id}-${at}`}
            role="option"
            aria-selected={at === active}
            onClick={() => close(part)}
          >
            <span>{nameOf(network, part)}</span>{" "}
            <small>{part.node === undefined ? "edge" : "node"}</small>
          </li>
        ))}
      </ul>
      <p role="status">
        {query.trim() ? tally(total) : "Type a name, or the two ends of an edge."}
      </p>
    </div>
  );
}
