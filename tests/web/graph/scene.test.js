import assert from "node:assert/strict";
import { test } from "node:test";
import { studioFor } from "../../../web/export/picture.js";
import { Frame } from "../../../web/graph/frame.js";
import { Grid } from "../../../web/graph/geometry/grid.js";
import { modelOf } from "../../../web/model/indexed-network.js";
import { partOf } from "../../../web/graph/drawn-part.js";
import { bestProjection } from "../../../web/graph/projection.js";
import { brief, exactText, outOf, parse } from "../../../web/model/quantity.js";
import { Replay } from "../../../web/model/replay.js";
import { arranged, dice, finish, network, randomEdges } from "./support.js";

const apart = (a, b) =>
  Math.abs(a.x - b.x) >= (a.w + b.w) / 2 || Math.abs(a.y - b.y) >= (a.h + b.h) / 2;

function projected(document, room) {
  const model = modelOf(document);
  const frame = new Frame(model, null);
  const sheet = { frame, part: partOf(model), arrangement: arranged(document) };
  return { sheet, projection: bestProjection(sheet, room) };
}

test("quantities are read exactly, beyond floating point", () => {
  const cases = { "0.1": "0.1", "2/6": "1/3", "25e-1": "2.5", "1e30": `1${"0".repeat(30)}` }; // prettier-ignore
  for (const [text, exact] of Object.entries(cases)) assert.equal(exactText(parse(text)), exact);
  for (const text of ["inf", "", "1/0", "1/2/3", "five"]) assert.equal(parse(text), null);
});

test("a label is exact, or says that it is not", () => {
  const cases = [
    ["1234567", "1234567"],
    ["-2.5", "−2.5"],
    ["1e9", "1G"],
    ["999999999", "≈1G"],
    ["4958.180928", "≈4958"],
    ["0.123456789", "≈0.123"],
    ["25e400", "2.5e401"],
    ["3e-400", "3e-400"],
  ];
  for (const [text, label] of cases) assert.equal(brief(parse(text)), label);
  assert.equal(outOf("0", "≈4958"), "0/≈4958");
  assert.equal(outOf("1/3", "5"), "1/3 of 5");
});

test("going back undoes a step exactly, a reset included", () => {
  const steps = [
    { changes: [[0, "0.1"]], labels: [[1, "mark"]], hide: { edges: [0] } },
    { changes: [[0, "0.2"]], excess: [[1, "0"]], reset: true },
  ];
  const replay = new Replay({ initial: ["1/3"], excess: [[1, "4"]], steps });
  const stateAt = (position) => {
    replay.seek(position);
    const { excess, labels, visible } = replay;
    return [exactText(replay.flow(0)), excess.get(1), labels.get(1), visible.edges.get(0)];
  };
  assert.deepEqual(stateAt(99), ["19/30", "0", undefined, undefined]);
  assert.deepEqual(stateAt(1), ["13/30", "4", "mark", false]);
  assert.deepEqual(stateAt(0), ["1/3", "4", undefined, undefined]);
});

test("a reason's marks last for its own beat, from whichever side it is reached", () => {
  const steps = [
    { changes: [], labels: [[1, "old"]], heights: [[1, 3]] },
    { changes: [[0, "2"]], reason: { labels: [[1, "why"]] } },
    { changes: [], reason: {}, unmark: true },
  ];
  const none = [undefined, undefined];
  const expected = new Map([
    [0.5, ["0", ...none]],
    [1, ["0", "old", 3]],
    [1.5, ["0", "why", 3]],
    [2, ["2", "old", 3]],
    [2.5, ["2", ...none]],
    [3, ["2", ...none]],
  ]);
  const replay = new Replay({ initial: ["0"], steps });
  for (const from of expected.keys()) {
    for (const [position, state] of expected) {
      replay.seek(from);
      replay.seek(position);
      const { labels, heights } = replay;
      assert.deepEqual([exactText(replay.flow(0)), labels.get(1), heights.get(1)], state);
    }
  }
});

