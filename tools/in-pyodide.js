// Usage: node tools/in-pyodide.js SCRIPT FOLDER [STANDARD_LIBRARY]
// Runs a Python script in Pyodide, with FOLDER as its working directory.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadPyodide } from "pyodide";

const [script, folder, stdLibURL] = process.argv.slice(2);
// A fixed hash seed keeps the order of sets, and so the bytecode, the same in every build.
// Without debug ranges it is smaller: a traceback keeps its lines and loses its columns.
const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
// Left to itself, Pyodide reads its folder from a stack trace, and misreads one with brackets.
const indexURL = fileURLToPath(new URL(".", import.meta.resolve("pyodide")));
const pyodide = await loadPyodide({ indexURL, stdLibURL, env });
pyodide.mountNodeFS("/job", folder);
pyodide.FS.chdir("/job");
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
