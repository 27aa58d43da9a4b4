// The part of Recent networks that backs them up, restores them, and says how safe they are.

import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { plural } from "../../model/number-text.js";
import { messageOf } from "../../state/messages.js";
import { askToPersist, isPersistent } from "../../state/persistence.js";
import { download } from "../../ui/download.js";
import { FileInput } from "../../ui/FileInput.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { makeBackup, restoreBackup } from "./backup.js";

/** @typedef {{said: string, problems: string[]}} Outcome */

const MOST_PROBLEMS_LISTED = 3;

/** @returns {Promise<Outcome>} */
async function backUp() {
  const { file, count, problems } = await makeBackup();
  // Swedish dates are ISO dates, and this one is local.
  const name = `pyflow-backup-${new Date().toLocaleDateString("sv")}.jsonl`;
  if (count > 0) download(name, file);
  return { said: count > 0 ? `${name} holds ${plural(count, "network")}.` : "", problems };
}

/** @param {File[]} files @returns {Promise<Outcome>} */
async function restore(files) {
  let [added, beside, present] = [0, 0, 0];
  let problems = /** @type {string[]} */ ([]);
  for (const file of files) {
    try {
      const outcome = await restoreBackup(file);
      added += outcome.added + outcome.beside;
      beside += outcome.beside;
      present += outcome.present;
      problems = problems.concat(outcome.problems);
    } catch (cause) {
      problems.push(`Could not restore ${file.name}. ${messageOf(cause)}`);
    }
  }
  const sentences = [
    (added > 0 || problems.length === 0) && `Restored ${plural(added, "network")}.`,
    beside > 0 && `Where this browser had another version (${beside}), both are kept.`,
    present > 0 && `${plural(present, "network")} ${present > 1 ? "were" : "was"} here already.`,
  ];
  return { said: sentences.filter(Boolean).join(" "), problems };
}

/**
 * @param {object} props
 * @param {File[]} [props.dropped] Backups to restore at once.
 * @param {boolean} props.isEmpty
 * @param {() => void} props.onRestored
 */
export function Backup({ dropped, isEmpty, onRestored }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  const outcome = useSignal(/** @type {Outcome | "working" | null} */ (null));

  /** @param {() => Promise<Outcome>} task */
  async function run(task) {
    if (outcome.peek() === "working") return;
    outcome.value = "working";
    outcome.value = await task().catch((cause) => ({ said: "", problems: [messageOf(cause)] }));
  }
  const take = (/** @type {File[]} */ files) => run(() => restore(files)).then(onRestored);
  useEffect(() => void (dropped && take(dropped)), []);

  return (
    <div class="stack tight">
      <div class="row">
        <button type="button" class="button" disabled={isEmpty} onClick={() => run(backUp)}>
          <Icon name="download" /> Back up all
        </button>
        <button type="button" class="button" onClick={() => picker.current?.click()}>
          <Icon name="open" /> Restore…
        </button>
        <FileInput
          inputRef={picker}
          testId="backup-input"
          onPick={(files) => files.length > 0 && take(files)}
        />
      </div>
      <div role="status" class="backup-outcome" data-testid="backup-outcome">
        {outcome.value === "working" ? (
          <p class="hint waiting">Working…</p>
        ) : (
          outcome.value && <Report {...outcome.value} />
        )}
      </div>
    </div>
  );
}

/** @param {Outcome} props */
function Report({ said, problems }) {
  const unlisted = problems.length - MOST_PROBLEMS_LISTED;
  return (
    <div class={`callout ${problems.length === 0 ? "good" : said ? "warn" : "danger"}`}>
      {said && <p>{said}</p>}
      {problems.slice(0, MOST_PROBLEMS_LISTED).map((problem, index) => (
        <p key={index}>{problem}</p>
      ))}
      {unlisted > 0 && <p>And {plural(unlisted, "other problem")}.</p>}
    </div>
  );
}

/** Whether the browser may evict what is saved, and a way to ask it not to. */
export function Persistence() {
  const state = useSignal(/** @type {"kept" | "evictable" | "refused" | null} */ (null));
  useEffect(() => void isPersistent().then((is) => (state.value = is ? "kept" : "evictable")), []);
  const ask = async () => (state.value = (await askToPersist()) ? "kept" : "refused");
  return (
    <span aria-live="polite">
      {state.value === "kept" && "The browser keeps them until its site data is cleared."}
      {state.value === "refused" && "The browser will not promise to keep them, so back them up."}
      {state.value === "evictable" && (
        <>
          The browser may delete them to make room, or after a time without a visit.{" "}
          <button type="button" class="link" onClick={ask}>
            Ask it to keep them
          </button>
        </>
      )}
    </span>
  );
}