test("the grid finds what comparing every pair finds", () => {
  const roll = dice(3);
  const box = () => ({ x: roll(900) - 450, y: roll(900) - 450, w: roll(150), h: roll(60) });
  const boxes = Array.from({ length: 300 }, box);
  const grid = new Grid();
  boxes.forEach((each) => grid.add(each));
  boxes.splice(0, 100).forEach((each) => grid.remove(each));
  for (const probe of Array.from({ length: 100 }, box)) {
    const expected = boxes.filter((other) => !apart(probe, other));
    assert.deepEqual(new Set(grid.overlapping(probe)), new Set(expected));
  }
});

test("no label covers a label or a node, in any network at any zoom, even after a drag", () => {
  const roll = dice(11);
  for (const size of [3, 6, 10, 45, 70]) {
    const document = network(randomEdges(roll, size, 2 * size));
    const { sheet, projection } = projected(document, { w: 900, h: 600 });
    for (const spread of [40, 70, 160]) {
      const scene = projection.scene(sheet, spread);
      scene.update(null);
      scene.move(0, { x: -9000, y: 0 });
      const labels = scene.lettering.boxes;
      const bodies = [...scene.nodes.values()].map(({ body }) => body);
      assert.ok(labels.length > 0);
      labels.forEach((label, i) => {
        assert.ok([...labels.slice(0, i), ...bodies].every((other) => apart(label, other)));
      });
    }
  }
});

test("a point dropped on the screen comes back to the same place, upright or not", () => {
  const document = network(["s a", "a b", "b c", "c d", "d t"]);
  for (const [w, h] of [
    [900, 500],
    [300, 800],
  ]) {
    // prettier-ignore
    const { projection } = projected(document, { w, h });
    assert.equal(projection.upright, h > w);
    assert.deepEqual(projection.invert(projection.apply({ x: 37, y: -81 })), { x: 37, y: -81 });
  }
});

test("an exported picture spreads out until every edge has its label", () => {
  const edges = randomEdges(dice(5), 8, 24);
  const { shapes } = finish(studioFor({ document: network(edges) })).value(null);
  const numbers = shapes.map(({ text }) => text).filter((text) => /^\d+$/.test(text));
  assert.deepEqual(numbers.sort(), edges.map((edge) => edge.split(" ")[2]).sort());
});

test("degrees of longitude are drawn at their true length, and other coordinates as they are", () => {
  const widthOver = (x, y, side) => {
    const nodes = [..."tas"].map((id, k) => ({ id, x: x + side * (k > 0), y: y + side * (k > 1) }));
    const { w, h } = projected(network(["s a", "a t"], { nodes }), { w: 900, h: 600 }).projection
      .ownSize;
    return Number((w / h).toFixed(2));
  };
  assert.equal(widthOver(10.751, -60.251, 0.5), 0.5);
  assert.equal(widthOver(10, -61, 2), 1);
  assert.equal(widthOver(0.123, 0.123, 80), 1);
  assert.equal(widthOver(4971.351, -3905.604, 50), 1);
});

test("forty nodes on a crowded map all have their names", () => {
  const roll = dice(4);
  const nodes = Array.from({ length: 40 }, (_, k) => {
    const reach = k < 3 ? 1500 : 400;
    return { id: ["s", "t"][k] ?? `${k}`, x: roll(reach), y: roll(reach) };
  });
  const edges = Array.from({ length: 61 }, (_, k) => `${nodes[k % 40].id} ${nodes[roll(40)].id}`);
  const { sheet, projection } = projected(network(edges, { nodes }), { w: 900, h: 600 });
  const scene = projection.scene(sheet, 20);
  scene.update(null);
  const texts = [...scene.items.values()].flatMap(({ shapes }) => shapes.map(({ text }) => text));
  assert.deepEqual(
    nodes.filter(({ id }) => !texts.includes(id)),
    [],
  );
});

test("parallel edges carry their label or their number", () => {
  const document = network(["s t 5", "s t 5", "s t 5", "t s 5"]);
  document.edges[2].label = "bypass";
  const { shapes } = finish(studioFor({ document })).value(null);
  const names = shapes.map(({ text }) => text).filter((text) => /^#|bypass/.test(text));
  assert.deepEqual(names.sort(), ["#0", "#1", "bypass"]);
});
