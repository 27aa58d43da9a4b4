// The rules that the page shares with Python, whose own tests hold it to the same tables.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { asNetwork, edgeName } from "../../../web/model/document.js";
import { describe, locate } from "../../../web/model/edge-descriptions.js";
import { formatQuantity, quantityProblem } from "../../../web/model/number-text.js";
import { exactText, isUnlimited, numberFault, parse } from "../../../web/model/quantity.js";

const rows = (name) => JSON.parse(readFileSync(new URL(`../../cases/${name}`, import.meta.url)));

test("the grammar of numbers", () => {
  for (const { text, value, code = null } of rows("numbers.json")) {
    assert.equal(numberFault(text), code, text);
    assert.equal(quantityProblem(text, { signed: true }) === null, code === null, text);
    if (value) assert.equal(isUnlimited(text) ? "inf" : exactText(parse(text)), value, text);
  }
});

test("a number for reading", () => {
  for (const { exact, shown } of rows("readable-numbers.json")) {
    assert.equal(formatQuantity(exact), shown.replace(/^(≈?)-/, "$1−"));
  }
});

test("the name of an edge", () => {
  for (const { name, nodes, edge, others = [] } of rows("edge-names.json")) {
    assert.equal(edgeName(asNetwork({ nodes, edges: [...others, edge] }), others.length), name);
  }
});

test("how a scenario names an edge", () => {
  const { edges, described, located } = rows("edge-descriptions.json");
  assert.deepEqual(
    edges.map((_, at) => describe(edges, at)),
    described,
  );
  described.forEach((description, at) => assert.equal(locate(edges, description), at));
  for (const [description, at] of located) {
    assert.equal(locate(edges, description) ?? null, at, JSON.stringify(description));
  }
});
