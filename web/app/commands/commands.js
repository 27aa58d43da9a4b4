// Each command once, with its label and its shortcut. Buttons, the menu, the keyboard and the
// shortcuts help all read this table.

import { openSearch } from "../../graph/requests.js";
import { PANELS } from "../../panels/index.js";
import { borrowers } from "../../panels/stage.jsx";
import { deletePart, emptyNetwork } from "../../model/edits.js";
import { SPEEDS, keyedPlayback, speed } from "../../state/playback.js";
import { hideAnswer, hidesAnswer } from "../../state/presenting.js";
import { solveNow, status } from "../../state/solving.js";
import { canRedo, canUndo, edit, network, openDocument, redo, undo } from "../../state/store.js";
import {
  VIEWS,
  cutSide,
  dialog,
  mode,
  panel,
  select,
  selection,
  sharing,
  view,
} from "../../state/view.js";

/** @import { Playback } from "../../state/playback.js" */
/** @import { IconName } from "../../ui/Icon.jsx" */

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string} [short] Its label on a button.
 * @property {() => void} run
 * @property {string[]} [keys] Such as "Mod+Shift+Z", where Mod is Ctrl or ⌘.
 * @property {IconName} [icon]
 * @property {() => boolean} [enabled]
 * @property {boolean} [whileTyping] Its shortcut works inside a text box too.
 */

/** The page's one file input, and whether its next file is to open with the reading options. */
export const filePicker = { input: /** @type {HTMLInputElement | null} */ (null), ask: false };

const show = (/** @type {string} */ name) => () => void (dialog.value = { name });

function pickFiles({ ask = false, folder = false } = {}) {
  if (!filePicker.input) return;
  filePicker.ask = ask;
  filePicker.input.webkitdirectory = folder;
  filePicker.input.click();
}

function newNetwork() {
  const nodes = [
    { id: "s", x: 0, y: 0 },
    { id: "t", x: 480, y: 0 },
  ];
  openDocument({ ...emptyNetwork(), sources: ["s"], sinks: ["t"], nodes });
  if (panel.value) panel.value = "edit";
}

function deleteSelection() {
  if (selection.value) edit(deletePart(network.value, selection.value));
  select(null);
}

/** @param {boolean} presenting */
export function present(presenting) {
  mode.value = presenting ? "present" : "edit";
  select(null);
  // Where the browser refuses the full screen, the large type still applies.
  if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}

/** @param {string} label @param {string} key @param {(playback: Playback) => void} act @returns {Command} */
const playerCommand = (label, key, act) => ({
  label,
  keys: [key],
  enabled: () => Boolean(keyedPlayback.value?.length.value),
  run: () => keyedPlayback.value && act(keyedPlayback.value),
});

const shiftSpeed = (/** @type {number} */ by) => () =>
  (speed.value = SPEEDS[SPEEDS.indexOf(speed.value) + by] ?? speed.value);

function nextView() {
  const index = VIEWS.findIndex(([name]) => name === view.value);
  view.value = VIEWS[(index + 1) % VIEWS.length][0];
}

/** @satisfies {Record<string, Command>} */
export const PLAYER = {
  play: playerCommand("Play or pause", "Space", (playback) => playback.toggle()),
  next: playerCommand("Next step", "ArrowRight", (playback) => playback.next()),
  back: playerCommand("Previous step", "ArrowLeft", (playback) => playback.back()),
  start: playerCommand("Go to the start", "Home", (playback) => playback.seek(0)),
  result: playerCommand("Go to the result", "End", (playback) => playback.seek(null)),
  correction: playerCommand("Go to the next correction", "C", (playback) =>
    playback.nextCorrection(),
  ),
  slower: playerCommand("Slower", "[", shiftSpeed(-1)),
  faster: playerCommand("Faster", "]", shiftSpeed(1)),
  view: { label: "Flow, residual or both", keys: ["R"], run: nextView },
};

