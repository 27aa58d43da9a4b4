import assert from "node:assert/strict";
import { test } from "node:test";
import { quantityProblem, toNumber } from "../../../web/model/number-text.js";

test("a fraction of huge parts is approximated", () => {
  assert.equal(toNumber(`1${"0".repeat(400)}/4${"0".repeat(400)}`), 0.25);
});

test("what is typed is checked", () => {
  for (const text of ["12", " 2.5", ".5", "1e30", "1/3", "inf", "∞"]) {
    assert.equal(quantityProblem(text), null, text);
  }
  for (const text of ["", "ten", "1,5", "1/0", "-1", "NaN", "0x10"]) {
    assert.ok(quantityProblem(text), text);
  }
  assert.equal(quantityProblem("-1", { signed: true }), null);
  assert.ok(quantityProblem("inf", { finite: true }));
});
