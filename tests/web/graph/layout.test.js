import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as nextTimer } from "node:timers/promises";
import { cross, distance, nearestGaps } from "../../../web/graph/geometry/plane.js";
import { arrange } from "../../../web/graph/layout/index.js";
import { inSlices } from "../../../web/graph/layout/time-slices.js";
import { modelOf } from "../../../web/model/indexed-network.js";
import { MOST_DRAWN, NEIGHBOURHOOD_EDGES, partOf } from "../../../web/graph/drawn-part.js";
import { addEdge } from "../../../web/model/edits.js";
import { arranged, dice, finish, mesh, network, randomEdges } from "./support.js";

function crossings({ edges }, { places }) {
  const lines = edges.map(({ from, to }) => [places.get(from), places.get(to)]);
  return lines.flatMap((a, i) => lines.slice(0, i).filter((b) => cross(...a, ...b))).length;
}

for (const layout of ["auto", "layered", "force"]) {
  test(`${layout} gives every node of any network a place of its own, the same each time`, () => {
    const roll = dice(7);
    for (const size of [1, 2, 3, 5, 8, 12, 40, 90]) {
      const edges = randomEdges(roll, size + 1, roll(2 * size) + 1);
      const terminals = [{}, { sources: [] }, { sinks: [] }, { sinks: ["s", "t"] }][roll(4)];
      const points = [...arranged(network(edges, terminals), layout).places.values()];
      assert.ok(points.every(({ x, y }) => Number.isFinite(x + y)));
      assert.equal(new Set(points.map(({ x, y }) => `${x} ${y}`)).size, points.length);
      assert.ok(!(nearestGaps(points)[0] < 60), edges.join());
      assert.deepEqual([...arranged(network(edges, terminals), layout).places.values()], points);
    }
  });
}

test("layers untangle a network that can be drawn flat", () => {
  const document = network(["s a", "s b", "s c", "a f", "b d", "c e", "a d", "d t", "e t", "f t"]);
  assert.equal(crossings(document, arranged(document, "layered")), 0);
});

test("a matching keeps its two columns, even with a node that nothing reaches", () => {
  const { places } = arranged(network(["s a", "s b", "a x", "b x", "b y", "x t", "y t", "z t"]));
  const columns = ["s", "ab", "xyz", "t"].map((ids) => [...ids].map((id) => places.get(id).x));
  assert.ok(columns.every((xs) => new Set(xs).size === 1));
  assert.ok(columns.slice(1).every(([x], column) => x > columns[column][0]));
});

test("where every pair is joined, no three nodes share a column", () => {
  const names = ["s", ...Array(28).keys(), "t"];
  const edges = names.flatMap((a, i) => names.slice(i + 1).map((b) => `${a} ${b}`));
  const xs = [...arranged(network(edges)).places.values()].map(({ x }) => x);
  assert.ok(xs.every((x) => xs.filter((other) => other === x).length <= 2));
});

test("a mesh unfolds, with no crossing", () => {
  const document = network(mesh(12));
  assert.equal(crossings(document, arranged(document, "auto")), 0);
});

test("a mesh that is fed along one side is drawn in columns", () => {
  const rows = [0, 1, 2, 3, 4, 5, 6];
  const inner = mesh(7).map((edge) => edge.replace(/s/, "0,0").replace(/t/, "6,6"));
  const document = network([...inner, ...rows.flatMap((y) => [`s 0,${y}`, `6,${y} t`])]);
  const arrangement = arranged(document);
  assert.equal(new Set([...arrangement.places.values()].map(({ x }) => x)).size, 9);
  assert.equal(crossings(document, arrangement), 0);
});

test("coordinates are kept, and nodes without any go near their neighbours", () => {
  const nodes = [
    { id: "s", x: 0, y: 0 },
    { id: "a", x: 10, y: 0 },
    { id: "t", x: 20, y: 0 },
  ];
  const { places } = arranged(network(["s a", "a t", "a b", "b t"], { nodes }));
  for (const { id, x, y } of nodes) assert.deepEqual(places.get(id), { x, y });
  const gaps = nodes.map((node) => distance(node, places.get("b")));
  assert.ok(Math.min(...gaps) > 5 && Math.min(...gaps) < 15);
});

test("an edit leaves the other nodes where they were", () => {
  const document = network(["s a", "s b", "a t", "b t"]);
  const before = arranged(document);
  const after = arranged(addEdge(document, { from: "a", to: "c", capacity: "1" }), null, before);
  for (const [id, place] of before.places) assert.deepEqual(after.places.get(id), place);
});

test("a long layout pauses often", () => {
  const model = modelOf(network(mesh(20)));
  assert.ok(finish(arrange(model, partOf(model), "force")).pauses > 200);
});

test("endless work lets timers run, and stops when it is abandoned", async () => {
  let turns = 0;
  const abandon = inSlices({ next: () => ({ done: ++turns < 0 }) }, assert.fail);
  const first = turns;
  await nextTimer();
  abandon();
  const last = turns;
  await nextTimer();
  assert.ok(first < last && last === turns);
});

test("one edge past the limit, only the cut's surroundings are drawn", () => {
  const parallel = (count) => modelOf(network(Array(count).fill("s t")));
  assert.equal(partOf(parallel(MOST_DRAWN)).edges.length, MOST_DRAWN);
  assert.match(partOf(parallel(MOST_DRAWN + 1)).notice, /of 50,001 edges/);

  const chain = modelOf(network(Array.from({ length: MOST_DRAWN + 1 }, (_, k) => `${k} ${k + 1}`)));
  const { edges } = partOf(chain, { cut: { edges: [3000], nodes: [] } });
  assert.equal(edges.length, NEIGHBOURHOOD_EDGES);
  assert.ok(edges.every((edge) => Math.abs(edge - 3000) <= NEIGHBOURHOOD_EDGES / 2));
  const sought = partOf(chain, { cut: { edges: [3000] } }, { nodes: ["40000"], edges: [] });
  assert.ok(sought.has(40000) && !sought.has(3000));
});

test("a large ring of trees, like a power grid, opens out with few crossings", () => {
  const roll = dice(2);
  const edges = Array.from({ length: 800 }, (_, k) =>
    k < 40 ? `${k} ${(k + 1) % 40}` : `${k} ${k < 200 ? roll(40) : roll(k)}`,
  );
  const document = network(edges, { sources: [], sinks: [] });
  assert.ok(crossings(document, arranged(document)) < edges.length / 4);
});

test("a large star, and a large network in pieces, have a place for every node", () => {
  for (const edgeOf of [(k) => `s ${k}`, (k) => `a${k} b${k}`, (k) => `${k} ${k}`]) {
    const document = network(Array.from({ length: 520 }, (_, k) => edgeOf(k)));
    const points = [...arranged(document, "force").places.values()];
    assert.ok(points.every(({ x, y }) => Number.isFinite(x + y)));
    assert.equal(new Set(points.map(({ x, y }) => `${x} ${y}`)).size, points.length);
  }
});

test("the nearest gaps are those that comparing every pair finds", () => {
  const roll = dice(9);
  const points = Array.from({ length: 200 }, () => ({ x: 50 * roll(3), y: roll(900) }));
  const gaps = points.map((a) => Math.min(...points.map((b) => distance(a, b) || Infinity)));
  assert.deepEqual(
    nearestGaps(points),
    gaps.sort((a, b) => a - b),
  );
});
