import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { edgeText } from "../../../web/model/edge-text.js";
import { updateEdge } from "../../../web/model/edits.js";
import { Browser, compilePage, turn } from "./fake-browser.js";

const { openDB } = await import("idb");
const code = await compilePage();
const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");

const PIPE = {
  title: "Pipe",
  sources: ["s"],
  sinks: ["t"],
  edges: [{ from: "s", to: "t", capacity: 5 }],
};

async function withPipe() {
  const browser = new Browser(code);
  const tab = await browser.open();
  tab.page.openDocument(PIPE);
  await browser.settle();
  return { browser, tab, page: tab.page, id: tab.page.savedId.peek() };
}

async function widen({ page, browser }, capacity) {
  page.edit(updateEdge(page.network.peek(), 0, { capacity }));
  await browser.settle();
}

const notices = ({ page }) =>
  page.notices
    .peek()
    .map(({ text }) => text)
    .join(" ");
const capacity = ({ screen }) => screen.network.edges[0].capacity;

/** A connection as another release would have it. */
function connect(browser, version, options) {
  globalThis.indexedDB = browser.factory;
  return openDB("pyflow", version, options);
}

async function planted(name) {
  const { indexedDB: database, localStorage: settings, ...expected } = JSON.parse(fixture(name));
  const browser = new Browser(code);
  await connect(browser, database.version, {
    upgrade(created) {
      for (const [store, entries] of Object.entries(database.stores)) {
        const made = created.createObjectStore(store, { keyPath: "id" });
        for (const entry of entries) made.put(entry);
      }
    },
  });
  browser.settings = new Map(Object.entries(settings));
  return { tab: await browser.open(), record: database.stores.documents[0], expected };
}

test("a closed connection is opened again, even in the middle of a save", async () => {
  const { browser, tab } = await withPipe();
  browser.closeConnections();
  await widen(tab, "6");
  assert.equal(tab.state, "saved");
  browser.onPut = () => {
    browser.heal();
    queueMicrotask(() => browser.closeConnections());
  };
  await widen(tab, "7");
  assert.deepEqual([tab.state, notices(tab), capacity(await tab.reload())], ["saved", "", "7"]);
});

test("a save that fails halfway stores nothing, and is made once there is room", async () => {
  const { browser, tab } = await withPipe();
  browser.fill((entry) => entry.title);
  await widen(tab, "6");
  assert.deepEqual([tab.state, capacity(await browser.open())], ["failed", "5"]);
  assert.match(notices(tab), /storage is full/);
  browser.heal();
  tab.fire("focus");
  await browser.settle();
  assert.deepEqual([tab.state, notices(tab), capacity(await browser.open())], ["saved", "", "6"]);
});

test("where there is no room for its history, the document is saved without", async () => {
  const { browser, tab } = await withPipe();
  browser.fill((entry) => entry.history);
  await widen(tab, "6");
  assert.deepEqual([tab.state, capacity(await tab.reload())], ["saved", "6"]);
});

test("a keystroke does not write the network", async () => {
  const { browser, page, id } = await withPipe();
  const written = [];
  browser.onPut = (entry) => written.push(entry.network ? "network" : entry.id);
  page.typeText("s t");
  await browser.settle();
  assert.deepEqual(written, [`drafts of ${id}`, id]);
});

test("a tab hears that another has changed or deleted its document", async () => {
  const { browser, tab, id } = await withPipe();
  const other = await browser.open();
  await widen(other, "6");
  assert.equal(tab.state, "outdated");
  other.page.openDocument(PIPE);
  await other.page.deleteRecord(id);
  await browser.settle();
  assert.deepEqual([tab.state, tab.asksBeforeLeaving()], ["deleted", true]);
  tab.page.notices.peek().at(-1).action.run();
  await browser.settle();
  assert.deepEqual([tab.state, notices(tab), capacity(await tab.reload())], ["saved", "", "5"]);
});

