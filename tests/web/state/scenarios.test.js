// Scenarios must name the same edges and nodes after any edit, or else none.

import assert from "node:assert/strict";
import { test } from "node:test";
import { describe, locate } from "../../../web/model/edge-descriptions.js";
import { edgeText } from "../../../web/model/edge-text.js";
import * as edits from "../../../web/model/edits.js";
import { withEdits } from "../../../web/model/merge.js";
import { putScenario, replaceScenario, scenariosOf } from "../../../web/model/scenarios.js";
import * as store from "../../../web/state/store.js";
import { seededPick } from "../seeded.js";
import { parseText } from "./plain-text.js";

const { edit, network, openDocument, problem, undo } = store;

/** Opens these lines with a scenario that fails each edge, and then each of `nodes`. */
function open(edges, nodes = []) {
  const changes = [
    ...edges.map((_, at) => ({ do: "fail", edge: describe(edges, at) })),
    ...nodes.map((node) => ({ do: "fail", node })),
  ];
  openDocument({ sources: ["s"], sinks: ["t"], edges, scenarios: [{ name: "All", changes }] });
}

const lines = (...rows) => parseText(rows.join("\n")).network.edges;
const changes = () => network.value.scenarios[0].changes;
const aims = () =>
  changes().map(({ edge, node }) => (edge ? locate(network.value.edges, edge) : node));

function type(...rows) {
  const text = ["source: s", "sink: t", ...rows].join("\n");
  store.acceptText(text, parseText(text).network);
}

test("under random edits each change keeps its own edge and node, or has none", () => {
  let [followed, lost] = [0, 0];
  for (let seed = 1; seed <= 150; seed++) {
    const pick = seededPick(seed);
    const [ids, sizes] = [
      ["s", "a", "b", "t"],
      ["1", "2", "2.0"],
    ];
    // `mtbf` is no part of a description, so it can tell which edge is which.
    const edges = Array.from({ length: 9 }, (_, at) => ({
      from: pick(ids.slice(0, 2)),
      to: pick(ids.slice(2)),
      capacity: pick(sizes),
      mtbf: String(at),
    }));
    open(edges, ["a", "b"]);
    edit(
      edits.placeNodes(
        network.value,
        new Map([
          ["a", { x: 0 }],
          ["b", { x: 1 }],
        ]),
      ),
    );
    for (let turn = 0; turn < 14 && network.value.edges.length > 0; turn++) {
      const now = network.value;
      const [at, id] = [pick([...now.edges.keys()]), pick(edits.nodeIds(now))];
      const name = pick(["a", "b", "c", "d"]);
      const retype = (typed) =>
        store.acceptText(edgeText({ ...now, edges: typed }), {
          ...now,
          edges: structuredClone(typed),
        });
      pick([
        () => edit(edits.deleteEdge(now, at)),
        () => edit(edits.flipEdge(now, at)),
        () => edit(edits.updateEdge(now, at, { capacity: pick(sizes) })),
        () => edit(edits.updateEdge(now, at, { label: pick(["x", "y", ""]) })),
        () => edit(edits.updateEdge(now, at, { to: id })),
        () => edits.nameProblem(now, name) ?? edit(edits.renameNode(now, id, name)),
        () => edits.nameProblem(now, name) ?? edit(edits.renameNode(now, id, name)),
        () => turn % 3 || edit(edits.deleteNode(now, id)),
        () => retype([...now.edges.slice(at), ...now.edges.slice(0, at)]),
        () => retype(now.edges.toSpliced(at, 1)),
        () => retype(now.edges.with(at, { ...now.edges[at], capacity: pick(sizes) })),
      ])();
      const after = network.value;
      const expected = edges.map(({ mtbf }) => after.edges.findIndex((edge) => edge.mtbf === mtbf));
      const found = aims()
        .slice(0, edges.length)
        .map((edge) => edge ?? -1);
      assert.deepEqual(found, expected, `seed ${seed}, turn ${turn}`);
      aims()
        .slice(edges.length)
        .forEach((node, x) => {
          const isThere = edits.nodeIds(after).includes(node);
          assert.equal(
            isThere ? node : undefined,
            after.nodes.find((each) => each.x === x)?.id,
            `seed ${seed}`,
          );
        });
      lost += expected.filter((edge) => edge < 0).length;
      followed += expected.filter((edge, was) => edge >= 0 && edge !== was).length;
    }
    while (store.canUndo.value) undo();
    assert.deepEqual(aims(), [...edges.keys(), "a", "b"]);
  }
  assert.ok(followed > 1000 && lost > 1000);
});

