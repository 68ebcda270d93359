// Compiles assembly/ into src/cutting/wasm-bytes.ts. The bytes are kept in the source, so that they load
// without a file or a fetch, in Node and in browsers alike.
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

const header = "// Made from assembly/ by `npm run kernels`. Do not edit.";
writeFileSync(
  "src/cutting/wasm-bytes.ts",
  `${header}\nexport const wasmBytes: string =\n  "${Buffer.from(bytes).toString("base64")}";\n`,
);
