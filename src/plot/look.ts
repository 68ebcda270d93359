import { checkChoice, checkInteger, checkPositive, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";

export const LAYOUTS = ["facets", "colors"] as const;

/** How a picture looks. None of these changes what is computed. */
export interface Look {
  title?: string;
  /** The size of one panel, in pixels. */
  width?: number;
  height?: number;
  /** Whether groups get a panel each, or share one in colours. Default: "facets", but "colors" for a matrix of bagplots. */
  layout?: (typeof LAYOUTS)[number];
  /** The most points to draw, outliers aside; Infinity draws them all. Default: 3000. */
  maxPoints?: number;
}

export const DEFAULT_MAX_POINTS = 3000;

/** Checks the look's options, so that a slip is reported before a long computation. */
export function checkLook({ title, width, height, layout, maxPoints }: Look): void {
  if (title != null && typeof title !== "string")
    throw new InputError("bad-option", `title must be text, not ${describeValue(title)}.`, { value: title });
  if (width != null) checkPositive(width, "width");
  if (height != null) checkPositive(height, "height");
  if (layout != null) checkChoice(layout, "layout", LAYOUTS);
  if (maxPoints != null && maxPoints !== Infinity) checkInteger(maxPoints, "maxPoints");
}
