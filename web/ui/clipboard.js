// Copies what may still be in the making.

/**
 * Call this during the click itself: WebKit refuses a write that follows an `await`.
 * If `content` rejects, so does this, and the clipboard keeps what it had.
 * @param {string | Promise<string | Blob>} content
 * @param {string} [type]
 */
export async function copy(content, type = "text/plain") {
  const blob = Promise.resolve(content).then((made) => new Blob([made], { type }));
  blob.catch(() => {}); // Nothing else waits for it where there is no clipboard.
  if (globalThis.ClipboardItem) {
    await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ [type]: blob })])]);
  } else if (type === "text/plain" && navigator.clipboard) {
    await navigator.clipboard.writeText(await (await blob).text());
  } else {
    throw new Error("This browser does not let the page copy that.");
  }
}
