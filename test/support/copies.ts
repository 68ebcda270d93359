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

let seen = { kernels: new Set(), mostRows: 0 };

function WatchedInstance(module, imports) {
  const wrapped = (name, kernel) =>
    function (...numbers) {
      seen.kernels.add(name);
      if (name === "screen") seen.mostRows = Math.max(seen.mostRows, numbers[2]);
      return kernel(...numbers);
    };
  const entries = Object.entries(new WebAssembly.Instance(module, imports).exports);
  this.exports = Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === "function" ? wrapped(name, value) : value]),
  );
}

/** The package as users have it, but that `watch` sees its calls into WebAssembly. */
export const watched = copyWith(Object.create(WebAssembly, { Instance: { value: WatchedInstance } }));

/** A job's result, the kernels that it called through `watched`, and the most rows that it screened in them. */
export function watch(job) {
  seen = { kernels: new Set(), mostRows: 0 };
  const result = job();
  return { result, kernels: [...seen.kernels], mostRows: seen.mostRows };
}
