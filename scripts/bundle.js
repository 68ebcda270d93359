// Builds dist/browser: halfspace.js; the copy of Vega and the Web Worker, which it loads on demand; and their licences.
import { readdir, readFile, writeFile } from "node:fs/promises";
import { relative, resolve } from "node:path";
import { build } from "esbuild";

const outdir = "dist/browser";
const { browser = {} } = JSON.parse(await readFile("package.json", "utf8"));

/** Leaves some imports for run time. With esbuild's own splitting, halfspace.js would not work alone. */
const onDemand = {
  name: "on-demand",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/(vega|worker-text)\.js$/ }, () => ({ external: true })),
};

/** Replaces the files that need Node, as the `browser` field tells other bundlers to do in dist. */
const forBrowsers = {
  name: "for-browsers",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/.*\.js$/ }, ({ path, resolveDir }) => {
      const twin = browser[`./dist/${relative("src", resolve(resolveDir, path)).replaceAll("\\", "/")}`];
      return twin && { path: resolve("src", relative("dist", twin)).replace(/\.js$/, ".ts") };
    });
    // The worker's files lie beside the bundle.
    bundler.onLoad({ filter: /web[\\/]thread\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replaceAll("../../browser/", "./"),
      loader: "ts",
    }));
  },
};

const { metafile } = await build({
  entryPoints: {
    halfspace: "src/browser.ts",
    vega: "src/plot/vega.ts",
    worker: "src/parallel/web/worker.ts",
  },
  outdir,
  bundle: true,
  format: "esm",
  platform: "browser",
  target: "es2023",
  minify: true,
  metafile: true,
  legalComments: "none",
  banner: { js: "/*! halfspace, under the MIT licence. See LICENSES.txt for the packages inside it. */" },
  plugins: [onDemand, forBrowsers],
});

const worker = await readFile(`${outdir}/worker.js`, "utf8");
await writeFile(`${outdir}/worker-text.js`, `export default ${JSON.stringify(worker)};\n`);

async function licenceOf(folder) {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `== ${name} ${version} (${license})\n\n${file ? await readFile(`${folder}/${file}`, "utf8") : ""}`;
}

const folders = Object.values(metafile.outputs)
  .flatMap(({ inputs }) => Object.keys(inputs))
  .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
const licences = await Promise.all([".", ...new Set(folders.sort())].map(licenceOf));
await writeFile(`${outdir}/LICENSES.txt`, licences.join("\n"));
