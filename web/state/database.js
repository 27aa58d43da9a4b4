// The connection to IndexedDB, which a browser may close at any time.

import { openDB } from "idb";

/**
 * A tab of an earlier release holds its connection open and would block an upgrade, so new kinds
 * of entry go into the stores that exist.
 */
const VERSION = 1;
const STORES = ["documents", "summaries"];
const OPEN_WITHIN_MS = 10_000;

/** @import { IDBPDatabase } from "idb" */
/** @typedef {Record<"documents" | "summaries", any>} Stores */

/** @type {Promise<IDBPDatabase> | undefined} */
let connection;

let closeListener = () => {};

/** Hear when the browser closes the connection, as it does on clearing site data. @param {() => void} listener */
export const onClosed = (listener) => void (closeListener = listener);

/** @param {any} cause */
export const isFull = (cause) => cause?.name === "QuotaExceededError";

/** @returns {Promise<IDBPDatabase>} */
const connect = () =>
  new Promise((resolve, reject) => {
    // Some browsers that block storage never answer at all.
    const silence = new DOMException("Storage does not answer.", "TimeoutError");
    setTimeout(() => reject(silence), OPEN_WITHIN_MS);
    const opening = openDB("pyflow", VERSION, {
      upgrade(created) {
        for (const name of STORES) created.createObjectStore(name, { keyPath: "id" });
      },
      // A later release wants to upgrade the database, or the browser to delete it.
      blocking: () => void opening.then((database) => database.close()),
      terminated: () => closeListener(),
    });
    opening.then(resolve, reject);
  });

/** @template T @param {IDBTransactionMode} mode @param {(stores: Stores) => Promise<T>} work */
async function attempt(mode, work) {
  const used = (connection ??= connect());
  try {
    const transaction = (await used).transaction(STORES, mode);
    const [documents, summaries] = STORES.map((name) => transaction.objectStore(name));
    const done = transaction.done;
    done.catch(() => {});
    try {
      const result = await work({ documents, summaries });
      await done;
      return result;
    } catch (cause) {
      const reason = transaction.error ?? cause;
      abort(transaction);
      throw reason;
    }
  } catch (cause) {
    if (connection === used) connection = undefined;
    used.then((database) => database.close()).catch(() => {});
    throw cause;
  }
}

/** A request that throws does not end its transaction, which would commit half. @param {{abort(): void}} transaction */
function abort(transaction) {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}

/**
 * Do `work` wholly or not at all. After a failure it runs once more, on a new connection.
 * @template T @param {IDBTransactionMode} mode @param {(stores: Stores) => Promise<T>} work
 * @returns {Promise<T>}
 */
export const transact = (mode, work) =>
  attempt(mode, work).catch((cause) => {
    if (isFull(cause) || cause?.name === "TimeoutError") throw cause;
    return attempt(mode, work);
  });
