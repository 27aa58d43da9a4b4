// Usage: node tools/bundle.js ENTRY FOLDER
// Bundles the page twice (in chunks for hosting, whole for the single file) and both workers.
// Prints what the page must load first, and which npm packages went in.

import { build } from "esbuild";
import { basename, join, relative, resolve } from "node:path";

const [entry, folder] = process.argv.slice(2);
const EARLY = resolve("web/engine/early.js");

const bundle = (entryPoints, subfolder, options) =>
  build({
    entryPoints,
    outdir: join(folder, subfolder),
    bundle: true,
    minify: true,
    format: "esm",
    // Newer CSS passes through as written, so nothing is lowered that need not be.
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
    loader: { ".svg": "dataurl" },
    legalComments: "none",
    metafile: true,
    ...options,
  });

/**
 * esbuild makes a chunk for each set of entry points that share a module, which cuts the first
 * script into dozens of requests. Once every lazy part imports all of the page, it is one chunk.
 * A dynamic import then gives the part's default export alone.
 */
const wholePage = {
  name: "whole-page",
  setup({ onResolve, onLoad }) {
    const namespace = "lazy";
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === "dynamic-import" ? { path: relative(".", join(resolveDir, path)), namespace } : null,
    );
    onLoad({ filter: /./, namespace }, ({ path }) => {
      const [page, part] = [entry, path].map((file) => JSON.stringify(resolve(file)));
      const contents = `import ${page}; export { default } from ${part};`;
      return { contents, resolveDir: "." };
    });
  },
};

const hashed = { entryNames: "[name]-[hash]", chunkNames: "[name]-[hash]" };
const results = await Promise.all([
  bundle([EARLY, entry], "hosted", { ...hashed, splitting: true, plugins: [wholePage] }),
  bundle({ page: entry }, "whole"),
  bundle({ worker: "web/engine/worker.js" }, "workers", { external: ["node:*", "ws"] }),
  bundle({ sw: "web/offline/service-worker/index.js" }, "workers", { format: "iife" }),
]).catch(() => process.exit(1)); // esbuild has printed the errors.

const { outputs } = results[0].metafile;
const outputOf = (source) =>
  Object.keys(outputs).find((path) => resolve(outputs[path].entryPoint ?? "") === source);

/** An entry's script, and then all that must arrive before it can run. */
function scriptsOf(source) {
  const scripts = new Set([outputOf(source)]);
  for (const script of scripts) {
    for (const { path, kind } of outputs[script].imports) {
      if (kind === "import-statement") scripts.add(path);
    }
  }
  return [...scripts].map((path) => basename(path));
}

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = inputs.flatMap(
  (path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
);

console.log(
  JSON.stringify({
    early: scriptsOf(EARLY),
    main: scriptsOf(entry),
    // The entry's style sheet includes those of the lazy chunks.
    style: basename(outputs[outputOf(entry)].cssBundle),
    packages: [...new Set(packages)].sort(),
  }),
);
