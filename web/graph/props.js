// What <Graph> takes. It knows nothing of the store, and several can be mounted at once.

/** @import { LayoutName, Network, Selection, Solution } from "../model/types.js" */

/**
 * @typedef {object} Decorations What a panel lays over the drawing. Edges go by index, nodes by id.
 * @property {readonly string[] | null} [flows] Shown in place of the solution's flows.
 * @property {{edges: number[], nodes?: string[], source_side?: string[]} | null} [cut]
 *   Shown in place of the solution's cut; null marks none.
 * @property {Map<number, EdgeDecoration>} [edges]
 * @property {Map<string, NodeDecoration>} [nodes]
 * @property {string} [heatMeaning] For the legend.
 * @property {string} [pickedMeaning] Likewise.
 * @property {[edges: string, side: string]} [cutMeaning] For the legend, if it may be no minimum.
 *
 * @typedef {object} EdgeDecoration
 * @property {number} [heat] From 0 to 1. Give a note too: colour never stands alone.
 * @property {boolean} [failed] Broken and crossed out.
 * @property {boolean} [picked]
 * @property {string} [note] A few characters beside the edge, such as "−20".
 * @property {string} [capacity] Shown in place of the document's capacity.
 *
 * @typedef {object} NodeDecoration
 * @property {boolean} [failed]
 * @property {boolean} [picked]
 * @property {string} [excess] An imbalance: positive is excess, negative is deficit.
 * @property {string} [note] A few characters beside the node.
 *
 * @typedef {object} Highlight A route or a set to light up, as a step lights its path.
 * @property {readonly string[]} [nodes]
 * @property {readonly (number | [number, number])[]} [edges] An index, or [index, 1 | -1].
 *
 * @typedef {{edges: number[], nodes: string[], supplies: string[], demands: string[]}} Limits
 * @typedef {"cut off" | "always" | "may"} Shortage No route reaches a sink, or it is short in every
 *   maximum flow, or in only some.
 *
 * @typedef {object} Findings What holds of every maximum flow, whichever of them is shown.
 * @property {Limits} every In every minimum cut.
 * @property {Limits} some In only some.
 * @property {{id: string, kind: Shortage}[]} short
 *
 * @typedef {object} Subject What is drawn; the exports take the same.
 * @property {Network} document
 * @property {string | number} [documentKey] The same across edits of one document, so that its
 *   layout and the camera stay put. A new key lays out and fits afresh.
 * @property {Partial<Solution> | null} [solution] Null while there is none or it is out of date.
 * @property {Findings | null} [findings] Marked at the result in place of the solution's cut, unless
 *   decorations give flows or a cut. Null while they are being worked out, which marks nothing.
 * @property {number | null} [step] A position in `solution.trace`, as in beats.js; null is the result.
 * @property {"flow" | "residual"} [view]
 * @property {LayoutName} [layout]
 * @property {Selection | null} [selection]
 * @property {Highlight | null} [highlight]
 * @property {Decorations | null} [decorations]
 *
 * @typedef {object} Controls
 * @property {(target: Selection | null) => void} [onSelect]
 * @property {(target: Selection, direction: 1 | -1) => void} [onPick] Takes clicks and Enter in
 *   place of selecting and editing. The direction is -1 for a backward arc of the residual view.
 * @property {(edge: number, rise: number, phase: "start" | "move") => void} [onDragEdge] Takes drags
 *   that begin on an edge, in place of panning. `rise` is the pixels dragged up or to the right.
 * @property {(document: Network) => void} [onEdit] Called once an edit, a whole drag
 *   included. Without it the drawing is read-only.
 * @property {(layout: null) => void} [onLayout] Called once a node is placed by hand.
 * @property {string} [label] The drawing's accessible name.
 * @property {string} [testId]
 * @property {boolean} [large] Larger type, for a projector.
 *
 * @typedef {Subject & Controls} GraphProps
 */

export {};
