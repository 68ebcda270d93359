import { extname } from "node:path";
import { InputError } from "../../core/errors.js";
import { checkWritable, type Contents, writeWhole } from "../../io/output/write.js";
import type { Spec } from "../../plot/spec.js";
import { toSVG } from "../../plot/svg.js";
import { pageOf } from "./page.js";
import { loadPngRenderer } from "./png.js";

type Renderer = (spec: Spec) => Promise<Contents>;

const RENDERERS = new Map<string, Renderer>([
  [".svg", toSVG],
  [".png", async (spec) => (await loadPngRenderer())(await toSVG(spec))],
  [".html", pageOf],
  [".json", async (spec) => `${JSON.stringify(spec)}\n`],
]);

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** Throws now what `writePlot` would throw later. */
export async function checkPlotPath(path: string): Promise<void> {
  rendererFor(path);
  await checkWritable(path);
  if (extensionOf(path) === ".png") await loadPngRenderer();
}

export async function writePlot(path: string, spec: Spec): Promise<void> {
  await writeWhole(path, await rendererFor(path)(spec));
}

function rendererFor(path: string): Renderer {
  const renderer = RENDERERS.get(extensionOf(path));
  if (renderer) return renderer;
  const message = `The file of --plot must end in .svg, .png, .html or .json, and ${JSON.stringify(path)} does not.`;
  throw new InputError("bad-option", message, { file: path });
}
