import type { TopLevelSpec } from "vega-lite";
import { checkObject } from "../core/check.js";

/** Characters that XML forbids, which Vega copies from a user's text. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Draws a Vega-Lite spec as the text of an SVG file. Vega is loaded at the first call. */
export async function toSVG(spec: TopLevelSpec): Promise<string> {
  checkObject(spec, "the spec");
  const { drawSpec } = await import("./vega.js");
  return (await drawSpec(spec)).replace(FORBIDDEN, "\ufffd").replace(/<path [^>]*>/g, shortenNumbers);
}

/** A hundredth of a pixel is enough. */
function shortenNumbers(tag: string): string {
  return tag.replace(/ (d|transform)="[^"]*"/g, (attribute) => attribute.replace(/(\.\d\d)\d+/g, "$1"));
}
