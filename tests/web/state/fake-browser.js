// Tabs of the page's real session, store and saving, on one fake IndexedDB that can be made to fail.
// Each tab runs its own copy of the code, with its own timers and session storage.

import "fake-indexeddb/auto";
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { forceCloseDatabase } from "fake-indexeddb";
import { parseText } from "./plain-text.js";

const WEB = fileURLToPath(new URL("../../../web/", import.meta.url));
const EXPORTED = `app/session state/store state/saving state/opening state/messages state/view
  state/link ui/drafts dialogs/library/backup`.split(/\s+/);
const ENGINE = `import { signal } from "@preact/signals";
  export const engine = { state: signal({ status: "ready" }), call: python };`;
const GLOBALS = `indexedDB globalThis location history document navigator Date
  innerWidth addEventListener setTimeout clearTimeout python`.split(/\s+/);
const SHORT_TIMER_MS = 2000;

/** The page's code. A `sabotage` is a file in web/, a piece of it, and what to put in its place. */
export async function compilePage([file, piece, replacement] = []) {
  async function load({ path }) {
    if (path === join(WEB, "engine/index.js")) return { contents: ENGINE };
    if (!file || path !== join(WEB, file)) return undefined;
    const source = await readFile(path, "utf8");
    assert.ok(source.includes(piece), `${file} no longer has: ${piece}`);
    return { contents: source.replace(piece, replacement) };
  }
  const lines = EXPORTED.map((name) => `export * from "./${name}.js";`);
  const { outputFiles } = await build({
    stdin: {
      contents: `${lines.join("")} export { effect } from "@preact/signals";`,
      resolveDir: WEB,
    },
    plugins: [{ name: "fakes", setup: ({ onLoad }) => onLoad({ filter: /\.js$/ }, load) }],
    bundle: true,
    write: false,
    globalName: "page",
  });
  return compileFunction(`${outputFiles[0].text} return page;`, GLOBALS);
}

export const turn = () => new Promise(setImmediate);

/** The browser that each connection belongs to. */
const browserOf = new WeakMap();
const { put } = IDBObjectStore.prototype;
IDBObjectStore.prototype.put = function (entry) {
  browserOf.get(this.transaction.db)?.onPut(entry, this.transaction);
  return put.call(this, entry);
};

export class Browser {
  factory = new IDBFactory();
  settings = new Map();
  tabs = new Set();
  now = 1_800_000_000_000;
  isBlocked = false;
  persistRequests = 0;
  /** Sees each entry as it is written, and may throw or abort. */
  onPut = () => {};

  constructor(code) {
    this.code = code;
  }

  async open(from) {
    const tab = new Tab(this, from);
    await tab.page.startSession();
    return tab;
  }

  closeConnections() {
    for (const tab of this.tabs) tab.closeConnections();
  }

  /** Refuse the entries that `isTooMuch` picks. */
  fill(isTooMuch = () => true) {
    this.onPut = (entry) => {
      if (isTooMuch(entry)) throw new DOMException("", "QuotaExceededError");
    };
  }

  block() {
    this.isBlocked = true;
    this.closeConnections();
  }

  heal() {
    this.isBlocked = false;
    this.onPut = () => {};
  }

  /** Until no tab has anything more to write or to check. */
  async settle() {
    const queues = () => [...this.tabs].map(({ page }) => page.flushSaves());
    for (let seen = []; queues().some((queue) => !seen.includes(queue)); await turn()) {
      await Promise.all((seen = queues()));
    }
  }
}

class Tab {
  #listeners = [];
  #timers = new Set();
  #connections = [];
  #transactions = [];
  #isClosed = false;

  constructor(browser, { session = new Map(), hash = "" } = {}) {
    Object.assign(this, { browser, session, location: { hash, pathname: "/", search: "" } });
    const globals = {
      indexedDB: { open: (...details) => this.#connect(...details) },
      globalThis: {
        localStorage: this.#area(browser.settings, () => this.#tellOthers()),
        sessionStorage: this.#area(session),
      },
      location: this.location,
      history: { replaceState: (...[, , url]) => (this.location.hash = url.replace("/", "")) },
      document: {},
      navigator: { storage: { persist: async () => void browser.persistRequests++ } },
      Date: class extends Date {
        static now = () => browser.now;
      },
      innerWidth: 1280,
      addEventListener: (name, listener) => this.#listeners.push([name, listener]),
      setTimeout: (run, delay) => {
        const timer = { run };
        if (delay <= SHORT_TIMER_MS) this.#timers.add(timer);
        return timer;
      },
      clearTimeout: (timer) => this.#timers.delete(timer),
      python: async (name, { text }) => (name === "files.parse_text" ? parseText(text) : {}),
    };
    this.page = browser.code(...GLOBALS.map((name) => globals[name]));
    browser.tabs.add(this);
  }

  #area(values, onChange) {
    const setItem = (key, value) => {
      if (this.#isClosed || values.get(key) === value) return;
      values.set(key, value);
      onChange?.();
    };
    return { getItem: (key) => values.get(key), setItem };
  }

  #tellOthers() {
    for (const tab of this.browser.tabs)
      if (tab !== this) queueMicrotask(() => tab.fire("storage"));
  }

  #connect(name, version) {
    if (this.browser.isBlocked || this.#isClosed) throw new DOMException("", "SecurityError");
    const request = this.browser.factory.open(name, version);
    request.addEventListener("success", () => {
      const connection = request.result;
      browserOf.set(connection, this.browser);
      this.#connections.push(connection);
      connection.transaction = (...details) => {
        this.#transactions.push(IDBDatabase.prototype.transaction.apply(connection, details));
        return this.#transactions.at(-1);
      };
      if (this.#isClosed) this.closeConnections();
    });
    return request;
  }

  /** As a browser does it: what is under way is abandoned. */
  closeConnections() {
    for (const transaction of this.#transactions.splice(0)) {
      if (["active", "inactive"].includes(transaction._state)) transaction.abort();
    }
    this.#connections.splice(0).forEach(forceCloseDatabase);
  }

  /** Returns whether a listener prevented the default. */
  fire(name) {
    const event = new Event(name, { cancelable: true });
    for (const [heard, listener] of this.#listeners) if (heard === name) listener(event);
    return event.defaultPrevented;
  }

  asksBeforeLeaving = () => this.fire("beforeunload");

  /** Long enough for text to be read, and for the next edit to be an undo step of its own. */
  async pause() {
    this.browser.now += SHORT_TIMER_MS;
    for (const timer of [...this.#timers]) if (this.#timers.delete(timer)) timer.run();
    await turn();
  }

  /** At once, whatever is under way. */
  close() {
    this.fire("pagehide");
    this.#isClosed = true;
    this.closeConnections();
    this.browser.tabs.delete(this);
  }

  reload() {
    this.close();
    return this.browser.open({ session: this.session, hash: this.location.hash });
  }

  get state() {
    return this.page.saveState.peek();
  }

  /** What the user would miss. */
  get screen() {
    const { version, text, fields } = this.page.work.peek();
    return { network: version.network, text: text?.text, fields };
  }
}
