// Compiles assembly/ into src/arrangement/kernels/wasm-bytes.ts. The bytes are kept in the source, so that they load
// without a file or a fetch, in Node and in browsers alike. With --check it writes nothing, and fails if that file is stale.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

let bytes;
const { error, stderr } = await asc.main(
  [
    "assembly/index.ts",
    "--outFile",
    "kernels.wasm",
    "-O3",
    "--runtime",
    "stub",
    "--enable",
    "simd",
    "--noAssert",
    "--use",
    "abort=",
  ],
  {
    // Decorators on functions are not TypeScript, and would stop the linter.
    readFile: (name) =>
      existsSync(name) ? readFileSync(name, "utf8").replaceAll("// inline", "@inline") : null,
    writeFile: (_name, contents) => void (bytes = contents),
  },
);
if (error) throw new Error(stderr.toString());

const path = "src/arrangement/kernels/wasm-bytes.ts";
const header = "// Made from assembly/ by `npm run kernels`. Do not edit.";
const source = `${header}\nexport const wasmBytes: string =\n  "${Buffer.from(bytes).toString("base64")}";\n`;
if (process.argv.includes("--check"))
  assert(readFileSync(path, "utf8") === source, `${path} is stale. Remake it with \`npm run kernels\`.`);
else writeFileSync(path, source);
