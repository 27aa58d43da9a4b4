// Every field of the document as a form, so that all editing can be done by keyboard.

import { useMemo } from "preact/hooks";
import { nodeIds } from "../../model/edits.js";
import { network } from "../../state/store.js";
import { select, selection } from "../../state/view.js";
import { DraftScope } from "../../ui/drafts.js";
import { TextField } from "../../ui/fields.jsx";
import { AddForms } from "./AddForms.jsx";
import { NODE_LIST, unknownNode } from "./controls.jsx";
import { EdgeFields } from "./EdgeFields.jsx";
import { NetworkFields } from "./NetworkFields.jsx";
import { NodeFields } from "./NodeFields.jsx";
import "./inspector.css";

const MOST_SUGGESTED = 500;

export default function Inspector() {
  const part = selection.value;
  const ids = nodeIds(network.value);
  const suggestions = useMemo(
    () => ids.slice(0, MOST_SUGGESTED).map((id) => <option key={id} value={id} />),
    [ids],
  );
  return (
    <>
      {/* Keyed by position, so that a rename keeps the focus and another part does not. */}
      {part?.node !== undefined && <NodeFields key={ids.indexOf(part.node)} id={part.node} />}
      {part?.edge !== undefined && <EdgeFields key={`edge ${part.edge}`} index={part.edge} />}
      {!part && <p class="hint">Select a node or an edge on the drawing to see its fields here.</p>}
      <TextField
        label="Find a node"
        value=""
        list={NODE_LIST}
        check={unknownNode}
        onCommit={(id) => select({ node: id })}
      />
      <AddForms />
      <DraftScope value="network">
        <NetworkFields />
      </DraftScope>
      <datalist id={NODE_LIST}>{suggestions}</datalist>
    </>
  );
}
