// The dialog that opens, deletes, backs up and restores the networks saved in the browser.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { openSaved } from "../../state/opening.js";
import { showError } from "../../state/messages.js";
import { deleteRecord, listRecords, savedId } from "../../state/saving.js";
import { Dialog } from "../../ui/Dialog.jsx";
import { IconButton } from "../../ui/Icon.jsx";
import { plural } from "../../model/number-text.js";
import { Backup, Persistence } from "./Safekeeping.jsx";
import "./library.css";

/** @import { Summary } from "../../state/storage.js" */

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {{backups?: File[], onClose: () => void}} props `backups` are restored at once. */
export default function Recent({ backups, onClose }) {
  const list = useSignal(/** @type {{summaries: Summary[], isWhole: boolean} | null} */ (null));
  const refresh = async () => void (list.value = await listRecords());
  useEffect(() => void refresh(), []);
  const { summaries, isWhole = true } = list.value ?? {};

  /** @param {string} id */
  async function open(id) {
    onClose();
    if (!(await openSaved(id))) showError("Another tab has deleted that network.");
  }

  return (
    <Dialog title="Recent networks" onClose={onClose}>
      <p class="hint">
        Networks are saved in this browser as soon as you open their files or change them.{" "}
        {isWhole && <Persistence />}
      </p>
      <Backup dropped={backups} isEmpty={!summaries?.length} onRestored={refresh} />
      {!isWhole && <p class="callout warn">This browser's storage cannot be read just now.</p>}
      {isWhole && summaries?.length === 0 && <p>Nothing is saved yet.</p>}
      <ul class="recent">
        {summaries?.map((summary) => (
          <Entry
            key={summary.id}
            summary={summary}
            onOpen={() => open(summary.id).catch(showError)}
            onDelete={() => deleteRecord(summary.id).then(refresh, showError)}
          />
        ))}
      </ul>
    </Dialog>
  );
}

/** @param {{summary: Summary, onOpen: () => void, onDelete: () => void}} props */
function Entry({ summary, onOpen, onDelete }) {
  const { id, title, nodes, edges, saved, restored, unsaved } = summary;
  const confirming = useSignal(false);
  return (
    <li>
      <button type="button" class="recent-open" onClick={onOpen}>
        <b>{title}</b>
        <span class="hint">
          {plural(nodes, "node")}, {plural(edges, "edge")} · {when.format(saved)}
          {restored && " · from a backup"}
          {unsaved && " · only in this tab"}
        </span>
      </button>
      {id === savedId.value ? (
        <span class="badge accent">open now</span>
      ) : confirming.value ? (
        <button
          type="button"
          class="button danger"
          ref={(button) => button?.focus()}
          onClick={onDelete}
          onBlur={() => (confirming.value = false)}
        >
          Delete for good
        </button>
      ) : (
        <IconButton
          icon="trash"
          label={`Delete ${title}`}
          onClick={() => (confirming.value = true)}
        />
      )}
    </li>
  );
}
