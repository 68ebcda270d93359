// The only module that loads Vega. It is imported on demand, and is a file of its own in the browser bundle.
import { Error as ERRORS, logger, parse, type Spec as VegaSpec, View } from "vega";
import { expressionInterpreter } from "vega-interpreter";
import { compile, type TopLevelSpec } from "vega-lite";

/** Vega marks the rows that it is given, so it gets a copy. */
export function compileSpec(spec: TopLevelSpec): VegaSpec {
  return compile(structuredClone(spec)).spec;
}

export async function drawSpec(spec: TopLevelSpec): Promise<string> {
  // Left to itself, Vega would print an error and give a blank picture.
  const errors: unknown[] = [];
  const collector = logger(ERRORS, undefined, (_method, _level, [error]) => void errors.push(error));
  // Vega would compile its expressions with `Function`, which a strict content security policy forbids.
  const runtime = parse(compileSpec(spec), undefined, { ast: true });
  const view = new View(runtime, { renderer: "none", logger: collector, expr: expressionInterpreter });
  try {
    const svg = await view.toSVG();
    if (errors.length > 0) throw errors[0];
    return svg;
  } finally {
    view.finalize();
  }
}
