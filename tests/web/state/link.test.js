import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { asNetwork } from "../../../web/model/document.js";
import {
  MOST_ACTIONS,
  MOST_BYTES,
  MOST_CHARACTERS,
  MOST_CHARACTERS_READ,
  decodeLink,
  encodeLink,
  isLink,
} from "../../../web/state/link.js";

const v1 = JSON.parse(
  readFileSync(new URL("../../fixtures/link-v1.json", import.meta.url), "utf8"),
);
const fragmentOf = (json) => `#v1:${deflateRawSync(json).toString("base64url")}`;

test("the version 1 fixture opens", async () => {
  assert.deepEqual(await decodeLink(v1.fragment), v1.holds);
});

test("a link is unpadded base64url of raw-deflated JSON", async () => {
  const fragment = await encodeLink(v1.holds);
  assert.match(fragment, /^#v1:[\w-]+$/);
  const json = inflateRawSync(Buffer.from(fragment.slice(4), "base64url")).toString();
  assert.deepEqual(JSON.parse(json), v1.holds);
});

test("a link cut short anywhere says so", async () => {
  for (let length = 4; length < v1.fragment.length - 1; length++) {
    await assert.rejects(decodeLink(v1.fragment.slice(0, length)), /cut short/, `at ${length}`);
  }
});

test("a link survives what mail and chat programs do around it", async () => {
  const escaped = v1.fragment.replace(":", "%3A");
  const wrapped = `${v1.fragment.slice(0, 70)}%0A${v1.fragment.slice(70)}`;
  for (const fragment of [escaped, wrapped, `${v1.fragment}).`]) {
    assert.deepEqual(await decodeLink(fragment), v1.holds);
  }
});

test("a later version is named", async () => {
  await assert.rejects(decodeLink("#v2:anything"), /later version/);
  assert.throws(() => asNetwork({ pyflow: 2, edges: [] }), /later version/);
});

test("an oversized link is refused, however well it deflates", async () => {
  await assert.rejects(decodeLink(`#v1:${"A".repeat(MOST_CHARACTERS_READ)}`), /too large/);
  await assert.rejects(decodeLink(fragmentOf(" ".repeat(MOST_BYTES + 1))), /too large/);
  assert.equal(await encodeLink({ network: { title: " ".repeat(MOST_BYTES) } }), null);
});

test("no link is made that Firefox cannot open, and the longer ones of old still open", async () => {
  // Noise does not deflate, so its link is about as long as it is.
  const noise = (length) =>
    createHash("shake128", { outputLength: length * 0.75 })
      .update("seed")
      .digest("base64");
  const made = await encodeLink({ network: { title: noise(980_000) } });
  assert.ok(made.length > 0.98 * MOST_CHARACTERS);
  assert.equal(await encodeLink({ network: { title: noise(1_040_000) } }), null);

  const network = { title: noise(1_960_000) };
  assert.deepEqual((await decodeLink(fragmentOf(JSON.stringify({ network })))).network, network);
});

test("numbers keep every digit, and integer ids become names", async () => {
  const edges = '[{"from":1,"to":2,"capacity":18455751272964292607,"gain":0.1234567890123456789}]';
  const link = await decodeLink(fragmentOf(`{"network":{"title":"\\" 1.0","edges":${edges}}}`));
  const network = asNetwork(link.network);
  assert.equal(network.title, '" 1.0');
  assert.deepEqual(network.edges, [
    { from: "1", to: "2", capacity: "18455751272964292607", gain: "0.1234567890123456789" },
  ]);
});

test("a step that is no position is dropped", async () => {
  for (const step of ["-1", "1.5", '"soon"', "null"]) {
    assert.equal((await decodeLink(fragmentOf(`{"network":{},"step":${step}}`))).step, undefined);
  }
});

test("an exercise or an attempt of the wrong shape is refused, and a long one is not made", async () => {
  const tooMany = Array(MOST_ACTIONS + 1).fill({ type: "hint" });
  const opening = (fields) => decodeLink(fragmentOf(JSON.stringify({ network: {}, ...fields })));
  await assert.rejects(opening({ exercise: ["dual"] }), /exercise in this link/);
  for (const attempt of ["hint", [null], [["hint"]], tooMany]) {
    await assert.rejects(opening({ attempt }), /attempt in this link/);
  }
  assert.equal((await opening({ attempt: tooMany.slice(1) })).attempt.length, MOST_ACTIONS);
  assert.equal(await encodeLink({ network: {}, attempt: tooMany }), null);
});

test("JSON that is no network names the field", async () => {
  await assert.rejects(decodeLink(fragmentOf("[]")), /no network/);
  assert.throws(() => asNetwork({ edges: [{ from: "a" }] }), /edges\[0\]\.to/);
  assert.throws(() => asNetwork({ edges: [], sinks: "t" }), /sinks must be a list/);
  assert.throws(() => asNetwork({ edges: [], nodes: [{ id: "a", x: "left" }] }), /nodes\[0\]\.x/);
});

test("other fragments are not links", () => {
  assert.deepEqual(["", "#top", "#v1:", "#v12:x"].map(isLink), [false, false, true, true]);
});
