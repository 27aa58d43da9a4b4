// Mouse and touch on the drawing. Whatever these leave alone pans and zooms.

import { drag } from "d3-drag";
import { pointer, select } from "d3-selection";
import { clamp, distance } from "../geometry/plane.js";
import { nodeAt } from "../scene/measure.js";

/** @import { Point } from "../geometry/plane.js" */
/** @import { Editor } from "./editor.js" */

/** A press that moves fewer pixels than this is a click. */
const SLOP = 4;
const REACH = { mouse: 8, touch: 18 };
const SQUARELY = { mouse: 8, touch: 5 };

/** @param {Editor} editor @param {MouseEvent} event */
function aim(editor, event, reach = REACH) {
  const [x, y] = pointer(event, editor.drawing.svg);
  const touch = /** @type {PointerEvent} */ (event).pointerType === "touch";
  return { pixel: { x, y }, target: editor.targetAt({ x, y }, touch ? reach.touch : reach.mouse) };
}

/** @param {Editor} editor */
export function listenToPointer(editor) {
  const { svg } = editor.drawing;
  select(svg).call(nodeDragging(editor));
  listenToEdgeDrags(editor);
  svg.addEventListener("click", (event) => click(editor, event));
  svg.addEventListener("dblclick", (event) => {
    const { pixel, target } = aim(editor, event);
    if (target && editor.editable) editor.set({ typing: target });
    else if (editor.placeable) editor.addNode(editor.drawing.camera.toScene(pixel));
  });
  svg.addEventListener("pointermove", (event) => {
    if (event.buttons || event.pointerType === "touch") return;
    const { pixel, target } = aim(editor, event);
    if (editor.connecting) editor.set({ connecting: { ...editor.connecting, to: pixel } });
    const { hovered } = editor;
    // Keep the hover while the pointer crosses the gap between a node and its handle.
    const approaching =
      hovered?.node !== undefined &&
      nodeNear(editor, pixel, 22) === hovered.node &&
      editor.bodyOf(hovered.node);
    if (approaching || (target?.node === hovered?.node && target?.edge === hovered?.edge)) return;
    editor.set({ hovered: target });
  });
}

/** @param {Editor} editor @param {MouseEvent} event */
function click(editor, event) {
  const { pixel, target } = aim(editor, event);
  if (editor.connecting) {
    editor.finishConnecting(nodeNear(editor, pixel, REACH.touch) ?? pixel);
  } else if (editor.props.onPick) {
    editor.select(null);
    if (target) editor.pick(target);
  } else if (
    target?.edge !== undefined &&
    target.edge === editor.selection?.edge &&
    editor.editable
  ) {
    editor.set({ typing: target });
  } else {
    editor.select(target);
  }
}

/** @param {Editor} editor @param {Point} pixel @param {number} reach */
function nodeNear({ drawing }, pixel, reach) {
  const { scene } = drawing;
  const { magnification } = drawing.camera;
  const [point, near] = [drawing.camera.toScene(pixel), reach / magnification];
  const node = scene && (nodeAt(scene, point, near) ?? scene.crowd?.nodeAt(point, near) ?? null);
  return node === null ? undefined : scene?.frame.model.nodes[node].id;
}

/** The document changes once, on release, so that a drag is one undo step. @param {Editor} editor */
function nodeDragging(editor) {
  const { drawing } = editor;
  /** @typedef {Point & {id: string, moved: boolean}} Held */
  const behaviour =
    /** @type {import("d3-drag").DragBehavior<SVGSVGElement, unknown, Held | undefined>} */ (
      drag()
    );
  return behaviour
    .container(drawing.svg)
    .clickDistance(SLOP)
    .filter(
      (event) =>
        editor.placeable && !event.button && !event.ctrlKey && !(event.touches?.length > 1),
    )
    .subject((event) => {
      const id = nodeNear(editor, event, 3);
      const body = id === undefined ? undefined : editor.bodyOf(id);
      // Among dots there is hardly any background, and a drag is meant as a pan.
      const isDot = drawing.scene?.crowd && drawing.scene.detail.dots;
      return id === undefined || !body || isDot
        ? undefined
        : { id, moved: false, ...drawing.camera.toPixels(body) };
    })
    .on("drag", ({ subject, x, y }) => {
      subject.moved ||= distance(subject, { x, y }) > SLOP;
      const node = drawing.scene?.frame.model.numberOf(subject.id) ?? -1;
      if (subject.moved && node >= 0)
        drawing.carry(node, drawing.camera.toScene(within(drawing.camera.size, { x, y })));
    })
    .on("end", ({ subject, x, y }) => {
      if (subject.moved)
        editor.moveNode(subject.id, drawing.camera.toScene(within(drawing.camera.size, { x, y })));
    });
}

/**
 * A finger must land squarely on an edge, or no background would be left for panning.
 * @param {Editor} editor
 */
function listenToEdgeDrags(editor) {
  const { svg } = editor.drawing;
  svg.addEventListener("pointerdown", (press) => {
    if (!editor.props.onDragEdge || press.button || !press.isPrimary) return;
    const { pixel: start, target } = aim(editor, press, SQUARELY);
    const edge = target?.edge;
    if (edge === undefined) return;
    const stop = new AbortController();
    const first = { capture: true, signal: stop.signal };
    const swallow = (/** @type {Event} */ event) => event.stopPropagation();
    let moved = false;
    for (const type of ["mousedown", "touchstart"]) addEventListener(type, swallow, first);
    const move = (/** @type {PointerEvent} */ event) => {
      if (event.pointerId !== press.pointerId) return;
      const { pixel } = aim(editor, event);
      if (!moved && distance(start, pixel) <= SLOP) return;
      if (!moved) editor.props.onDragEdge?.(edge, 0, "start");
      moved = true;
      editor.set({ resizing: true });
      editor.props.onDragEdge?.(edge, pixel.x - start.x - (pixel.y - start.y), "move");
    };
    const release = () => {
      stop.abort();
      editor.set({ resizing: false });
      if (!moved) return;
      // The click that ends a drag, if there is one, comes straight after the release.
      addEventListener("click", swallow, true);
      setTimeout(() => removeEventListener("click", swallow, true));
    };
    addEventListener("pointermove", move, first);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, first);
  });
}

/** @param {{w: number, h: number}} size @param {Point} pixel */
const within = ({ w, h }, { x, y }) => ({ x: clamp(x, 8, w - 8), y: clamp(y, 8, h - 8) });

/**
 * A press on a node's handle: drag to the other end, or let go and click it.
 * @param {Editor} editor @param {string} from @param {PointerEvent} press
 */
export function pullEdge(editor, from, press) {
  const start = aim(editor, press).pixel;
  const stop = new AbortController();
  /** @type {(type: "pointermove" | "pointerup" | "pointercancel", act: (pixel: Point) => void) => void} */
  const on = (type, act) => addEventListener(type, (event) => act(aim(editor, event).pixel), stop);
  press.preventDefault();
  editor.drawing.svg.focus({ preventScroll: true });
  editor.startConnecting(from);
  on("pointermove", (to) => editor.connecting && editor.set({ connecting: { from, to } }));
  on("pointerup", (pixel) => {
    stop.abort();
    if (distance(start, pixel) > 3 * SLOP)
      editor.finishConnecting(nodeNear(editor, pixel, REACH.touch) ?? pixel);
  });
  on("pointercancel", () => {
    stop.abort();
    editor.set({ connecting: null });
  });
}
