import assert from "node:assert/strict";
import { test } from "node:test";
import { asNetwork } from "../../../web/model/document.js";
import { edgeText } from "../../../web/model/edge-text.js";
import { withParsed } from "../../../web/model/shelf.js";
import { seededPick } from "../seeded.js";
import { parseText } from "../state/plain-text.js";

const OPEN = asNetwork({
  title: "Field",
  separator: "b",
  scenarios: [{ name: "Drought" }],
  sources: ["s"],
  sinks: ["t", "u"],
  nodes: [
    { id: "t", demand: "4" },
    { id: "spare", x: 1, y: 2 },
    { id: "b" },
    { id: "a", capacity: "3", label: "Pump", x: 5, y: 7 },
    { id: "s", mix: { oil: "1" } },
  ],
  edges: [
    { from: "s", to: "a", capacity: "5", laid: 1961 },
    { from: "s", to: "a", capacity: "6", laid: 1987 },
    { from: "a", to: "b", capacity: "2" },
    { from: "b", to: "t", capacity: "2", colour: "red" },
    { from: "b", to: "u", capacity: "1" },
  ],
});
const TEXT = edgeText(OPEN);

const through = (...texts) =>
  texts.reduce((version, text) => withParsed(version, parseText(text).network), { network: OPEN });

test("what the text drops leaves the document", () => {
  const { network } = through("");
  assert.deepEqual([network.nodes, network.edges], [[OPEN.nodes[1]], []]);
  assert.equal("separator" in network, false);
});

test("an edge keeps its unshown fields when its capacity is retyped", () => {
  const { network } = through(TEXT.replace("s a 5", "s a 9"));
  assert.deepEqual(network.edges, OPEN.edges.with(0, { ...OPEN.edges[0], capacity: "9" }));
});

test("a terminal that is typed ahead of its edges is listed, as Python demands", () => {
  assert.deepEqual(through("source: y").network.nodes, [OPEN.nodes[1], { id: "y" }]);
});

test("a comment leaves the very same version", () => {
  const version = { network: OPEN };
  assert.equal(withParsed(version, parseText(`# Mains\n${TEXT}`).network), version);
});

test("any detour ends at the document that it began with", () => {
  const lines = [...TEXT.split("\n"), "s spare 1", "a x 1", "a b 9", "source: y"];
  for (let seed = 1; seed <= 300; seed++) {
    const pick = seededPick(seed);
    // A line that comes twice would count as its parallel edge, retyped.
    const chosen = () => new Set(Array.from({ length: pick([0, 1, 3, 8]) }, () => pick(lines)));
    const some = () => [...chosen()].join("\n");
    assert.deepEqual(through(some(), some(), some(), some(), TEXT).network, OPEN, `seed ${seed}`);
  }
});
