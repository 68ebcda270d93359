// Rewrites dist/cli/main.js so that it holds all that the median of a text file needs. Node takes far longer to
// load those modules one by one than to find the median of a small table. All else is still loaded on demand.
import { posix } from "node:path";
import { build } from "esbuild";

const WANTED_AT_ONCE =
  /^(cli\/commands\/.*|cli\/overwrite|cli\/jobs\/depth|io\/files|input\/messages|api\/median)\.js$/;
/** Error classes are told apart by `instanceof`, so there must be only one of each. */
const NEVER_COPIED = /^(core\/errors|parallel\/failure)\.js$/;

const restApart = {
  name: "rest-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\// }, ({ path, importer, kind }) => {
      if (kind === "entry-point") return undefined;
      const folder = posix.dirname(importer.replaceAll("\\", "/").split("/src/").at(-1));
      const target = posix.join(folder, path);
      const isApart = kind === "dynamic-import" ? !WANTED_AT_ONCE.test(target) : NEVER_COPIED.test(target);
      return isApart ? { path: `../${target}`, external: true } : undefined;
    });
  },
};

await build({
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli/main.js",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "es2023",
  // Less text loads sooner. Names are kept, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  packages: "external",
  plugins: [restApart],
});
