// The top bar: the network's title, the main commands and the menu.

import { useSignal } from "@preact/signals";
import { EngineStatus } from "./EngineStatus.jsx";
import { titleOf } from "../../model/document.js";
import { withFields } from "../../model/edits.js";
import { hidesAnswer } from "../../state/presenting.js";
import { saveState } from "../../state/saving.js";
import { TRACE_EDGES } from "../../state/solving.js";
import { edit, network } from "../../state/store.js";
import { mode } from "../../state/view.js";
import { useDraft } from "../../ui/drafts.js";
import { FileInput } from "../../ui/FileInput.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { CommandButton } from "../commands/CommandButton.jsx";
import { EDIT, FILE, PAGE, filePicker } from "../commands/commands.js";
import { Menu } from "./Menu.jsx";
import { openFiles } from "../../state/opening.js";
import { Share, addressOf } from "./Share.jsx";
import "./top-bar.css";

const SAVE_STATES = {
  none: "",
  saving: "Saving…",
  saved: "Saved in this browser",
  failed: "Not saved",
  deleted: "Not saved",
  outdated: "Changed in another tab",
};

export function TopBar() {
  const isEditor = mode.value === "edit";
  return (
    <header class="top-bar">
      {isEditor && <Menu />}
      {isEditor && <Brand />}
      {isEditor ? <Title /> : <h1 class="top-bar-caption">{titleOf(network.value)}</h1>}
      <div class="top-bar-engine">
        <EngineStatus />
      </div>
      {isEditor && <Tools />}
      {mode.value === "present" && <PresenterTools />}
      {mode.value === "embed" && <OpenElsewhere />}
    </header>
  );
}

function PresenterTools() {
  return (
    <>
      <CommandButton command={PAGE.hide} look="quiet shrinks" aria-pressed={hidesAnswer.value} />
      <CommandButton command={PAGE.leave} />
    </>
  );
}

function Brand() {
  return (
    <h1 class="brand">
      <svg viewBox="0 0 28 20" aria-hidden="true">
        <path d="M4 10C9 10 9 3 14 3s5 7 10 7c-5 0-5 7-10 7S9 10 4 10Z" />
        <circle cx="3.5" cy="10" r="3.5" />
        <circle cx="24.5" cy="10" r="3.5" />
      </svg>
      pyflow
    </h1>
  );
}

function Title() {
  const { title = "", edges } = network.value;
  // Every edit is drawn and saved, which on a large network is too slow for each keystroke.
  const isLive = edges.length <= TRACE_EDGES;
  const draft = useDraft("Title", title, "top bar");
  /** @param {string} text */
  function rename(text) {
    draft.clear();
    if (text !== title) edit(withFields(network.value, { title: text }), "title");
  }
  return (
    <div class="title">
      <input
        aria-label="Title"
        placeholder={titleOf({})}
        value={draft.get()?.text ?? title}
        onInput={({ currentTarget: { value } }) => (isLive ? rename(value) : draft.set(value))}
        onBlur={() => rename(draft.get()?.text ?? title)}
        onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
      />
      <span class="save-state" data-testid="save-state" data-state={saveState.value}>
        {SAVE_STATES[saveState.value]}
      </span>
    </div>
  );
}

function Tools() {
  /** @param {File[]} files */
  function onPick(files) {
    openFiles(files, filePicker.ask);
    filePicker.ask = false;
    if (filePicker.input) filePicker.input.webkitdirectory = false;
  }
  return (
    <div class="top-bar-tools">
      <div class="top-bar-history">
        <CommandButton command={EDIT.undo} look="quiet square" />
        <CommandButton command={EDIT.redo} look="quiet square" />
      </div>
      <span class="divider when-wide" />
      <CommandButton command={FILE.new} look="quiet when-wide" />
      <CommandButton command={FILE.open} look="quiet when-wide" />
      <CommandButton command={FILE.examples} look="quiet shrinks" />
      <CommandButton command={FILE.export} look="quiet when-wide" />
      <CommandButton command={PAGE.present} look="quiet when-wide" />
      <Share />
      <FileInput
        inputRef={(input) => void (filePicker.input = input)}
        testId="file-input"
        onPick={onPick}
      />
    </div>
  );
}

/** A link from an embedded page to the full app, at the step that is showing. */
function OpenElsewhere() {
  const address = useSignal("");
  const refresh = async () => (address.value = (await addressOf()) ?? "");
  if (!address.value) refresh();
  return (
    <a
      class="button quiet"
      href={address.value}
      target="_blank"
      rel="noopener"
      onPointerEnter={refresh}
      onFocus={refresh}
    >
      Open in pyflow <Icon name="outside" />
    </a>
  );
}
