// Which labels are placed, and where. Each belongs to an owner: a node or one arc of an edge.

import { spotsAlong, spotsAround } from "../geometry/labels.js";
import { RANK } from "./level-of-detail.js";
import { drawTag, TAG_ORDER } from "./tags.js";

/** @import { Curve } from "../geometry/curve.js" */
/** @import { Placer } from "../geometry/labels.js" */
/** @import { Body, Box } from "../geometry/plane.js" */
/** @import { Detail } from "./level-of-detail.js" */
/** @import { Item } from "./shapes.js" */
/** @import { Tag } from "./tags.js" */

/**
 * @typedef {object} Owner
 * @property {string} key
 * @property {Tag[]} tags
 * @property {Item["data"]} data
 * @property {Curve} [line] An arc's open stretch.
 * @property {Box[]} [marks] Its arrowheads.
 * @property {Box} [ring] What circles an arc that is too short to be seen.
 * @property {boolean} [sought] The arc is one of a few, whose labels must find room.
 * @property {Body} [body] A node's outline.
 * @property {boolean} [speck] The node is a mere dot, which the few labels on show may cover.
 * @property {number} [opening] The bearing on which the node has most room.
 */

/** These tags prefer to sit above a node; the others take the widest gap between its edges. */
const ON_TOP = ["excess", "note", "delta"];

export class Lettering {
  /** @type {Map<string, Map<string, Box>>} Each owner's tags, by name. */
  spots = new Map();
  /** @type {Tag[]} Labels that were wanted but found no room. */
  dropped = [];
  /** How many labels were dropped, or had to be moved off their edge. */
  misplaced = 0;
  #placer;

  /**
   * @param {Placer} placer @param {Detail} detail
   * @param {boolean} thorough Try more spots, and keep off other lines.
   */
  constructor(placer, detail, thorough) {
    this.#placer = placer;
    this.detail = detail;
    this.thorough = thorough;
  }

  /** Keep labels off a node or a line. @param {Owner} owner */
  avoid({ key, body, speck, line, ring, marks = [] }) {
    if (ring) this.#placer.taken.add(ring);
    if (body && this.detail.labelsBeside) this.#placer.addHalo(key, body);
    if (body && !speck) this.#placer.taken.add(body);
    if (line && this.thorough) this.#placer.addWire(key, line, marks);
  }

  /** The room kept for every label. */
  get boxes() {
    return [...this.spots.values()].flatMap((spots) => [...spots.values()]);
  }

  /** @param {Owner} owner @returns {string[]} The keys of the items that it had. */
  release({ key, body, ring }) {
    if (ring) this.#placer.taken.remove(ring);
    if (body) this.#placer.removeHalo(key);
    const spots = this.spots.get(key) ?? new Map();
    for (const box of body ? [body, ...spots.values()] : spots.values())
      this.#placer.taken.remove(box);
    this.spots.delete(key);
    return [...spots.keys()].map((name) => `${key} ${name}`);
  }

  /**
   * @param {Owner[]} owners
   * @param {(tag: Tag) => number} urgency The more urgent choose their spots first.
   * @returns {Map<string, Item>}
   */
  place(owners, urgency) {
    const wishes = owners.flatMap((owner) => owner.tags.map((tag) => ({ owner, tag })));
    const turn = (/** @type {Tag} */ tag) => TAG_ORDER.indexOf(tag.name) - 10 * urgency(tag);
    /** @type {Map<string, Item>} */
    const items = new Map();
    for (const { owner, tag } of wishes.sort((a, b) => turn(a.tag) - turn(b.tag))) {
      const ofNode = Boolean(owner.body);
      const own = ofNode || tag.name === "amount" ? owner.key : "none";
      const spot = this.#placer.place(this.#spotsFor(owner, tag), own, ofNode);
      if (!spot) {
        this.dropped.push(tag);
        this.misplaced++;
        continue;
      }
      if (spot.beside) this.misplaced++;
      this.spots.set(owner.key, (this.spots.get(owner.key) ?? new Map()).set(tag.name, spot));
      const data = { ...owner.data, label: tag.name };
      items.set(`${owner.key} ${tag.name}`, { layer: "labels", shapes: drawTag(tag, spot), data });
    }
    return items;
  }

  /** @param {Owner} owner @param {Tag} tag */
  #spotsFor({ key, line, body, ring, sought = false, opening = 0 }, tag) {
    const anchor = body ?? this.spots.get(key)?.get("amount") ?? ring;
    const angle = ring || ON_TOP.includes(tag.name) ? -Math.PI / 2 : opening;
    const eager = tag.rank >= RANK.vital || (this.thorough && this.detail.labelsBeside);
    if (anchor) return spotsAround(anchor, tag, angle, eager);
    return line && tag.name !== "delta"
      ? spotsAlong(line, tag, sought || (eager && this.thorough))
      : [];
  }
}
