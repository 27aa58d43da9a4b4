import assert from "node:assert/strict";
import { test } from "node:test";
import { deltaBetween, withDelta } from "../../../web/model/delta.js";
import { asNetwork } from "../../../web/model/document.js";
import * as edits from "../../../web/model/edits.js";
import { MOST_CHARACTERS, packHistory, unpackHistory } from "../../../web/model/history.js";
import { seededPick } from "../seeded.js";

const path = (size, capacity = "1") =>
  asNetwork({
    edges: Array.from({ length: size }, (_, at) => ({ from: at, to: at + 1, capacity })),
  });

/** The last network is the present one. */
function packed(...networks) {
  const past = networks.map((network) => ({ version: { network } }));
  return packHistory(past.pop().version, { past, future: [] });
}
const networksIn = (history, network) =>
  unpackHistory({ network }, history).past.map(({ version }) => version.network);

test("a delta, written as JSON, turns any value into any other", () => {
  const pick = seededPick(1);
  const shared = [null, 0, "", "a", [], {}, [1, 2], { 0: 1, 1: 2 }, { value: 1 }, [[3, 4]]];
  const some = (make) => Array.from({ length: pick([0, 1, 2, 5]) }, make);
  const value = (depth) =>
    pick(
      [
        () => pick(shared),
        () => some(() => (depth ? value(depth - 1) : pick(shared))),
        () => Object.fromEntries(some(() => [pick(["a", "runs", "__proto__"]), value(0)])),
      ].slice(0, depth ? 3 : 2),
    )();
  for (let count = 0; count < 5000; count++) {
    const [from, to] = [value(2), value(2)];
    assert.deepEqual(withDelta(from, JSON.parse(JSON.stringify(deltaBetween(from, to)))), to);
  }
});

test("an edit of a large network is a short step", () => {
  const first = edits.addNode(path(20_000), { id: "new" });
  const second = edits.updateEdge(first, 7, { capacity: "2" });
  const third = edits.deleteNode(second, "9000");
  const history = packed(first, second, third);
  assert.ok(history.past.join("").length < 500);
  assert.deepEqual(networksIn(history, third), [first, second]);
});

test("the oldest steps go once the history is too long", () => {
  const networks = Array.from({ length: 12 }, (_, at) => path(5000, String(at)));
  const history = packed(...networks);
  assert.ok(history.past.slice(1).join("").length <= MOST_CHARACTERS);
  assert.deepEqual(networksIn(history, networks[11]), networks.slice(6, 11));
});

test("deleting all of a large network can still be undone", () => {
  const networks = [path(40_000), path(0), path(1), path(2)];
  assert.deepEqual(networksIn(packed(...networks), networks[3]), networks.slice(0, 3));
});

test("the input is in no step, and comes back in each", () => {
  const input = { files: [], text: "s t 12345" };
  const present = { network: path(2), origin: { input, isEdited: true } };
  const past = [{ version: { network: path(1), origin: { input } } }];
  const history = packHistory(present, { past, future: [] });
  assert.doesNotMatch(history.past[0], /12345/);
  assert.deepEqual(unpackHistory(present, history).past[0].version, past[0].version);
});

test("a damaged history is an empty one", () => {
  assert.deepEqual(networksIn({ past: ["{"], future: [] }, path(1)), []);
});
