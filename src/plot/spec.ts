import type { TopLevelSpec } from "vega-lite";
import { toSVG } from "./svg.js";
import { CONFIG } from "./theme.js";

/** A Vega-Lite spec: plain JSON that holds its own data. */
export type Spec = TopLevelSpec;

/** A part of a spec. Vega-Lite's own types do not compose, so the tests hold specs to its schema. */
export type Fragment = Record<string, unknown>;

/** Completes a spec. As the last value of a cell in Deno's Jupyter kernel, it shows as its picture. */
export function finishSpec(view: Fragment, title: string | undefined, notes: readonly string[]): Spec {
  const heading = title ? { text: title, subtitle: notes } : { text: "", fontSize: 0, subtitle: notes };
  const whole = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    ...((title || notes.length > 0) && { title: heading }),
    ...view,
    config: CONFIG,
  };
  // The copy shares nothing with other specs, so the caller may edit it.
  const spec = JSON.parse(JSON.stringify(whole)) as Spec;
  const display = async (): Promise<object> => ({ "image/svg+xml": await toSVG(spec) });
  return Object.defineProperty(spec, Symbol.for("Jupyter.display"), { value: display });
}

/** Text as a literal of Vega's expression language, which allows no raw line separator. */
export function literal(text: string): string {
  return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}
