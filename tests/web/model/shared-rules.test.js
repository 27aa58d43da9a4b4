// The rules that the page shares with Python, which tests/base holds to the same tables.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { asNetwork, edgeName } from "../../../web/model/document.js";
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
