import assert from "node:assert/strict";
import { test } from "node:test";
import { studioFor } from "../../../web/export/picture.js";
import { tikzPicture } from "../../../web/export/tikz.js";
import { partOf } from "../../../web/graph/drawn-part.js";
import { Frame } from "../../../web/graph/frame.js";
import { bestProjection } from "../../../web/graph/projection.js";
import { modelOf } from "../../../web/model/indexed-network.js";
import { arranged, dice, finish, mesh, network } from "./support.js";

const SIDE = 30;
const document = network(mesh(SIDE), {
  nodes: Array.from({ length: SIDE * SIDE }, (_, at) => {
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
    return { id: at === 0 ? "s" : at === SIDE * SIDE - 1 ? "t" : `${x},${y}`, x, y };
  }),
});
const model = modelOf(document);
const [FAR, NEAR] = [[8], [120, { x: 0, y: 0, w: 900, h: 600 }]]; // prettier-ignore

function sceneOf(subject, [spread, visible]) {
  const frame = new Frame(model, subject.solution);
  frame.show({ document, ...subject });
  const sheet = { frame, part: partOf(model), arrangement: arranged(document) };
  const scene = bestProjection(sheet, { w: 900, h: 600 }).scene(sheet, spread, undefined, visible);
  scene.update(null);
  return scene;
}

const lineKey = (a, b) =>
  [a, b]
    .map(({ x, y }) => `${x} ${y}`)
    .sort()
    .join();

/** Each merged line with its style. */
const mergedLines = ({ items }) =>
  [...items.values()].flatMap(({ data, shapes: [{ points }] }) =>
    data?.merged
      ? points.flatMap((a, at) => (at % 2 ? [] : `${data.merged}:${lineKey(a, points[at + 1])}`))
      : [],
  );

test("from afar every edge is drawn, in a few paths", () => {
  const scene = sceneOf({}, FAR);
  const drawn = new Set(mergedLines(scene).map((line) => line.split(":")[1]));
  model.tails.forEach((tail, edge) => {
    assert.ok(drawn.has(lineKey(scene.points.get(tail), scene.points.get(model.heads[edge]))));
  });
  assert.ok(scene.items.size < 30);
});

test("close up, whatever is in view is drawn singly and labelled, and little else", () => {
  const scene = sceneOf({}, NEAR);
  const inView = [...scene.points].filter(([, { x, y }]) => Math.abs(x) < 450 && Math.abs(y) < 300);
  assert.ok(inView.length > 20 && scene.nodes.size < model.nodes.length / 4);
  for (const [node] of inView) {
    assert.ok(scene.nodes.has(node));
    for (const edge of model.incident[node]) assert.ok(scene.items.has(`e${edge}`));
  }
  assert.ok(scene.lettering.boxes.length > inView.length);
});

test("from afar, each thing that is pointed at is drawn singly and named", () => {
  const none = { edges: [], nodes: [], supplies: [], demands: [] };
  const scene = sceneOf(
    {
      solution: { flows: document.edges.map(() => "0"), cut: { ...none, source_side: [] } },
      findings: {
        every: { ...none, edges: [400] },
        some: { ...none, edges: [1000] },
        short: [{ id: "20,5", kind: "cut off" }],
      },
      decorations: { edges: new Map([[1700, { failed: true }]]) },
      highlight: { edges: [2400] },
      selection: { node: "4,25" },
    },
    [16],
  );
  const texts = [...scene.items.values()].flatMap(({ shapes }) => shapes.map(({ text }) => text));
  for (const edge of [400, 1000, 1700, 2400]) {
    assert.ok(texts.includes(`${document.edges[edge].from} → ${document.edges[edge].to}`), edge);
  }
  for (const text of ["20,5", "cut off", "4,25"]) assert.ok(texts.includes(text), text);
});

test("a cut of very many edges keeps its mark, merged", () => {
  const cut = { edges: Array.from({ length: 500 }, (_, k) => 2 * k) };
  const scene = sceneOf({ decorations: { cut } }, FAR);
  assert.equal(mergedLines(scene).filter((line) => line.startsWith("cut:")).length, 500);
  assert.ok(scene.items.size < 40);
});

test("after any highlights and selections, a scene holds what a fresh one does", () => {
  const roll = dice(5);
  const contents = (scene) => [
    mergedLines(scene).sort(),
    [...scene.items]
      .flatMap(([key, { layer, data }]) => (layer === "labels" || data?.merged ? [] : key))
      .sort(),
  ];
  for (const zoom of [FAR, NEAR]) {
    const scene = sceneOf({}, zoom);
    for (const count of [3, 200, 1, 40, 0]) {
      const edges = Array.from({ length: count }, () => roll(model.edges.length));
      const highlight = { edges, nodes: [model.nodes[roll(SIDE * SIDE)].id] };
      const subject = { highlight, selection: { edge: roll(model.edges.length) } };
      scene.update(scene.frame.show({ document, ...subject }));
      assert.deepEqual(contents(scene), contents(sceneOf(subject, zoom)));
    }
  }
});

test("TikZ holds every line of a large network", () => {
  const picture = finish(studioFor({ document })).value(null);
  const tikz = tikzPicture(picture, new Proxy({}, { get: () => "#000000" }));
  const lines = tikz
    .split("\n")
    .filter((line) => /pipe|opacity/.test(line))
    .join()
    .match(/\)--\(/g);
  assert.equal(lines.length, document.edges.length / 2);
});
