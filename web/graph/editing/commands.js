// Each of the drawing's commands once, with its label and key. Buttons and the keyboard share them.

import { flipEdge, roleOf } from "../../model/edits.js";
import { distance } from "../geometry/plane.js";
import { arcsOf } from "../scene/appearance.js";

/** @import { Point } from "../geometry/plane.js" */
/** @import { Editor } from "./editor.js" */

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string[]} keys
 * @property {(editor: Editor) => (() => void) | false | null | undefined} action
 *   What it would do now; nothing if it does not apply.
 * @property {(editor: Editor) => boolean} [pressed]
 * @property {(editor: Editor) => boolean} [offered] Whether it has a button; by default it does.
 * @property {string} [icon] A path on a 20 × 20 grid.
 */

const ZOOM_STEP = 1.5;
const PAN_STEP = 60;
const MOST_SEEN_AT_A_GLANCE = 50;
/** @type {Record<string, Point>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** @param {(editor: Editor, id: string) => void} act @returns {Command["action"]} */
const onNode = (act) => (editor) => {
  const id = editor.selection?.node;
  return editor.editable && id !== undefined && (() => act(editor, id));
};

/** @param {(editor: Editor, edge: number) => void} act @returns {Command["action"]} */
const onEdge = (act) => (editor) => {
  const edge = editor.selection?.edge;
  return editor.editable && edge !== undefined && (() => act(editor, edge));
};

/** @param {(drawing: Editor["drawing"]) => void} move @returns {Command["action"]} */
const onCamera = (move) => (editor) => () => editor.drawing.glide(() => move(editor.drawing));

/** @param {"source" | "sink"} role @param {string} label @param {string} key @returns {Command} */
const roleCommand = (role, label, key) => ({
  label,
  keys: [key],
  action: onNode((editor, id) => editor.toggleRole(id, role)),
  pressed: ({ network, selection }) =>
    [role, "both"].includes(roleOf(network, selection?.node ?? "")),
});

/** @type {Command[]} */
export const PART_COMMANDS = [
  {
    label: "Rename",
    keys: ["Enter", "F2"],
    action: onNode((editor, node) => editor.set({ typing: { node } })),
  },
  { label: "Connect", keys: ["L"], action: onNode((editor, id) => editor.startConnecting(id)) },
  roleCommand("source", "Source", "S"),
  roleCommand("sink", "Sink", "T"),
  {
    label: "Capacity",
    keys: ["Enter", "F2"],
    action: onEdge((editor, edge) => editor.set({ typing: { edge } })),
  },
  {
    label: "Flip",
    keys: ["F"],
    action: onEdge((editor, edge) => editor.commit(flipEdge(editor.network, edge), "Flipped.")),
  },
  {
    label: "Delete",
    keys: ["Delete", "Backspace"],
    action: (editor) => {
      const part = editor.selection;
      return editor.editable && part && (() => editor.remove(part));
    },
  },
];

/** @type {Command[]} */
export const VIEW_COMMANDS = [
  {
    label: "Find a node or an edge",
    keys: ["/"],
    icon: "M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M13 13l4 4",
    action: (editor) => () => editor.set({ searching: true }),
    offered: ({ network }) => network.edges.length > MOST_SEEN_AT_A_GLANCE,
  },
  {
    label: "Add a node",
    keys: ["N"],
    icon: "M9 4.5A6.2 6.2 0 1 0 15.5 11M15 2v6M12 5h6",
    action: (editor) => editor.placeable && (() => editor.addNode()),
  },
  {
    label: "Tidy up",
    keys: ["U"],
    icon: "m3 17 9-9M14 2v2.5M18 6h-2.5M17.5 2.5 16 4M10.5 3l1 1.3M17 9.5l-1.3-1M10 8l2 2",
    action: (editor) => editor.placeable && (() => editor.tidy()),
  },
  {
    label: "Zoom out",
    keys: ["-"],
    icon: "M5 10h10",
    action: onCamera((drawing) => drawing.camera.zoomBy(1 / ZOOM_STEP)),
  },
  {
    label: "Zoom in",
    keys: ["+", "="],
    icon: "M5 10h10M10 5v10",
    action: onCamera((drawing) => drawing.camera.zoomBy(ZOOM_STEP)),
  },
  {
    label: "Fit to view",
    keys: ["0"],
    icon: "M3 7V4h4M13 4h4v3M17 13v3h-4M7 16H3v-3M7.5 8h5v4h-5Z",
    action: onCamera((drawing) => drawing.fit()),
  },
];

