import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Downloads } from "../../../web/engine/downloads.js";

const CONTENT = Buffer.from("A file inside the single file. ".repeat(40));
const FILE = {
  name: "part.zip",
  size: CONTENT.length,
  sha256: createHash("sha256").update(CONTENT).digest("base64"),
  packed: gzipSync(CONTENT).toString("base64"),
};
const unpack = (changes) => new Downloads({}).bytes({ ...FILE, ...changes });

test("a packed file comes out whole", async () => {
  assert.deepEqual(Buffer.from(await unpack()), CONTENT);
});

test("a packed file that has changed is called damaged", async () => {
  const other = gzipSync(Buffer.from(CONTENT).reverse()).toString("base64");
  for (const packed of [`é${FILE.packed}`, other]) {
    await assert.rejects(unpack({ packed }), /part\.zip is damaged/);
  }
});

test("a browser's own failure to unpack is not blamed on the file", async ({ mock }) => {
  const failure = new DOMException("The read failed.", "NotReadableError");
  const failing = mock.method(globalThis, "DecompressionStream", function () {
    return new TransformStream({ transform: (_, stream) => stream.error(failure) });
  });
  await assert.rejects(unpack(), /The read failed/);
  failing.mock.mockImplementation(function () {
    throw new TypeError("Unsupported format.");
  });
  await assert.rejects(unpack(), /Unsupported format/);
});
