// This build's version and the addresses of its files.

import { cacheName } from "./files.js";
import { fault } from "./protocol.js";

/** @import { Site } from "./protocol.js" */

/** @type {Site | undefined} */
let described;

/** The description that the build writes into the page, with its addresses made absolute. */
export function site() {
  try {
    described ??= JSON.parse(
      document.getElementById("pyflow-site")?.textContent ?? "",
      (key, value) => (key === "url" ? new URL(value, document.baseURI).href : value),
    );
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw fault("This copy of pyflow is cut short or damaged. Download or copy it again.");
  }
  return /** @type {Site} */ (described);
}

/** Where this version is stored for offline use. */
export const storeName = () => cacheName(new URL(".", location.href).href, site().version);
