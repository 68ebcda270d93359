import type { TopLevelSpec } from "vega-lite";
import { checkObject } from "../core/check.js";
import { withoutForbidden } from "../core/svg.js";

/** Draws a Vega-Lite spec as the text of an SVG file. Vega is loaded at the first call. */
export async function toSVG(spec: TopLevelSpec): Promise<string> {
  checkObject(spec, "the spec");
  const { drawSpec } = await import("./vega.js");
  // Vega copies a user's text with any characters that it has.
  return withoutForbidden(await drawSpec(spec)).replace(/<path [^>]*>/g, shortenNumbers);
}

/** A hundredth of a pixel is enough. */
function shortenNumbers(tag: string): string {
  return tag.replace(/ (d|transform)="[^"]*"/g, (attribute) => attribute.replace(/(\.\d\d)\d+/g, "$1"));
}
