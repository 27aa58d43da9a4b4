// All saved documents to one file, and back. Restoring only ever adds.

import { isSame } from "../../model/delta.js";
import { asNetwork } from "../../model/document.js";
import { isFull } from "../../state/database.js";
import { messageOf } from "../../state/messages.js";
import { findRecord, flushSaves, listRecords, storageChanged } from "../../state/saving.js";
import { addRecord } from "../../state/storage.js";
import { entriesIn, entryLine, headerLine } from "./backup-file.js";

/** @import { Entry } from "./backup-file.js" */

/** The backup, with this tab's unsaved work too, and a sentence on whatever it lacks. */
export async function makeBackup() {
  const { summaries, isWhole } = await listRecords();
  const problems = isWhole ? [] : ["Storage cannot be read, so it has only this tab's networks."];
  const lines = [];
  for (const { id, title } of summaries) {
    try {
      const record = await findRecord(id);
      if (record) lines.push(new Blob([entryLine(record)]));
    } catch (cause) {
      problems.push(`“${title}” was left out. ${messageOf(cause)}`);
    }
  }
  return { file: new Blob([headerLine(lines.length), ...lines]), count: lines.length, problems };
}

/** Whether the document of this id is the entry, or undefined if there is none. @param {string} id @param {Entry} entry */
async function holds(id, entry) {
  try {
    const here = await findRecord(id);
    return here && isSame([asNetwork(here.network), here.drafts], [entry.network, entry.drafts]);
  } catch {
    // `addRecord` will find that the id is taken, or report that storage is at fault.
    return undefined;
  }
}

/**
 * Dates cannot tell which of two versions the user wants, so both are kept. A copy's id follows
 * from the entry, so that a second restore finds it.
 * @param {Entry} entry @returns {Promise<"added" | "beside" | "present">}
 */
async function restoreEntry(entry) {
  for (let copy = 0; ; copy++) {
    const id =
      copy === 0 ? entry.id : `${entry.id.slice(0, 150)}-${entry.saved.toString(36)}-${copy}`;
    const isHere = await holds(id, entry);
    if (isHere) return "present";
    if (isHere === undefined && (await addRecord(id, entry)))
      return copy === 0 ? "added" : "beside";
  }
}

/** Throws if the file is no backup. @param {Blob} file */
export async function restoreBackup(file) {
  await flushSaves();
  const outcome = { added: 0, beside: 0, present: 0, problems: /** @type {string[]} */ ([]) };
  for await (const entry of entriesIn(file)) {
    try {
      if (typeof entry === "string") outcome.problems.push(entry);
      else outcome[await restoreEntry(entry)]++;
    } catch (cause) {
      const reason = isFull(cause)
        ? "this browser's storage is full"
        : "this browser blocks storage";
      outcome.problems.unshift(`Restoring stopped, because ${reason}.`);
      break;
    }
  }
  storageChanged();
  return outcome;
}
