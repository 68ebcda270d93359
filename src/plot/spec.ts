import type { TopLevelSpec } from "vega-lite";
import { toSVG } from "./svg.js";
import { CONFIG, NOTE_STYLE } from "./theme.js";

/** A Vega-Lite spec: plain JSON that holds its own data. */
export type Spec = TopLevelSpec;

/** A part of a spec. Vega-Lite's own types do not compose, so the tests hold specs to its schema. */
export type Fragment = Record<string, unknown>;

/** Completes a spec. As the last value of a cell in Deno's Jupyter kernel, it shows as its picture. */
export function finishSpec(view: Fragment, title: string | undefined, notes: readonly string[]): Spec {
  const heading = title ? { text: titleText(title), subtitle: notes } : { text: notes, ...NOTE_STYLE };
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

/** A picture of results that are marked as not exact says so. */
export function accuracyNotes(results: readonly unknown[]): string[] {
  const isExact = results.every((result) => (result as { exact?: boolean }).exact !== false);
  return isExact ? [] : ["The depths are approximate."];
}

/** Any text as a title. Vega's parser takes strings like "if" and "constructor" for names, unless they are padded. */
export function titleText(text: string): string {
  return text === "if" || text in Object.prototype ? `${text} ` : text;
}

/**
 * Any text as an expression of Vega, padded as a title may be. Vega allows no raw line separator there, and
 * Vega-Lite rewrites "datum.value" even within quotes.
 */
export function literal(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `slice(${JSON.stringify(` ${text}`).replace(/[\u2028\u2029]|(?<=datum)\./g, escape)}, 1)`;
}
