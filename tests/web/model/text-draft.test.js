import assert from "node:assert/strict";
import { test } from "node:test";
import { asNetwork } from "../../../web/model/document.js";
import * as edits from "../../../web/model/edits.js";
import { carryText } from "../../../web/model/text-draft.js";
import { seededPick } from "../seeded.js";
import { parseText } from "../state/plain-text.js";

const READ = "# Mains\nsource: s\nsink: t # town\n\ns, a,  5 # old\n# Branches\na t 3\na t 3\n";
const OPEN = asNetwork(parseText(READ).network);
const carried = (text, after) => carryText({ text, read: READ }, OPEN, after).text;

test("a change rewrites its own line and no other", () => {
  const widened = edits.updateEdge(OPEN, 0, { capacity: "7" });
  assert.equal(carried(READ, widened), READ.replace("s, a,  5", "s a 7"));
  assert.equal(carried(READ, edits.deleteEdge(OPEN, 0)), READ.replace("s, a,  5 ", ""));
  assert.equal(carried(READ, edits.setRole(OPEN, "a", "sink")), READ.replace(": t", ": t a"));
  const added = edits.addEdge(OPEN, { from: "s", to: "No #1", capacity: "1" });
  assert.equal(carried(READ, added), `${READ}s "No #1" 1\n`);
});

test("a sign inside quotes begins no comment", () => {
  const open = asNetwork({ edges: [{ from: "s", to: "No #1", capacity: "1" }] });
  const text = 'source:\nsink:\ns "No #1" 1 # main';
  const after = edits.updateEdge(open, 0, { capacity: "2" });
  assert.equal(carryText({ text, read: text }, open, after).text, text.replace('" 1', '" 2'));
});

test("a line that was retyped and then changed elsewhere stays as a comment", () => {
  const typed = READ.replace("s, a,  5", "s a many");
  assert.equal(
    carried(typed, edits.updateEdge(OPEN, 0, { capacity: "7" })),
    typed.replace("s a many # old", "# s a many # old\ns a 7"),
  );
});

test("terminals that Python guessed are written out once the edges change", () => {
  const text = "s a 5\na t 3\na t 3";
  const after = edits.deleteEdge(OPEN, 0);
  assert.equal(
    carryText({ text, read: text }, OPEN, after).text,
    "source: s\nsink: t\na t 3\na t 3",
  );
});

test("after any edits the text reads as the document, with all that was typed", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const pick = seededPick(seed);
    const edge = (open) => pick([...open.edges.keys()]);
    const node = (open) => pick(edits.nodeIds(open));
    const changes = [
      (open) => edits.addEdge(open, { from: pick("sab"), to: pick("ct"), capacity: pick("35") }),
      (open) => edits.updateEdge(open, edge(open), { capacity: pick("357") }),
      (open) => edits.flipEdge(open, edge(open)),
      (open) => edits.deleteEdge(open, edge(open)),
      (open) => edits.deleteNode(open, node(open)),
      (open) => edits.renameNode(open, node(open), edits.freeNodeId(open)),
      (open) => edits.setRole(open, node(open), pick(["source", "sink", "none"])),
      (open) => ({ ...open, edges: open.edges.toReversed() }),
    ];
    const lines = READ.split("\n");
    let draft = {
      text: lines.toSpliced(pick([...lines.keys()]), 0, "half").join("\n"),
      read: READ,
    };
    let open = OPEN;
    for (let step = 0; step < 12; step++) {
      const next = (open.edges.length > 0 ? pick(changes) : changes[0])(open);
      // An earlier release may have made the change, and then the network before it is unknown.
      draft = carryText(draft, pick([open, open, undefined]), next);
      open = next;
      const { sources, sinks, edges } = open;
      for (const text of [draft.read, draft.text.replace("half", "")]) {
        assert.deepEqual(parseText(text).network, { sources, sinks, edges }, `seed ${seed}`);
        for (const remark of READ.match(/#.*/g)) assert.ok(text.includes(remark), `seed ${seed}`);
      }
      assert.match(draft.text, /^half$/m, `seed ${seed}`);
    }
  }
});
