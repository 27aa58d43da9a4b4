// The drawing with no store and no Python: tests hand it props and read what it called back with.

import { render } from "preact";
import ExportDialog from "../../../web/dialogs/export/ExportDialog.jsx";
import { Graph } from "../../../web/graph/Graph.jsx";
import { mounted, zoomTo } from "../../../web/graph/requests.js";
import { pageSvg } from "../../../web/export/page-svg.js";
import { asNetwork } from "../../../web/model/document.js";
import * as probes from "./probes.js";
import "../../../web/ui/styles/tokens.css";
import "../../../web/ui/styles/base.css";
import "../../../web/ui/styles/controls.css";

const harness = {
  ...probes,
  pageSvg,
  zoomTo,
  props: {},
  edits: [],
  picks: [],
  opened: 0,

  /** Every node with the coordinates that the layout gave it. */
  layout() {
    const [{ drawing }] = mounted;
    return [...drawing.sheet.arrangement.places].map(([id, place]) => ({ id, ...place }));
  },

  /** Where a node is on the screen, even one that is merged with others. */
  pixelOf(node) {
    const [editor] = mounted;
    const { x, y } = editor.drawing.camera.toPixels(editor.pointOf({ node }));
    return [x, y];
  },

  /** Show a new document. `mode` is "edit", "pick", "export" or "view". */
  open({ document, mode = "edit", ...props }) {
    Object.assign(harness, { props: {}, edits: [], picks: [] });
    harness.set({
      ...props,
      ...CALLBACKS[mode],
      document: asNetwork(document),
      documentKey: ++harness.opened,
    });
  },

  set(changes) {
    const props = Object.assign(harness.props, changes);
    const { documentKey: key, onClose } = props;
    render(
      onClose ? (
        <ExportDialog key={key} subject={{ ...props }} onClose={onClose} />
      ) : (
        <Graph key={key} {...props} testId="graph" />
      ),
      document.querySelector("main"),
    );
  },
};

const CALLBACKS = {
  view: {},
  export: { onClose() {} },
  pick: {
    onPick: (part, direction) => harness.picks.push([part, direction]),
    onDragEdge: (...report) => harness.picks.push(report),
  },
  edit: {
    onSelect: (selection) => harness.set({ selection }),
    onLayout: (layout) => harness.set({ layout }),
    onEdit(document) {
      harness.edits.push(document);
      harness.set({ document, solution: null });
    },
  },
};

globalThis.harness = harness;
