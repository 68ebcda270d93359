// Rewrites the command, and the modules that threads start from, so that each holds all that its usual job needs. Node
// takes far longer to load those modules one by one than to find the median of a small table. All else is still loaded on demand.
import { posix } from "node:path";
import { build } from "esbuild";

/** For each entry, the modules that it loads on demand but nearly always needs. */
const WANTED_AT_ONCE = {
  "cli/main":
    /^(cli\/commands\/.*|cli\/overwrite|cli\/jobs\/depth|io\/files|input\/messages|api\/(median|depth|regions))\.js$/,
  "parallel/worker": /^(api\/.*|parallel\/resample)\.js$/,
  "parallel/lone-helper": /^$/,
};
/** Error classes are told apart by `instanceof`, so there must be only one of each. */
const NEVER_COPIED = /^(core\/errors|parallel\/failure)\.js$/;

const restApart = (wanted) => ({
  name: "rest-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\// }, ({ path, importer, kind }) => {
      if (kind === "entry-point") return undefined;
      const folder = posix.dirname(importer.replaceAll("\\", "/").split("/src/").at(-1));
      const target = posix.join(folder, path);
      const isApart = kind === "dynamic-import" ? !wanted.test(target) : NEVER_COPIED.test(target);
      return isApart ? { path: `../${target}`, external: true } : undefined;
    });
  },
});

for (const [entry, wanted] of Object.entries(WANTED_AT_ONCE))
  await build({
    entryPoints: [`src/${entry}.ts`],
    outfile: `dist/${entry}.js`,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "es2023",
    // Less text loads sooner. Names are kept, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 120,
    packages: "external",
    plugins: [restApart(wanted)],
  });
