// Builds dist/browser: halfspace.js, the copy of Vega that its `plot.toSVG` loads on demand, and the licences of both.
import { readdir, readFile, writeFile } from "node:fs/promises";
import { build } from "esbuild";

const outdir = "dist/browser";

/** Leaves the import of Vega for run time. With esbuild's own splitting, halfspace.js would not work alone. */
const vegaApart = {
  name: "vega-apart",
  setup: (bundler) => bundler.onResolve({ filter: /^\.\/vega\.js$/ }, () => ({ external: true })),
};

const { metafile } = await build({
  entryPoints: { halfspace: "src/browser.ts", vega: "src/plot/vega.ts" },
  outdir,
  bundle: true,
  format: "esm",
  platform: "browser",
  target: "es2023",
  minify: true,
  metafile: true,
  legalComments: "none",
  banner: { js: "/*! halfspace, under the MIT licence. See LICENSES.txt for the packages inside it. */" },
  plugins: [vegaApart],
});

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
