// One moment to draw: a position in the trace or the result, with whatever is lit, cut or selected.

import { parse, ZERO } from "../model/quantity.js";
import { Replay } from "../model/replay.js";
import { marksOfCut, marksOfFindings } from "./cut-marks.js";

/** @import { Model } from "../model/indexed-network.js" */
/** @import { Highlight, Subject } from "./props.js" */
/** @import { Beat } from "../model/beats.js" */
/** @import { StepPath } from "../model/types.js" */
/** @import { Touched } from "../model/replay.js" */

/** Nodes are numbered as in the model, with the trace's helper nodes after the document's. */
export class Frame {
  /** @type {Partial<Subject>} */
  subject = {};
  /** @type {Replay | null} Null at the result. */
  replay = null;
  litEdges = /** @type {Map<number, number>} */ (new Map());
  litNodes = /** @type {Set<number>} */ (new Set());
  /** @type {Beat | undefined} */
  beat;
  /** The edges by which this beat's search went, each with its direction. */
  searched = /** @type {Map<number, number>} */ (new Map());
  reached = /** @type {Set<number>} */ (new Set());
  /** @type {{meaning: string, nodes: Set<number>}[]} */
  groups = [];
  /** What this step adds to each edge: still to come in its first beat. */
  deltas = /** @type {Map<number, string>} */ (new Map());
  /** @type {Subject["findings"]} Undefined unless they apply to this moment. */
  findings;
  /** Whether the marked nodes are a proof of infeasibility rather than a cut. */
  infeasible = false;
  /** @type {import("./cut-marks.js").Proof | null} */
  #proof = null;
  /** @type {Replay | null} */
  #tape = null;
  /** @type {Map<number, number>} */
  #traceNumbers = new Map();

  /** @param {Model} model @param {Subject["solution"]} solution */
  constructor(model, solution) {
    this.model = model;
    this.given = solution;
    this.cut = marksOfCut(model, null);
    const flows = solution?.flows ?? solution?.trace?.initial;
    /** An answer to some other document is not drawn. */
    this.solution = flows && flows.length !== model.edges.length ? null : solution;
    /** Node prices, drawn only with gains, where there is no cut to show. */
    this.prices = new Map(
      this.solution?.prices && model.edges.some(({ gain }) => gain) ? this.solution.prices : [],
    );
    this.terminals = new Map(this.solution?.terminals?.map((t) => [`${t.role} ${t.id}`, t.amount]));
    const trace = this.solution?.trace;
    this.helperNodes = trace?.helper_nodes ?? [];
    /** The model's number for each of the trace's nodes. */
    this.numbers = (trace?.nodes ?? []).map(model.numberOf);
    this.helperNodes.forEach((_, helper) => this.numbers.push(model.nodes.length + helper));
    this.numbers.forEach((node, traced) => this.#traceNumbers.set(node, traced));
    this.helperEdges = (trace?.helper_edges ?? []).map(({ from, to, kind }) => {
      return { from: this.numbers[from], to: this.numbers[to], kind };
    });
    this.helperEdgeNumbers = this.helperEdges.map((_, helper) => model.edges.length + helper);
    /** Circulation edges, from a sink back to a source, go around the outside. */
    this.returnEdges = this.helperEdges
      .flatMap(({ kind }, helper) => (kind === "circulation" ? model.edges.length + helper : []))
      .slice(0, 4);
    if (trace) this.#tape = new Replay(trace);
  }

  /**
   * Move to the moment that `subject` describes.
   * @param {Subject} subject
   * @returns {Touched | null} What may look different; null for anything.
   */
  show(subject) {
    const before = { subject: this.subject, replay: this.replay, cut: this.cut };
    const wasTinted = this.groups.length > 0;
    /** @type {Touched} */
    const touched = { nodes: new Set(), edges: new Set() };
    this.#touchAccents(touched);
    this.subject = subject;
    this.replay = typeof subject.step === "number" ? this.#tape : null;
    const stepped = this.replay?.seek(subject.step ?? 0);
    for (const edge of stepped?.edges ?? []) touched.edges.add(edge);
    for (const node of stepped?.nodes ?? []) touched.nodes.add(this.numbers[node]);
    this.beat = this.replay?.beat;
    this.#light();
    this.#findCut();
    this.#touchAccents(touched);
    const sameKind =
      before.subject.view === subject.view &&
      before.subject.decorations === subject.decorations &&
      before.replay === this.replay &&
      before.cut === this.cut;
    return sameKind && !wasTinted && this.groups.length === 0 ? touched : null;
  }

  /** @param {Touched} touched */
  #touchAccents({ nodes, edges }) {
    for (const marked of [this.litEdges, this.deltas, this.searched]) {
      for (const edge of marked.keys()) edges.add(edge);
    }
    for (const node of [...this.litNodes, ...this.reached]) nodes.add(node);
    const { node, edge } = this.subject.selection ?? {};
    if (node !== undefined) nodes.add(this.model.numberOf(node));
    if (edge !== undefined) edges.add(edge);
  }

