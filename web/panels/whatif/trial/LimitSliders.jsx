// The trial's controls: for each edge and node, a slider for each limit and a switch to fail it.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { edgeName, nodeName } from "../../../model/document.js";
import { allNodes, roleOf } from "../../../model/edits.js";
import { TextField } from "../../../ui/fields.jsx";
import {
  formatCount,
  formatQuantity,
  quantityProblem,
  tidyQuantity,
  toNumber,
} from "../../../model/number-text.js";
import { useLighting } from "../../stage.jsx";
import { setNodeLimit, toggleFailure } from "../changes.js";
import { isUneven, rangeFor, setEdgeLimit } from "./dragging.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Network, NetworkNode, Selection } from "../../../model/types.js" */
/** @import { NodeLimit, Trial } from "../changes.js" */

/** A longer list is cut short and can be searched. */
const ROWS_AT_ONCE = 30;

/**
 * @typedef {object} ListProps
 * @property {Network} network With the trial's added edges, and the document's own limits.
 * @property {Trial} trial
 * @property {number} usual A capacity that sets the range of a slider whose own is 0 or unlimited.
 */

/** @param {ListProps & {flows?: string[] | null, first: number[], clicked: number | null}} props `first` leads a long list. */
export function EdgeLimits({ network, trial, usual, flows, first, clicked }) {
  const names = useMemo(() => network.edges.map((_, at) => edgeName(network, at)), [network]);

  /** @param {number} index */
  function row(index) {
    const own = network.edges[index];
    const now = { ...own, ...trial.edges.get(index) };
    const flow = flows?.[index];
    return (
      <Row
        key={index}
        name={names[index]}
        aside={flow && `carries ${formatQuantity(flow.replace("-", ""), network.unit)}`}
        target={{ edge: index }}
        failed={trial.failedEdges.includes(index)}
        sought={index === clicked}
      >
        <Slider
          label={`Capacity of ${names[index]}`}
          {...{ own: own.capacity, value: now.capacity, least: own.min, usual }}
          onChange={(limit) => setEdgeLimit(index, own, "capacity", limit)}
        />
        {isUneven(own) && (
          <Slider
            label={`Capacity back along ${names[index]}`}
            caption="back"
            {...{ own: own.reverse ?? "0", value: now.reverse ?? "0", usual }}
            onChange={(limit) => setEdgeLimit(index, own, "reverse", limit)}
          />
        )}
      </Row>
    );
  }
  return <Rows noun="edge" names={names} first={first} row={row} />;
}

/** @param {Network} network @param {NetworkNode} node @returns {NodeLimit[]} */
function limitsOf(network, { id }) {
  const role = roleOf(network, id);
  if (role === "none") return ["capacity"];
  return role === "both" ? ["supply", "demand"] : [role === "source" ? "supply" : "demand"];
}

/** @param {ListProps} props */
export function NodeLimits({ network, trial, usual }) {
  const nodes = useMemo(() => allNodes(network), [network]);
  const names = useMemo(() => nodes.map(({ id }) => nodeName(network, id)), [network, nodes]);

  /** @param {number} index */
  function row(index) {
    const node = nodes[index];
    const failed = trial.failedNodes.includes(node.id);
    return (
      <Row key={node.id} name={names[index]} target={{ node: node.id }} failed={failed}>
        {limitsOf(network, node).map((field) => (
          <Slider
            key={field}
            label={`The ${field} of ${names[index]}`}
            caption={field}
            own={node[field] ?? "inf"}
            value={trial.nodes.get(node.id)?.[field] ?? node[field] ?? "inf"}
            usual={usual}
            onChange={(limit) => setNodeLimit(node.id, field, limit)}
          />
        ))}
      </Row>
    );
  }
  const first = trial.failedNodes.map((id) => nodes.findIndex((node) => node.id === id));
  return <Rows noun="node" names={names} first={first} row={row} />;
}

/** @param {{noun: string, names: string[], first: number[], row: (index: number) => ComponentChildren}} props */
function Rows({ noun, names, first, row }) {
  const [wanted, setWanted] = useState("");
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const isLong = names.length > ROWS_AT_ONCE;
  const words = isLong ? wanted.toLowerCase().split(/\s+/) : [];
  const found = [...new Set([...(isLong ? first : []), ...names.keys()])].filter((index) =>
    words.every((word) => names[index]?.toLowerCase().includes(word)),
  );
  return (
    <>
      {isLong && (
        <input
          type="search"
          aria-label={`Find ${noun}s by name`}
          placeholder={`Find among ${formatCount(names.length)} ${noun}s`}
          value={wanted}
          onInput={(event) => setWanted(event.currentTarget.value)}
        />
      )}
      <ul class="whatif-rows">{found.slice(0, shown).map(row)}</ul>
      {found.length === 0 && <p class="hint">There is no such {noun}.</p>}
      {found.length > shown && (
        <button type="button" class="link" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
          Show more of {formatCount(found.length)}
        </button>
      )}
    </>
  );
}

/**
 * @param {object} props
 * @param {string} props.name
 * @param {string} [props.aside]
 * @param {Selection} props.target
 * @param {boolean} props.failed
 * @param {boolean} [props.sought] Scrolls the row into view.
 * @param {ComponentChildren} props.children
 */
function Row({ name, aside, target, failed, sought, children }) {
  const element = useRef(/** @type {HTMLLIElement | null} */ (null));
  useLayoutEffect(() => {
    if (sought) element.current?.scrollIntoView({ block: "nearest" });
  }, [sought]);
  const { edge, node } = target;
  const lighting = useLighting();
  const parts = node === undefined ? { edges: [edge], nodes: [] } : { edges: [], nodes: [node] };
  return (
    <li ref={element} data-failed={failed} data-sought={sought}>
      <button type="button" class="whatif-name" title="Show it on the drawing" {...lighting(parts)}>
        {name} <small>{failed ? "failed" : aside}</small>
      </button>
      <button
        type="button"
        class="button quiet"
        aria-label={`${failed ? "Restore" : "Fail"} ${name}`}
        onClick={() => toggleFailure(target)}
      >
        {failed ? "Restore" : "Fail"}
      </button>
      {children}
    </li>
  );
}

/**
 * @param {object} props
 * @param {string} props.label
 * @param {string} [props.caption]
 * @param {string} props.own The document's limit.
 * @param {string} props.value
 * @param {string} [props.least] Between 0 and this, a limit makes no sense.
 * @param {number} props.usual
 * @param {(limit: string | undefined) => void} props.onChange Undefined for the document's limit.
 */
function Slider({ label, caption, own, value, least, usual, onChange }) {
  const { step, max, limitAt } = rangeFor(own, usual, least);
  return (
    <div class="whatif-slider" data-changed={value !== own}>
      {caption && <small>{caption}</small>}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={formatQuantity(value)}
        {...{ min: 0, max, step }}
        value={Math.min(toNumber(value), max)}
        onInput={(event) => onChange(limitAt(event.currentTarget.valueAsNumber))}
      />
      <TextField
        label={`${label}, exactly`}
        value={value}
        check={(text) => (text ? quantityProblem(text) : null)}
        onCommit={(text) => onChange(!text || text === own ? undefined : tidyQuantity(text))}
      />
    </div>
  );
}