test("a tab hears that the browser has cleared its storage", async () => {
  const { browser, tab } = await withPipe();
  browser.factory = new IDBFactory();
  browser.closeConnections();
  await turn();
  await browser.settle();
  assert.equal(tab.state, "deleted");
});

test("deleting a document leaves none of its entries", async () => {
  const { browser, page, id } = await withPipe();
  page.typeText("# secret");
  page.openDocument({ edges: [] });
  await page.deleteRecord(id);
  assert.deepEqual(await (await connect(browser, 1)).getAllKeys("documents"), []);
});

test("the browser is asked to persist at the first edit, and then weekly at most", async () => {
  const { browser, tab } = await withPipe();
  const asked = [browser.persistRequests];
  for (const days of [0, 6, 2]) {
    browser.now += days * 24 * 3600 * 1000;
    await widen(tab, String(days));
    await turn();
    asked.push(browser.persistRequests);
  }
  assert.deepEqual(asked, [0, 1, 1, 2]);
});

test("undoing what was typed brings back its comments, and undoing an edit spares them", async () => {
  const { tab, page } = await withPipe();
  await widen(tab, "6");
  const remarked = `# main\n${edgeText(page.network.peek())}`;
  for (const text of [remarked, ""]) {
    page.typeText(text);
    await tab.pause();
  }
  page.undo();
  assert.equal(tab.screen.text, remarked);
  page.undo();
  assert.equal(tab.screen.text, remarked.replace("6", "5"));
});

test("a tab of an earlier release can share a document, and its drafts follow", async () => {
  const { browser, tab, page, id } = await withPipe();
  const earlier = await connect(browser, 1);
  await widen(tab, "6");
  page.typeText(`# main\n${edgeText(page.network.peek())}half`);
  await browser.settle();

  // These are the reads and writes of its save, which forks unless the two revisions agree.
  const { version, method, saved, revision, network } = await earlier.get("documents", id);
  assert.equal((await earlier.get("summaries", id)).revision, revision);
  const next = { id, revision: revision + 1, saved };
  const changed = updateEdge(network, 0, { capacity: "9" });
  await earlier.put("documents", { ...next, version, method, network: changed });
  await earlier.put("summaries", { ...next, title: "Pipe", nodes: 2, edges: 1 });

  const later = await browser.open();
  assert.equal(later.screen.text, `# main\n${edgeText(changed)}half`);
  assert.equal(later.page.canUndo.peek(), false);
  await widen(tab, "7");
  assert.match(notices(tab), /Both versions are kept/);
});

test("an open tab does not hold up a later release's upgrade, and says why it cannot save", async () => {
  const { browser, tab } = await withPipe();
  await connect(browser, 2);
  await widen(tab, "6");
  assert.equal(tab.state, "failed");
  assert.match(notices(tab), /A later version of pyflow/);
});

for (const name of ["saved-v1.json", "saved-v1-origin.json", "saved-v1-drafts.json"]) {
  test(`${name} opens whole, and is saved in its own place`, async () => {
    const { tab, record } = await planted(name);
    assert.deepEqual(tab.screen.network, record.network);
    await widen(tab, "1");
    const next = await tab.reload();
    next.page.undo();
    assert.deepEqual([next.page.savedId.peek(), next.screen.network], [record.id, record.network]);
    assert.deepEqual(next.page.origin.peek()?.options, record.origin?.options);
  });
}

test("the stored drafts, shelf and history of version 1 open", async () => {
  const { tab, expected } = await planted("saved-v1-drafts.json");
  assert.deepEqual([tab.screen.text, tab.screen.fields], [expected.text, expected.fields]);
  tab.page.typeText(edgeText(expected.first));
  await tab.pause();
  assert.deepEqual(tab.screen.network, expected.first);
  while (tab.page.canUndo.peek()) tab.page.undo();
  assert.deepEqual(tab.screen.network, expected.first);
});
