// The nodes and edges that are drawn singly, with the edges grouped by the pair of nodes that they join.

/** @import { Frame } from "../frame.js" */
/** @import { DrawnArc } from "./scene.js" */

/** @typedef {{a: number, b: number, edges: number[], arcs: DrawnArc[]}} Bundle The edges of one pair. */

export class Bundles {
  /** @type {Set<number>} */
  nodes = new Set();
  /** @type {Map<number, Bundle>} */
  byEdge = new Map();
  /** @type {Map<string, Bundle>} */
  #byPair = new Map();
  /** @type {Map<number, Set<Bundle>>} */
  #byNode = new Map();

  /** @param {Frame} frame @param {Map<number, unknown>} points Only nodes with a point are drawn. */
  constructor(frame, points) {
    this.frame = frame;
    this.points = points;
  }

  /**
   * Hold just these from now on, with the ends of the edges.
   * @param {Iterable<number>} nodes @param {number[]} edges
   * @returns {{nodes: number[], bundles: Bundle[]}} Those that this changes.
   */
  keep(nodes, edges) {
    const isPlaced = (/** @type {number} */ node) => this.points.has(node);
    const wanted = new Set(edges.filter((edge) => this.frame.ends(edge).every(isPlaced)));
    const gone = [...this.byEdge.keys()].filter((edge) => !wanted.has(edge));
    const come = [...wanted].filter((edge) => !this.byEdge.has(edge));
    const ends = [...wanted].flatMap((edge) => this.frame.ends(edge));
    const [before, after] = [this.nodes, new Set([...nodes, ...ends].filter(isPlaced))];
    this.nodes = after;
    return {
      nodes: [...before, ...after].filter((node) => before.has(node) !== after.has(node)),
      bundles: [...gone.map((edge) => this.#remove(edge)), ...come.map((edge) => this.#add(edge))],
    };
  }

  get all() {
    return [...this.#byPair.values()];
  }

  /** @param {number} node */
  at(node) {
    return [...(this.#byNode.get(node) ?? [])];
  }

  /** @param {number} edge */
  #add(edge) {
    const [a, b] = this.frame.ends(edge).sort((a, b) => a - b);
    const bundle = this.#byPair.get(`${a} ${b}`) ?? { a, b, edges: [], arcs: [] };
    this.#byPair.set(`${a} ${b}`, bundle);
    for (const end of [a, b])
      this.#byNode.set(end, (this.#byNode.get(end) ?? new Set()).add(bundle));
    bundle.edges.push(edge);
    this.byEdge.set(edge, bundle);
    return bundle;
  }

  /** @param {number} edge */
  #remove(edge) {
    const bundle = /** @type {Bundle} */ (this.byEdge.get(edge));
    this.byEdge.delete(edge);
    bundle.edges = bundle.edges.filter((other) => other !== edge);
    if (bundle.edges.length > 0) return bundle;
    this.#byPair.delete(`${bundle.a} ${bundle.b}`);
    for (const end of [bundle.a, bundle.b]) this.#byNode.get(end)?.delete(bundle);
    return bundle;
  }
}