/** With nothing selected, the plain arrows are left to the player. @type {Command[]} */
const MOVING_COMMANDS = [
  { label: "Choose", keys: ["Enter"], action: choose },
  {
    label: "Next edge",
    keys: ["E"],
    action: (editor) => editor.selection && (() => nextEdge(editor, 1)),
  },
  {
    label: "Previous edge",
    keys: ["Shift+E"],
    action: (editor) => editor.selection && (() => nextEdge(editor, -1)),
  },
  {
    label: "Cancel",
    keys: ["Escape"],
    action: (editor) =>
      editor.connecting
        ? () => editor.set({ connecting: null, announcement: "Cancelled." })
        : editor.selection && (() => editor.select(null)),
  },
  ...Object.entries(ARROWS).flatMap(([key, way]) => [
    {
      label: "Next node",
      keys: [key],
      action: (/** @type {Editor} */ editor) => editor.selection && (() => nextNode(editor, way)),
    },
    {
      label: "Move",
      keys: [`Shift+${key}`],
      action: (/** @type {Editor} */ editor) => () => nudge(editor, way),
    },
  ]),
];

/** The keys in words, for the drawing's description and the list of shortcuts. */
export const KEY_GUIDE = [
  { label: "Select a node", keys: ["Enter"] },
  { label: "Go to the next node that way", keys: ["Arrows"] },
  { label: "Go through a node's edges", keys: ["E"] },
  { label: "Move the node, or pan", keys: ["Shift+Arrows"] },
  { label: "Clear the selection", keys: ["Escape"] },
  ...PART_COMMANDS,
  ...VIEW_COMMANDS,
];

/** @param {Editor} editor @param {KeyboardEvent} event */
export function runKey(editor, event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const name = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const key = event.shiftKey && /^[A-Z]/.test(name) ? `Shift+${name}` : name;
  for (const { keys, action } of [...MOVING_COMMANDS, ...PART_COMMANDS, ...VIEW_COMMANDS]) {
    const run = keys.includes(key) && action(editor);
    if (!run) continue;
    event.preventDefault();
    event.stopPropagation();
    return run();
  }
}

/** @type {Command["action"]} */
function choose(editor) {
  const { selection, connecting, cursor, props } = editor;
  if (!selection) return () => nextNode(editor, ARROWS.ArrowRight);
  const id = selection.node;
  if (connecting && id !== undefined) return () => editor.finishConnecting(id);
  return props.onPick && (() => editor.pick(cursor ?? selection));
}

/** @param {Editor} editor @param {import("./editor.js").Target} target */
function visit(editor, target) {
  editor.select(target);
  const point = editor.pointOf(target);
  if (point) editor.drawing.camera.reveal(point);
}

/**
 * The nearest node in the direction `way`, or the source if nothing is selected.
 * @param {Editor} editor @param {Point} way
 */
function nextNode(editor, way) {
  const { scene } = editor.drawing;
  if (!scene) return;
  const { model } = scene.frame;
  const from = editor.selection && editor.pointOf(editor.selection);
  let best = { node: -1, cost: Infinity };
  for (const [node, body] of scene.points) {
    if (node >= model.nodes.length || !scene.frame.showsNode(node)) continue;
    const ahead = from ? (body.x - from.x) * way.x + (body.y - from.y) * way.y : 1;
    const cost = from ? distance(from, body) ** 2 / ahead : Number(!model.sources.has(node));
    if (ahead > 1e-6 && cost < best.cost) best = { node, cost };
  }
  if (best.node >= 0) visit(editor, { node: model.nodes[best.node].id });
}

/** @param {Editor} editor @param {1 | -1} step */
function nextEdge(editor, step) {
  const { selection, cursor, pivot, drawing } = editor;
  if (!drawing.scene || !selection) return;
  const { model } = drawing.scene.frame;
  const ends =
    selection.node === undefined
      ? drawing.scene.frame.ends(selection.edge)
      : [model.numberOf(selection.node)];
  const node = ends.find((end) => model.nodes[end]?.id === pivot) ?? ends[0];
  const { frame, part } = drawing.scene;
  const arcs = (model.incident[node] ?? []).filter(part.has).flatMap((edge) => arcsOf(frame, edge));
  const now = arcs.findIndex(
    (arc) => arc.edge === selection.edge && arc.direction === (cursor?.direction ?? 1),
  );
  const next = arcs.at(now < 0 ? Math.min(step, 0) : (now + step) % arcs.length);
  if (next) visit(editor, { edge: next.edge, direction: next.direction });
}

/** @param {Editor} editor @param {Point} way */
function nudge(editor, way) {
  const id = editor.selection?.node;
  const body = id !== undefined && editor.placeable && editor.bodyOf(id);
  if (!body) return editor.drawing.camera.panBy(-way.x * PAN_STEP, -way.y * PAN_STEP);
  const step = editor.drawing.camera.spread / 6;
  editor.moveNode(id, { x: body.x + way.x * step, y: body.y + way.y * step });
}
