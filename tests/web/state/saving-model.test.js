// Random users against the real store. The model knows only what each tab showed, and when.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { edgeText } from "../../../web/model/edge-text.js";
import * as edits from "../../../web/model/edits.js";
import { seededPick } from "../seeded.js";
import { Browser, compilePage, turn } from "./fake-browser.js";
import { parseText } from "./plain-text.js";

const SEEDS = Number(process.env.PYFLOW_SEEDS ?? 60);
const STEPS = 60;
const NODES = [..."sabt"].map((id, x) => ({ id, x, y: 1, label: `The ${id}` }));
const SCENARIOS = [{ name: "Drought", changes: [] }];

const same = isDeepStrictEqual;
const undoChain = ({ page }) =>
  ["past", "future"].map((way) => page.work.peek()[way].map(({ version }) => version.network));

class Run {
  /** One for each time that a tab opened a document: its screens, and the last known to be safe. */
  visits = [];
  deleted = [];
  tabs = [];
  log = [];
  serial = 0;

  constructor(code, seed) {
    this.browser = new Browser(code);
    this.pick = seededPick(seed);
  }

  fresh = () => String(this.serial++);

  watch(tab) {
    tab.number = this.serial++;
    let [opening, visit] = [];
    tab.page.effect(() => {
      if (tab.page.opening.value !== opening) {
        opening = tab.page.opening.value;
        // An example or a stored document is no new work until it is changed.
        const isNew = !opening.record && !opening.example && (opening.pasted || !opening.linked);
        this.visits.push((visit = { tab, isNew, began: this.serial++, shown: [], safe: -1 }));
      }
      void tab.page.work.value;
      visit.shown.push({ screen: tab.screen, time: this.serial++ });
    });
    this.tabs.push(tab);
  }

  /** "Saved" promises the open document, and leaving without a question promises them all. */
  notePromises(tab) {
    const visits = this.visits.filter((visit) => visit.tab === tab);
    const saved = tab.state === "saved" ? visits.slice(-1) : [];
    for (const visit of tab.asksBeforeLeaving() ? saved : visits)
      visit.safe = visit.shown.length - 1;
  }

  async reload(tab) {
    this.notePromises(tab);
    const [wasSaved, screen, chain] = [tab.state === "saved", tab.screen, undoChain(tab)];
    const isAlone = this.tabs.length === 1;
    this.tabs = this.tabs.filter((other) => other !== tab);
    const next = await tab.reload();
    this.watch(next);
    if (!wasSaved || !isAlone || this.browser.isBlocked) return;
    assert.deepEqual(next.screen, screen, "a reload shows what was saved");
    if (!this.wasFull) assert.deepEqual(undoChain(next), chain, "undo survives a reload");
  }

  /** Each stored document's screen by its id, as a new tab shows it. */
  async stored() {
    const settings = new Map(this.browser.settings);
    const reader = await this.browser.open();
    const screens = new Map();
    for (const { id } of (await reader.page.listRecords()).summaries) {
      await reader.page.openSaved(id);
      screens.set(id, reader.screen);
    }
    reader.close();
    for (const [key, value] of settings) this.browser.settings.set(key, value);
    return screens;
  }

  async checkSavedIsTrue() {
    await this.browser.settle();
    if (this.browser.isBlocked) return;
    for (const tab of this.tabs) tab.fire("focus");
    await this.browser.settle();
    const stored = await this.stored();
    for (const tab of this.tabs) {
      assert.notEqual(tab.state, "saving");
      if (tab.state !== "saved") continue;
      assert.deepEqual(stored.get(tab.page.savedId.peek()), tab.screen, "Saved is the truth");
    }
  }

  async checkNothingIsLost() {
    this.browser.heal();
    await this.checkSavedIsTrue();
    for (const tab of this.tabs) {
      assert.equal(tab.asksBeforeLeaving(), tab.state === "deleted", "held work is stored at last");
      this.notePromises(tab);
    }
    const kept = [...(await this.stored()).values(), ...this.deleted];
    // A screen lives on in the work of whoever opened it later and changed it.
    const isFound = ({ screen, time }) =>
      kept.some((other) => same(other, screen)) ||
      this.visits.some(
        ({ began, shown, safe }) =>
          began > time &&
          same(shown[0].screen, screen) &&
          shown.slice(Math.max(1, safe)).some(isFound),
      );
    for (const visit of this.visits) {
      if (visit.safe < (visit.isNew ? 0 : 1)) continue;
      const owed = visit.shown.slice(visit.safe);
      const which = `tab ${visit.tab.number}, ${JSON.stringify(owed[0].screen)}`;
      assert.ok(owed.some(isFound), `accepted work is recoverable: ${which}`);
    }
  }
}

function checkUnshownFields({ screen: { network } }) {
  if (!network.title.startsWith("Mine")) return;
  assert.deepEqual(network.scenarios, SCENARIOS, "unshown fields are kept");
  for (const node of edits.allNodes(network)) {
    const first = NODES.find(({ id }) => id === node.id);
    assert.deepEqual(node, first ?? { id: node.id }, "unshown fields are kept");
  }
}

function newDocument(run) {
  const edges = ["sa", "ab", "bt", "at"].map(([from, to]) => ({ from, to, capacity: "5" }));
  const top = { title: `Mine ${run.serial++}`, scenarios: SCENARIOS };
  return { pyflow: 1, ...top, sources: ["s"], sinks: ["t"], nodes: NODES, edges };
}