  #light() {
    const { step, reason } = this.beat ?? {};
    const path = this.#pathOfBeat();
    const numbered = (/** @type {readonly number[]} */ nodes = []) =>
      new Set(nodes.map((node) => this.numbers[node]));
    const unbounded = this.replay ? null : (this.solution?.path ?? this.solution?.cycle);
    /** @type {Highlight | null | undefined} */
    const named = this.subject.highlight ?? unbounded;
    const edges = (named ?? path)?.edges ?? [];
    this.litEdges = new Map(edges.map((edge) => (typeof edge === "number" ? [edge, 0] : edge)));
    this.litNodes = named ? new Set(named.nodes?.map(this.model.numberOf)) : numbered(path?.nodes);
    // A new picture's flows are no change to the last one's.
    this.deltas = new Map(step?.reset ? [] : step?.changes);
    this.searched = new Map(reason?.search?.edges);
    this.reached = numbered(reason?.search?.nodes);
    this.groups = (reason?.groups ?? step?.groups ?? []).map(({ meaning, nodes }) => {
      return { meaning, nodes: numbered(nodes) };
    });
  }

  /**
   * Before a step that replaces some parts with others, it is the old ones that are lit.
   * @returns {StepPath | undefined}
   */
  #pathOfBeat() {
    const { step, reason, isReason } = this.beat ?? {};
    if (reason?.path || !isReason) return reason?.path ?? step?.path;
    const { nodes = [], edges = [] } = step?.path ?? {};
    const present = edges.filter(([edge]) => this.showsEdge(edge));
    if (step?.path && present.length === edges.length) return step.path;
    const going = (step?.hide?.edges ?? []).filter((edge) => this.showsEdge(edge));
    return {
      nodes: [...nodes, ...(step?.hide?.nodes ?? [])],
      edges: [...going.map((edge) => /** @type {[number, number]} */ ([edge, 0])), ...present],
    };
  }

  #findCut() {
    const { decorations } = this.subject;
    const marked = !this.replay || (this.beat?.step.cut && !this.beat.isReason);
    const { cut, limits, infeasible } = this.solution ?? {};
    const own = marked ? (cut ?? limits ?? infeasible) : null;
    const overridden = decorations?.cut !== undefined || decorations?.flows;
    const proof = (overridden ? decorations.cut : own) ?? null;
    this.infeasible = proof !== null && proof === infeasible;
    const applies = proof && !overridden && !this.replay && !this.infeasible;
    const findings = applies ? this.subject.findings : undefined;
    if (proof === this.#proof && findings === this.findings) return;
    [this.#proof, this.findings] = [proof, findings];
    this.cut = findings
      ? marksOfFindings(this.model, findings, proof)
      : marksOfCut(this.model, findings === null ? null : proof);
  }

  /** Null while there is no flow to show. @param {number} edge */
  flow(edge) {
    const given = this.subject.decorations?.flows;
    if (this.replay && !given) return this.replay.flow(edge);
    const text = (given ?? this.solution?.flows)?.[edge];
    // Most edges of a large network carry nothing.
    return text === "0" ? ZERO : parse(text);
  }

  /** @param {number} edge @returns {[number, number]} */
  ends(edge) {
    const own = this.model.edges.length;
    const helper = edge < own ? null : this.helperEdges[edge - own];
    return helper ? [helper.from, helper.to] : [this.model.tails[edge], this.model.heads[edge]];
  }

  /** @param {number} node */
  showsNode(node) {
    return this.replay?.visible.nodes.get(this.#traced(node)) ?? node < this.model.nodes.length;
  }

  /** @param {number} edge */
  showsEdge(edge) {
    const shown = this.replay?.visible.edges.get(edge) ?? edge < this.model.edges.length;
    return shown && this.ends(edge).every((node) => this.showsNode(node));
  }

  /** A key for the visible helpers that need room outside the network; "" if there are none. */
  get outliers() {
    const nodes = this.helperNodes.map((_, helper) =>
      this.showsNode(this.model.nodes.length + helper),
    );
    const shown = [...nodes, ...this.returnEdges.map((edge) => this.showsEdge(edge))];
    return shown.includes(true) ? shown.join() : "";
  }

  /** @param {number} node */
  excess(node) {
    const given = this.subject.decorations?.nodes?.get(this.model.nodes[node]?.id)?.excess;
    const amount = parse(given ?? this.replay?.excess.get(this.#traced(node)));
    return amount?.n ? amount : null;
  }

  /** @param {number} node */
  mark(node) {
    return this.replay?.labels.get(this.#traced(node));
  }

  get hasHeights() {
    return Boolean(this.replay?.heights.size);
  }

  /** @param {number} node */
  height(node) {
    return this.replay?.heights.get(this.#traced(node));
  }

  /** @param {number} node */
  #traced(node) {
    return this.#traceNumbers.get(node) ?? -1;
  }
}