/** @satisfies {Record<string, Command>} */
export const FILE = {
  new: { label: "New network", short: "New", icon: "plus", run: newNetwork },
  examples: { label: "Examples", icon: "examples", keys: ["G"], run: show("gallery") },
  random: { label: "Random network…", icon: "random", run: show("random") },
  open: {
    label: "Open…",
    short: "Open",
    icon: "open",
    keys: ["Mod+O"],
    whileTyping: true,
    run: () => pickFiles(),
  },
  openFolder: { label: "Open a folder…", icon: "open", run: () => pickFiles({ folder: true }) },
  openWith: { label: "Open with options…", icon: "table", run: () => pickFiles({ ask: true }) },
  recent: { label: "Recent networks…", icon: "recent", run: show("recent") },
  save: {
    label: "Save as a file…",
    icon: "download",
    keys: ["Mod+S"],
    whileTyping: true,
    run: show("save"),
  },
  backup: { label: "Back up or restore…", icon: "recent", run: show("recent") },
  export: {
    label: "Export a picture or the steps…",
    short: "Export",
    icon: "picture",
    keys: ["X"],
    run: show("export"),
  },
  report: { label: "Write a report…", icon: "answer", run: show("report") },
  share: {
    label: "Share",
    icon: "share",
    run: () => (sharing.value = panel.value === "practice" ? "practice" : "view"),
  },
};

/** @satisfies {Record<string, Command>} */
export const TEACH = {
  cut: {
    label: "Measure any cut",
    icon: "cut",
    keys: ["M"],
    run() {
      cutSide.value = network.value.sources;
      panel.value = "answer";
    },
  },
  sheets: { label: "Problem sheets…", icon: "practice", run: show("sheets") },
};

/** @satisfies {Record<string, Command>} */
export const EDIT = {
  undo: { label: "Undo", icon: "undo", keys: ["Mod+Z"], enabled: () => canUndo.value, run: undo },
  redo: {
    label: "Redo",
    icon: "redo",
    keys: ["Mod+Shift+Z", "Mod+Y"],
    enabled: () => canRedo.value,
    run: redo,
  },
  delete: {
    label: "Delete",
    icon: "trash",
    keys: ["Delete", "Backspace"],
    enabled: () => selection.value !== null && borrowers.value === 0,
    run: deleteSelection,
  },
  solve: {
    label: "Solve",
    keys: ["Mod+Enter"],
    whileTyping: true,
    enabled: () => status.value === "waiting",
    run: solveNow,
  },
};

/** @satisfies {Record<string, Command>} */
export const PAGE = {
  find: { label: "Find a node or an edge", keys: ["/"], run: openSearch },
  present: {
    label: "Present",
    icon: "present",
    keys: ["P"],
    run: () => present(mode.value === "edit"),
  },
  hide: {
    label: "Hide the answer until the last step",
    short: "Hide the answer",
    icon: "hidden",
    keys: ["H"],
    enabled: () => mode.value === "present",
    run: () => hideAnswer(!hidesAnswer.value),
  },
  leave: {
    label: "Stop presenting",
    icon: "close",
    keys: ["Escape"],
    enabled: () => mode.value === "present",
    run: () => present(false),
  },
  help: { label: "Help and shortcuts", icon: "help", keys: ["?"], run: show("help") },
};

/** @type {(Command & {name: string})[]} */
export const PANEL_COMMANDS = PANELS.map(({ name, title, icon }, index) => ({
  name,
  icon,
  label: title,
  keys: [String(index + 1)],
  run: () => (panel.value = panel.value === name ? null : name),
}));

/** @type {Record<string, Command[]>} */
export const COMMAND_GROUPS = {
  Player: Object.values(PLAYER),
  Files: Object.values(FILE),
  Editing: Object.values(EDIT),
  Page: [...Object.values(PAGE), ...Object.values(TEACH)],
  Panels: PANEL_COMMANDS,
};
