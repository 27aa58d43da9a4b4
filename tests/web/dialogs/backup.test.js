import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Browser, compilePage } from "../state/fake-browser.js";

const code = await compilePage();
const BACKUP = readFileSync(new URL("../../fixtures/backup-v1.jsonl", import.meta.url), "utf8");
const entriesOf = (text) => text.trim().split("\n").slice(1).map(JSON.parse);
const [FIRST] = entriesOf(BACKUP);
const NOTHING = { added: 0, beside: 0, present: 0, problems: [] };

const newTab = () => new Browser(code).open();
const restore = ({ page }, text) => page.restoreBackup(new Blob([text]));
const titles = async ({ page }) => (await page.listRecords()).summaries.map(({ title }) => title);

test("a backup of version 1 is restored whole, and only once", async () => {
  const tab = await newTab();
  assert.deepEqual(await restore(tab, BACKUP), { ...NOTHING, added: 2 });
  assert.deepEqual(await restore(tab, BACKUP), { ...NOTHING, present: 2 });
  const { file } = await tab.page.makeBackup();
  assert.deepEqual(entriesOf(await file.text()), entriesOf(BACKUP));
  const { origin } = await tab.page.findRecord(entriesOf(BACKUP)[1].id);
  assert.match(new TextDecoder().decode(origin.input.files[0].bytes), /^from,to,capacity/);
});

for (const [clock, shift] of Object.entries({ later: 1000, earlier: -1000 })) {
  test(`other work is never replaced, though its date is ${clock}`, async () => {
    const tab = await newTab();
    await restore(tab, BACKUP);
    await tab.page.openSaved(FIRST.id);
    tab.browser.now = FIRST.saved + shift;
    tab.page.edit({ ...tab.screen.network, title: "Mine" });
    assert.deepEqual(await restore(tab, BACKUP), { ...NOTHING, beside: 1, present: 1 });
    assert.deepEqual(await restore(tab, BACKUP), { ...NOTHING, present: 2 });
    assert.deepEqual((await titles(tab)).sort(), ["Mine", "Ring road", "Water main"]);
    assert.equal((await tab.reload()).screen.network.title, "Mine");
  });
}

test("a backup has the work that storage refused, and says what it lacks", async () => {
  const tab = await newTab();
  tab.browser.block();
  tab.page.edit({ ...tab.screen.network, title: "Mine" });
  const { file, problems } = await tab.page.makeBackup();
  assert.deepEqual(entriesOf(await file.text())[0].network, tab.screen.network);
  assert.match(problems[0], /only this tab's/);
});

test("restoring into full storage says so", async () => {
  const tab = await newTab();
  tab.browser.fill();
  assert.match((await restore(tab, BACKUP)).problems[0], /storage is full/);
});

const REFUSED = [
  ["", /not a pyflow backup/],
  [JSON.stringify(FIRST.network), /not a pyflow backup/],
  [BACKUP.slice(0, 30), /cut short/],
  [BACKUP.replace('"pyflow_backup":1', '"pyflow_backup":2'), /later version/],
];

test("a file that is no backup of ours is refused, with the reason", async () => {
  const tab = await newTab();
  for (const [text, reason] of REFUSED) await assert.rejects(restore(tab, text), reason);
  assert.deepEqual(await titles(tab), []);
});

const DAMAGED = [
  [BACKUP.slice(0, -40), /Line 3 was left out. It is cut short/],
  [BACKUP.split("\n").slice(0, 2).join("\n"), /it has 1 of its 2 networks/],
  [BACKUP.replace('"edges":[{', '"edges":[7,{'), /Line 2 .* edges\[0\] must be an object/],
  [BACKUP.replace(`"id":"${FIRST.id}"`, '"id":"input of x"'), /Its id/],
  [BACKUP.replace('"saved":', '"saved":9999'), /Its date/],
  [BACKUP.replace('"read":', '"reed":'), /Its drafts/],
  [BACKUP.replace('"alone":', '"along":'), /Its shelf/],
  [BACKUP.replace('"base64":"', '"base64":"?'), /Its files/],
  [BACKUP.replace('"notes":', '"nodes":'), /Its origin/],
];

for (const [text, reason] of DAMAGED) {
  test(`damage spares the other documents: ${reason.source}`, async () => {
    const { added, problems } = await restore(await newTab(), text);
    assert.deepEqual([added, problems.length], [1, 1]);
    assert.match(problems[0], reason);
  });
}
