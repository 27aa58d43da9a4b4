import assert from "node:assert/strict";
import { test } from "node:test";
import { hasSuccessor } from "../../../web/offline/service-worker/successor.js";

const OUR_PAGE = [200, '<script type="application/json" id="pyflow-site">'];
const OUR_WORKER = [200, 'const BUILD = {"version": "0a1b"'];
const THEIRS = [200, "<title>My notes on pyflow</title>"];
const DOWN = null;

// What happened, the page, sw.js, and whether to step aside on loopback and on a host.
const CASES = [
  ["pyflow is still there", OUR_PAGE, OUR_WORKER, false, false],
  ["the server is down", DOWN, DOWN, false, false],
  ["the server goes down between the two", THEIRS, DOWN, false, false],
  ["the server has a fault", [500], [500], false, false],
  ["a gateway has lost the server", [502], [404], false, false],
  ["the host is overloaded", [429], [429], false, false],
  ["an upload lacks its worker so far", OUR_PAGE, [404], false, false],
  ["an upload lacks its page so far", [404], OUR_WORKER, false, false],
  ["a notice stands in for the page", THEIRS, OUR_WORKER, false, false],
  ["another site is there", THEIRS, [404], true, true],
  ["another site answers every address", THEIRS, THEIRS, true, true],
  ["nothing is found", [404], [404], true, false],
  ["everything leads to a sign-in", [302], [302], true, false],
  ["everything is forbidden", [403], [403], true, false],
  ["a sign-in page guards the files", THEIRS, [401], true, false],
];

for (const [name, page, worker, ...expected] of CASES) {
  test(`stepping aside when ${name}`, async ({ mock }) => {
    mock.method(globalThis, "fetch", async (address) => {
      const answer = address.endsWith("/sw.js") ? worker : page;
      if (answer === DOWN) throw new TypeError("Failed to fetch");
      return new Response(answer[1] ?? "", { status: answer[0] });
    });
    const folders = ["http://127.0.0.1:8000/", "https://localhost.example/flow/"];
    assert.deepEqual(await Promise.all(folders.map(hasSuccessor)), expected);
  });
}
