import assert from "node:assert/strict";
import { test } from "node:test";
import { matches } from "../../../web/graph/search/matches.js";
import { edgeName } from "../../../web/model/document.js";
import { modelOf } from "../../../web/model/indexed-network.js";
import { network } from "./support.js";

const document = network(["s 12", "12 1", "1 12", "1 J-7", "J-7 t", "J-7 t", "12 t"], {
  nodes: [{ id: "t", label: "Zürich Nord" }],
});
document.edges[6].label = "Main";
const found = (query) =>
  matches(modelOf(document), query, 9).parts.map(({ node, edge }) => node ?? edge);

test("a node is found by its id or label, whatever the case and accents, exact names first", () => {
  assert.deepEqual(found("1"), ["1", "12"]);
  assert.equal(found("zurich nord")[0], "t");
  assert.equal(found(" j-7 ")[0], "J-7");
});

test("an edge is found by its ends, its own way first", () => {
  for (const query of ["1 12", "1-12", "1->12", "1 → 12", "1 to 12", "1, 12"]) {
    assert.deepEqual(found(query).slice(0, 2), [2, 1], query);
  }
  assert.deepEqual(found("J-7 zürich nord"), [4, 5]);
  assert.deepEqual(found("main"), [6]);
});

test("the name that a sentence gives an edge finds that edge", () => {
  for (const edge of document.edges.keys()) assert.equal(found(edgeName(document, edge))[0], edge);
});

test("what is no name finds nothing, and a long list is cut and counted", () => {
  for (const query of ["", " ", "(", ".*", "#99", "->", "12 nowhere"])
    assert.deepEqual(found(query), []);
  const { parts, total } = matches(modelOf(document), "1", 1);
  assert.deepEqual([parts.length, total], [1, 2]);
});
