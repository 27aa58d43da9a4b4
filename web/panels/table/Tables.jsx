// The drawing as tables of edges and of nodes, at the step that is showing.

import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Frame } from "../../graph/frame.js";
import { modelOf } from "../../model/indexed-network.js";
import { edgeName, partKey } from "../../model/document.js";
import { updateEdge } from "../../model/edits.js";
import { findings } from "../../state/findings.js";
import { playback, solution } from "../../state/solving.js";
import { edit, network } from "../../state/store.js";
import { select, selection } from "../../state/view.js";
import { DraftScope } from "../../ui/drafts.js";
import { Segmented } from "../../ui/fields.jsx";
import { plural } from "../../model/number-text.js";
import { Table } from "../../ui/Table.jsx";
import { QuantityField } from "../inspector/controls.jsx";
import { edgeColumns, nameOf, nodeColumns } from "./columns.jsx";
import "./tables.css";

const KINDS = /** @type {const} */ ([
  ["edge", "Edges"],
  ["node", "Nodes"],
]);

/** The rows that the drawing shows and that mention `filter`. @param {Frame} frame @param {"edge" | "node"} kind @param {string} filter */
function rowsOf(frame, kind, filter) {
  const wanted = filter.trim().toLowerCase();
  const numbers = (/** @type {number} */ count) =>
    Array.from({ length: count }, (_, number) => number);
  const nodes = numbers(frame.model.nodes.length + frame.helperNodes.length);
  const matches = nodes.map((node) => nameOf(frame, node).toLowerCase().includes(wanted));
  if (kind === "node") return nodes.filter((node) => matches[node] && frame.showsNode(node));
  const isLabelled = (/** @type {number} */ edge) =>
    frame.model.edges[edge]?.label?.toLowerCase().includes(wanted);
  return numbers(frame.model.edges.length + frame.helperEdges.length).filter(
    (edge) =>
      frame.showsEdge(edge) && (frame.ends(edge).some((node) => matches[node]) || isLabelled(edge)),
  );
}

export default function Tables() {
  const kind = useSignal(/** @type {"edge" | "node"} */ ("edge"));
  const filter = useSignal("");
  const [open, answer, step] = [network.value, solution.value, playback.step.value];
  const found = findings.value;
  const model = modelOf(open);
  const frame = useMemo(() => new Frame(model, answer), [model, answer]);
  const showsEdges = kind.value === "edge";
  const { rows, columns } = useMemo(() => {
    frame.show({ document: open, step, findings: found });
    return {
      rows: rowsOf(frame, kind.value, filter.value),
      columns: (showsEdges ? edgeColumns : nodeColumns)(frame),
    };
  }, [frame, found, step, kind.value, filter.value]);

  const { node, edge } = selection.value ?? {};
  /** A trace's helpers are rows too, but no part of the document. @param {number} row */
  function choose(row) {
    if (row < (showsEdges ? model.edges : model.nodes).length)
      select(showsEdges ? { edge: row } : { node: model.nodes[row].id });
  }

  return (
    <div class="tables stack tight" style={{ "--columns": columns.length }}>
      <div class="row">
        <Segmented
          label="Table of"
          value={kind.value}
          options={KINDS}
          onChange={(next) => (kind.value = next)}
        />
        <input
          type="search"
          aria-label="Filter by name"
          placeholder="Filter by name"
          value={filter.value}
          onInput={(event) => (filter.value = event.currentTarget.value)}
        />
        <span class="hint" role="status">
          {plural(rows.length, kind.value)}
        </span>
      </div>
      <Table
        key={kind.value}
        label={showsEdges ? "Edges" : "Nodes"}
        rows={rows}
        columns={columns}
        selected={showsEdges ? edge : node === undefined ? undefined : model.numberOf(node)}
        onSelect={choose}
      />
      {showsEdges && edge !== undefined && (
        <DraftScope key={edge} value={partKey(open, { edge })}>
          <QuantityField
            label={`Capacity of ${edgeName(open, edge)}`}
            value={open.edges[edge].capacity}
            onCommit={(capacity) => edit(updateEdge(network.value, edge, { capacity }))}
          />
        </DraftScope>
      )}
    </div>
  );
}