test("a new twin does not take an edge's place", () => {
  open(lines("s t 5"));
  edit(edits.addEdge(network.value, { from: "s", to: "t", capacity: "5" }));
  assert.deepEqual(aims(), [0]);
  type("s t 4", "s t 5", "s t 5");
  assert.deepEqual(aims(), [1]);
});

test("an edit that bears on no description leaves the scenarios as they were written", () => {
  open([...lines("s t 5"), { from: "s", to: "t", capacity: "3", label: "old" }]);
  const { scenarios } = network.value;
  edit(edits.deleteEdge(network.value, 0));
  assert.equal(network.value.scenarios, scenarios);
  assert.deepEqual(aims(), [undefined, 0]);
});

test("a line that is cut and pasted, or typed again, is found again", () => {
  open(lines("s a 5", "s a 3", "a t 4"));
  type("s a 3", "a t 4");
  assert.deepEqual(aims(), [undefined, 0, 1]);
  type("s a 3", "s a 5");
  type("a t 9", "s a 3", "s a 5");
  assert.deepEqual(aims(), [2, 1, 0]);
});

test("typing through a twin's capacity, turning a line round and renaming in the text", () => {
  open(lines("s a 5", "s a 3", "a t 4"), ["a"]);
  type("s a 3", "s a 3", "a t 4");
  type("s a 35", "s a 3", "t a 4");
  type("s hub 35", "s hub 3", "t hub 4");
  assert.deepEqual(aims(), [0, 1, 2, "hub"]);
});

test("where the text does not say which parallel edge is which, none is guessed", () => {
  open(lines("s t 5", "s t 3"));
  type("s t 7", "s t 8");
  assert.deepEqual(aims(), [undefined, undefined]);
});

test("what a scenario adds follows a rename, and stays apart from a node that takes its name", () => {
  const added = [
    { do: "add", node: "new" },
    { do: "add", edge: { from: "a", to: "new", capacity: 2 } },
  ];
  openDocument({ edges: lines("s a 1"), scenarios: [{ name: "Spur", changes: added }] });
  edit(edits.renameNode(network.value, "a", "new"));
  assert.deepEqual(changes(), [
    { do: "add", node: "new (other)" },
    { do: "add", edge: { from: "new", to: "new (other)", capacity: 2 } },
  ]);
});

test("scenarios follow their edges into another reading of the file", () => {
  open(lines("s a 5", "a t 4"));
  const { scenarios: _, ...first } = network.value;
  const reread = { ...first, edges: lines("a t 40", "s a 50", "s t 1") };
  store.revise({ network: withEdits([first, network.value, reread]).network });
  assert.deepEqual(aims(), [1, 0]);
});

test("adding, renaming and deleting are undone, and leave the answer and strange items alone", () => {
  const strange = [7, { name: "", changes: [] }, { name: "x", changes: [{ do: [] }] }];
  openDocument({ edges: lines("s t 1"), scenarios: strange });
  const [solved, names] = [problem.value, () => scenariosOf(network.value).map(({ name }) => name)];
  edit(putScenario(network.value, { name: "Dry", changes: [] }));
  const [dry] = scenariosOf(network.value);
  edit(replaceScenario(network.value, dry, { ...dry, name: "Wet" }));
  edit(replaceScenario(network.value, scenariosOf(network.value)[0], null));
  assert.deepEqual(network.value.scenarios, strange);
  assert.equal(problem.value, solved);
  for (const expected of [["Wet"], ["Dry"], []]) {
    undo();
    assert.deepEqual(names(), expected);
  }
  assert.throws(() => putScenario({ scenarios: { own: 1 } }, dry), /would be lost/);
});
