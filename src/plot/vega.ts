// The only module that loads Vega. It is imported on demand, and is a file of its own in the browser bundle.
import { parse, type Spec as VegaSpec, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";

/** Vega marks the rows that it is given, so it gets a copy. */
export function compileSpec(spec: TopLevelSpec): VegaSpec {
  return compile(structuredClone(spec)).spec;
}

export async function drawSpec(spec: TopLevelSpec): Promise<string> {
  const view = new View(parse(compileSpec(spec)), { renderer: "none" });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}
