// Further copies of the package, each with its own idea of WebAssembly, so that the source needs no switch for tests.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const [{ text: source }] = buildSync({
  entryPoints: [fileURLToPath(new URL("../../src/index.ts", import.meta.url))],
  bundle: true,
  format: "iife",
  globalName: "halfspace",
  write: false,
}).outputFiles;

const copyWith = (webAssembly) => new Function("WebAssembly", `${source}; return halfspace;`)(webAssembly);

/** The package as it runs where there is no WebAssembly: no vector kernels, and no condensed sample. */
export const plain = copyWith(undefined);

let called = new Set();

function WatchedInstance(module, imports) {
  const watch = (name, kernel) =>
    function (...numbers) {
      called.add(name);
      return kernel(...numbers);
    };
  const entries = Object.entries(new WebAssembly.Instance(module, imports).exports);
  this.exports = Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === "function" ? watch(name, value) : value]),
  );
}

/** The package as users have it, but that `kernelsCalledBy` sees its calls into WebAssembly. */
export const watched = copyWith(Object.create(WebAssembly, { Instance: { value: WatchedInstance } }));

/** The names of the kernels that a job calls through `watched`. */
export function kernelsCalledBy(job) {
  called = new Set();
  job();
  return [...called];
}