const editing =
  (change) =>
  (run, { page }) => {
    const open = page.network.peek();
    if (open.edges.length > 0) page.edit(change(open, run.pick([...open.edges.keys()]), run));
  };

const typing =
  (change) =>
  (run, { page, screen }) =>
    page.typeText(change((screen.text ?? edgeText(screen.network)).split("\n"), run).join("\n"));

const savedId = async (run, { page }) => run.pick((await page.listRecords()).summaries)?.id;

function fillStorage(run) {
  run.wasFull = true;
  run.browser.fill(run.pick([() => true, (entry) => entry.history, (entry) => entry.title]));
}

async function pause(_, tab) {
  await tab.pause();
  const { text, network } = tab.screen;
  const read = text === undefined ? undefined : parseText(text).network;
  if (read) assert.deepEqual(network.edges, read.edges, "text that can be read is drawn");
}

async function pasteLink(run, { page }) {
  await page.openLink(await page.encodeLink({ network: newDocument(run) }), { pasted: true });
}

async function openRecent(run, tab) {
  const id = await savedId(run, tab);
  if (id && !run.browser.isBlocked) await tab.page.openSaved(id);
}

async function deleteRecent(run, tab) {
  await run.browser.settle();
  const id = await savedId(run, tab);
  if (!id || id === tab.page.savedId.peek() || run.browser.isBlocked) return;
  const { network, drafts } = await tab.page.findRecord(id);
  run.deleted.push({ network, text: drafts?.text?.text, fields: drafts?.fields ?? {} });
  await tab.page.deleteRecord(id);
}

const setCapacity = (open, edge, run) => edits.updateEdge(open, edge, { capacity: run.fresh() });
const typeInField = (run, { page }) =>
  (page.fieldDrafts.value = { unit: { over: "", text: run.fresh() } });

/** Each with how often it happens. */
const ACTIONS = {
  "set a capacity": [8, editing(setCapacity)],
  "delete an edge": [2, editing(edits.deleteEdge)],
  "type an edge": [6, typing((lines, run) => [...lines, `${run.pick("sab")} t ${run.fresh()}`])],
  "type a comment": [4, typing((lines, run) => [`# remark ${run.fresh()}`, ...lines])],
  "type a bad line": [2, typing((lines, run) => [...lines, `bad${run.fresh()}`])],
  "delete a line": [4, typing((lines, run) => lines.toSpliced(run.pick([...lines.keys()]), 1))],
  "clear the text": [3, typing(() => [])],
  "type in a field": [4, typeInField],
  pause: [12, pause],
  undo: [6, (_, { page }) => page.undo()],
  redo: [2, (_, { page }) => page.redo()],
  "open a file": [3, (run, { page }) => page.openDocument(newDocument(run))],
  "paste a link": [1, pasteLink],
  "open a recent one": [6, openRecent],
  "delete a recent one": [2, deleteRecent],
  "back up": [1, async (run, { page }) => (run.backup = (await page.makeBackup()).file)],
  restore: [2, (run, { page }) => run.backup && page.restoreBackup(run.backup)],
  reload: [6, (run, tab) => run.reload(tab)],
  "open a tab": [2, async (run) => run.tabs.length < 3 && run.watch(await run.browser.open())],
  "let saves end": [8, (run) => run.browser.settle()],
  "look into storage": [3, (run) => run.checkSavedIsTrue()],
  "close the connections": [4, (run) => run.browser.closeConnections()],
  "fill storage": [2, fillStorage],
  "block storage": [1, (run) => run.browser.block()],
  "mend storage": [6, (run) => run.browser.heal()],
};
const NAMES = Object.entries(ACTIONS).flatMap(([name, [weight]]) => Array(weight).fill(name));

async function play(run) {
  run.watch(await run.browser.open());
  run.tabs[0].page.openDocument(newDocument(run));
  for (let step = 0; step < STEPS; step++) {
    const [name, tab] = [run.pick(NAMES), run.pick(run.tabs)];
    run.log.push(`tab ${tab.number} (${tab.state}): ${name}`);
    await ACTIONS[name][1](run, tab);
    // The next action may find a save anywhere on its way.
    for (let turns = run.pick([0, 0, 1, 3, 8]); turns > 0; turns--) await turn();
    for (const tab of run.tabs) {
      run.notePromises(tab);
      checkUnshownFields(tab);
    }
  }
  await run.checkNothingIsLost();
}

async function playAll(code) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const run = new Run(code, seed);
    await play(run).catch((cause) => {
      throw new Error([`seed ${seed}: ${cause.message}`, ...run.log].join("\n"), { cause });
    });
  }
}

test("whatever happens, the last accepted work is recoverable", async () =>
  playAll(await compilePage()));

const SABOTAGE = {
  "overwrites another tab's work": [
    ["state/storage.js", "isTaken ? newId() : record.id", "record.id"],
    /accepted work is recoverable/,
  ],
  "forgets work that it failed to store": [
    ["state/saving.js", "warnUnsaved(cause);", "if (slot !== current) held.delete(slot);"],
    /accepted work is recoverable/,
  ],
  "saves no drafts": [
    ["state/saving.js", "{ text, fields } : undefined", "{ text } : undefined"],
    /Saved is the truth|a reload shows what was saved/,
  ],
  "loses the nodes that the text drops": [
    ["model/shelf.js", "= knownNodes(version)", "= network.nodes"],
    /unshown fields are kept/,
  ],
};

for (const [fault, [sabotage, complaint]] of Object.entries(SABOTAGE)) {
  test(`the model catches a store that ${fault}`, async () =>
    assert.rejects(playAll(await compilePage(sabotage)), complaint));
}
