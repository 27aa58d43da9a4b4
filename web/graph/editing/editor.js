// The state of an edit in progress on the drawing, and the document edits that result. Mouse, touch
// and keyboard all end up here.

import * as edits from "../../model/edits.js";
import { quantityProblem, tidyQuantity } from "../../model/number-text.js";
import { describe } from "../describe.js";
import { pointAt } from "../geometry/curve.js";
import { bearing, between, offset } from "../geometry/plane.js";
import { startAfresh } from "../layout/index.js";
import { modelOf } from "../../model/indexed-network.js";
import { arcAt, nodeAt } from "../scene/measure.js";

/** @import { Network, Selection } from "../../model/types.js" */
/** @import { Drawing } from "../drawing.js" */
/** @import { Point } from "../geometry/plane.js" */
/** @import { GraphProps } from "../props.js" */

/** @typedef {Selection & {direction?: 1 | -1}} Target The direction tells two residual arcs apart. */

const NEW_CAPACITY = "10";

export class Editor {
  /** @type {Target | null} The selection, when the parent component keeps none. */
  cursor = null;
  /** @type {Target | null} */
  hovered = null;
  /** @type {{from: string, to: Point | null} | null} An edge being drawn, and the pixel it has reached. */
  connecting = null;
  /** @type {Selection | null} The node or edge whose name or capacity is being typed. */
  typing = null;
  /** @type {string | null} The node whose edges the keyboard is going through. */
  pivot = null;
  announcement = "";
  /** An edge's capacity is being dragged. */
  resizing = false;
  searching = false;

  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.drawing = drawing;
  }

  get props() {
    return /** @type {GraphProps} */ (this.drawing.props);
  }

  get network() {
    return this.props.document;
  }

  get editable() {
    return Boolean(this.props.onEdit && !this.props.onPick);
  }

  /** Nodes cannot be placed when only a neighbourhood is drawn, since the rest has no layout. */
  get placeable() {
    const { sheet, projection } = this.drawing;
    return this.editable && sheet !== null && !sheet.part.notice && !projection?.elevated;
  }

  /** Draw `props`, and drop whatever was under way on parts that are gone. @param {GraphProps} props */
  show(props) {
    const before = this.drawing.props?.document;
    const own = props.onPick || !props.onSelect;
    const selection = own
      ? (this.cursor ?? (props.onPick ? null : props.selection))
      : props.selection;
    this.drawing.show({ ...props, selection });
    if (before === props.document) return;
    if (this.cursor && !this.has(this.cursor)) this.set({ cursor: null });
    if (this.typing && !this.has(this.typing)) this.set({ typing: null });
    if (this.connecting && !this.has({ node: this.connecting.from }))
      this.set({ connecting: null });
  }

  /** @param {Selection} part */
  has({ node, edge }) {
    return node === undefined
      ? edge < this.network.edges.length
      : modelOf(this.network).numberOf(node) >= 0;
  }

  get selection() {
    return this.props.selection ?? null;
  }

  /** @param {Partial<Pick<Editor, "cursor" | "hovered" | "connecting" | "typing" | "announcement" | "resizing" | "searching">>} state */
  set(state) {
    Object.assign(this, state);
    this.drawing.changed();
  }

  /** @param {Target | null} target */
  select(target) {
    const frame = this.drawing.sheet?.frame;
    if (target?.node !== undefined) this.pivot = target.node;
    const against = target?.direction === -1 ? "Backwards along: " : "";
    this.set({
      cursor: target,
      announcement: target && frame ? against + describe(frame, target) : "",
    });
    if (!this.props.onPick) this.props.onSelect?.(target && plain(target));
  }

  /** Select a part and zoom to it. @param {Selection} part */
  goTo(part) {
    this.select(part);
    this.drawing.zoomTo(part.node === undefined ? { edges: [part.edge] } : { nodes: [part.node] });
  }

  /** @param {Target} target */
  pick(target) {
    this.props.onPick?.(plain(target), target.direction ?? 1);
  }

  /** @param {Point} pixel @param {number} reach In pixels. @returns {Target | null} */
  targetAt(pixel, reach) {
    const { scene } = this.drawing;
    const { magnification } = this.drawing.camera;
    if (!scene) return null;
    const point = this.drawing.camera.toScene(pixel);
    const hit = nodeAt(scene, point, 2 / magnification);
    const arc = hit === null ? arcAt(scene, point, reach / magnification) : null;
    if (arc) return { edge: arc.edge, direction: arc.direction };
    const near = reach / magnification;
    const node = hit ?? nodeAt(scene, point, near) ?? scene.crowd?.nodeAt(point, near) ?? null;
    if (node !== null) return { node: scene.frame.model.nodes[node].id };
    const edge = scene.crowd?.edgeAt(point, near) ?? null;
    return edge === null ? null : { edge };
  }

  /** @param {string} id */
  bodyOf(id) {
    const { scene } = this.drawing;
    return scene?.nodes.get(scene.frame.model.numberOf(id))?.body;
  }

  /** Where a part is in the scene, if it is on show. @param {Selection} part @returns {Point | undefined} */
  pointOf(part) {
    const { scene } = this.drawing;
    if (!scene) return undefined;
    const { frame, points, bundles, lettering } = scene;
    if (part.node !== undefined) {
      return this.bodyOf(part.node) ?? (scene.crowd && points.get(frame.model.numberOf(part.node)));
    }
    const drawn = bundles.byEdge.get(part.edge)?.arcs.find(({ arc }) => arc.edge === part.edge);
    if (drawn) return lettering.spots.get(drawn.key)?.get("amount") ?? pointAt(drawn.line, 0.5);
    const [a, b] = frame.ends(part.edge).map((end) => points.get(end));
    return scene.crowd && a && b && between(a, b, 0.5);
  }

  /** @param {Network} network @param {string} done What to tell a screen reader. */
  commit(network, done) {
    this.props.onEdit?.(network);
    this.set({ announcement: done, hovered: null });
  }

  /**
   * Placing one node by hand stores every node's position, so a saved file or link looks the same.
   */
  #pinned() {
    this.drawing.camera.fitted = false;
    return edits.placeNodes(this.network, this.drawing.sheet?.arrangement.places ?? new Map());
  }

  /** @param {Network} network @param {string} done */
  #commitPlaces(network, done) {
    this.commit(network, done);
    this.props.onLayout?.(null);
  }

  /** @param {string} id @param {Point} point In scene coordinates. */
  moveNode(id, point) {
    this.#commitPlaces(
      edits.updateNode(this.#pinned(), id, this.drawing.toDocument(point)),
      `Moved ${id}.`,
    );
  }

  /**
   * @param {Point} [point] In scene coordinates; by default a free spot.
   * @param {string} [from] Join it to this node.
   */
  addNode(point = this.#freeSpot(), from) {
    const id = edits.freeNodeId(this.network);
    const network = edits.addNode(this.#pinned(), { id, ...this.drawing.toDocument(point) });
    if (from === undefined) this.select({ node: id });
    const joined = from === undefined ? network : this.#joined(network, from, id);
    this.#commitPlaces(joined, `Added node ${id}.`);
  }

  /** Spirals out from beside the selected node, or from the middle of the view. */
  #freeSpot() {
    const { scene } = this.drawing;
    const { size, spread } = this.drawing.camera;
    const beside = this.selection && this.pointOf(this.selection);
    const start = beside
      ? { x: beside.x + spread, y: beside.y }
      : this.drawing.camera.toScene({ x: size.w / 2, y: size.h / 2 });
    for (let turn = 0; ; turn++) {
      const spot = offset(start, bearing(turn * 2.4), Math.sqrt(turn) * spread * 0.25);
      if (
        !scene ||
        (nodeAt(scene, spot, spread * 0.5) === null && !arcAt(scene, spot, spread * 0.2))
      )
        return spot;
    }
  }

  /** @param {string} from */
  startConnecting(from) {
    this.set({ connecting: { from, to: null }, announcement: `Connect ${from} to which node?` });
  }

  /** @param {string | Point} to A node, or the pixel at which to make one. */
  finishConnecting(to) {
    const from = this.connecting?.from;
    this.set({ connecting: null });
    if (from === undefined) return;
    if (typeof to === "string")
      this.commit(this.#joined(this.network, from, to), `Connected ${from} to ${to}.`);
    else if (this.placeable) this.addNode(this.drawing.camera.toScene(to), from);
  }

  /** Adds the edge and asks for its capacity. @param {Network} network @param {string} from @param {string} to */
  #joined(network, from, to) {
    const part = { edge: network.edges.length };
    this.select(part);
    this.typing = part;
    this.pivot = to;
    return edits.addEdge(network, { from, to, capacity: NEW_CAPACITY });
  }

  /** The name or capacity to type over. @param {Selection} part */
  textOf(part) {
    if (part.node === undefined) return this.network.edges[part.edge]?.capacity ?? "";
    return this.network.nodes.find((node) => node.id === part.node)?.label ?? part.node;
  }

  /** @param {Selection} part @param {string} typed @returns {string | null} What is wrong with it. */
  retype(part, typed) {
    const text = typed.trim();
    if (text === this.textOf(part)) return null;
    if (part.node === undefined) {
      const problem = quantityProblem(text);
      const fields = { capacity: tidyQuantity(text) };
      const { capacity, reverse } = this.network.edges[part.edge];
      // A two-way edge with equal capacities has one label, so typing changes both.
      const both = reverse === capacity ? { ...fields, reverse: fields.capacity } : fields;
      if (!problem)
        this.commit(edits.updateEdge(this.network, part.edge, both), `Capacity ${text}.`);
      return problem;
    }
    if (this.textOf(part) !== part.node) {
      this.commit(
        edits.updateNode(this.network, part.node, { label: text }),
        `Renamed to ${text}.`,
      );
      return null;
    }
    const problem = edits.nameProblem(this.network, text);
    if (problem) return problem;
    this.select({ node: text });
    this.commit(edits.renameNode(this.network, part.node, text), `Renamed to ${text}.`);
    return null;
  }

  /** @param {string} id @param {"source" | "sink"} role */
  toggleRole(id, role) {
    const now = edits.roleOf(this.network, id);
    const other = role === "source" ? "sink" : "source";
    const next = now === role ? "none" : now === "both" ? other : role;
    const done = next === role ? `${id} is a ${role}.` : `${id} is no longer a ${role}.`;
    this.commit(edits.setRole(this.network, id, next), done);
  }

  /** @param {Selection} part */
  remove(part) {
    this.select(null);
    this.commit(edits.deletePart(this.network, part), "Deleted.");
  }

  /** Forget every place and lay the network out again. */
  tidy() {
    const nodes = this.network.nodes.map((node) =>
      edits.withFields(node, { x: undefined, y: undefined }),
    );
    const network = { ...this.network, nodes };
    startAfresh(network);
    this.commit(network, "Tidied up.");
  }
}

/** @param {Target} target @returns {Selection} */
const plain = (target) =>
  target.node === undefined ? { edge: target.edge } : { node: target.node };
