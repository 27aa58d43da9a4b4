import assert from "node:assert/strict";
import { test } from "node:test";
import { studioFor } from "../../../web/export/picture.js";
import { Frame } from "../../../web/graph/frame.js";
import { modelOf } from "../../../web/model/indexed-network.js";
import { finish, network } from "./support.js";

const limits = (given) => ({ edges: [], nodes: [], supplies: [], demands: [], ...given });

// Either edge by way of a is a bottleneck, so t and u compete. Only a closed edge leads to v.
const document = network(["s a 2", "a b 2", "b t 9", "b u 9", "s w 1", "s v 0"], {
  sinks: ["t", "u", "v", "w"],
  nodes: [..."tuvw"].map((id) => ({ id, demand: "2" })),
});
const solution = {
  flows: ["2", "2", "2", "0", "1", "0"],
  cut: limits({ edges: [0, 4, 5], source_side: ["s"] }),
};
const findings = {
  every: limits({ edges: [4] }),
  some: limits({ edges: [0, 1] }),
  short: [
    { id: "t", kind: "may" },
    { id: "u", kind: "may" },
    { id: "v", kind: "cut off" },
    { id: "w", kind: "always" },
  ],
};

function cutOf(subject) {
  const frame = new Frame(modelOf(document), solution);
  frame.show({ document, solution, ...subject });
  return frame.cut;
}

const pictureOf = (subject) => finish(studioFor({ document, solution, ...subject })).value(null);

test("findings take the place of the cut that the method found", () => {
  const { edges, tied } = cutOf({ findings });
  assert.deepEqual([[...edges], [...tied.edges]], [[4], [0, 1]]);
});

test("nothing is marked while the findings are awaited", () => {
  const { edges, side, short } = cutOf({ findings: null });
  assert.equal(edges.size + side.size + short.size, 0);
});

test("without findings the cut is marked, less what has no capacity, and no sink is short", () => {
  const { edges, short } = cutOf({});
  assert.deepEqual([[...edges], short.size], [[0, 4], 0]);
});

test("a panel's own flows or cut put the findings aside", () => {
  assert.deepEqual([...cutOf({ findings, decorations: { cut: { edges: [2] } } }).edges], [2]);
  assert.equal(cutOf({ findings, decorations: { flows: solution.flows } }).short.size, 0);
});

test("a met demand and a used-up supply are no bottleneck", () => {
  const every = limits({ supplies: ["s"], demands: ["t"] });
  const { nodes, tied } = cutOf({ findings: { every, some: every, short: [] } });
  assert.equal(nodes.size + tied.nodes.size, 0);
});

test("a picture says the same of each sink, whichever maximum flow it shows", () => {
  for (const flows of [solution.flows, ["2", "2", "0", "2", "1", "0"]]) {
    const { shapes, marks } = pictureOf({ findings, solution: { ...solution, flows } });
    const said = shapes
      .map(({ text }) => text)
      .filter((text) => /^(may be )?short$|^cut off$/.test(text));
    assert.deepEqual(said.sort(), ["cut off", "may be short", "may be short", "short"]);
    const swatches = marks.map(({ swatch }) => swatch);
    assert.deepEqual(swatches, ["flow", "full", "cut", "tied", "cut off", "always", "may", "side"]);
    assert.match(marks[0].meaning, /one of possibly several maximum flows/);
  }
});
