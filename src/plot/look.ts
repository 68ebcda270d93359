import { checkChoice, checkInteger, checkList, checkPositive, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";

export const LAYOUTS = ["facets", "colors"] as const;
export const SCALES = ["shared", "free", "free-x", "free-y"] as const;

/** How a picture looks. None of these changes what is computed. */
export interface Look {
  title?: string;
  /** Titles for the axes, in place of the columns' names and in their order. */
  axisTitles?: readonly string[];
  /** The size of one panel, in pixels. */
  width?: number;
  height?: number;
  /** Whether groups get a panel each, or share one in colours. Default: "facets", but "colors" for a matrix of bagplots. */
  layout?: (typeof LAYOUTS)[number];
  /** Whether facets share their axes, or each fits its own group along both or along one. Default: "shared". */
  scales?: (typeof SCALES)[number];
  /** The most points to draw, outliers aside; Infinity draws them all. Default: 3000. */
  maxPoints?: number;
}

/** A look, with what a picture must know of the table beyond its numbers. */
export interface Drawing extends Look {
  /** Columns to draw on log axes and as dates, besides those that the table's `conversion` names. */
  log?: readonly string[];
  dates?: readonly string[];
  /** The name of an input row. */
  labelOf?: (row: number) => string;
}

export const DEFAULT_MAX_POINTS = 3000;

/** Checks the look's options, so that a slip is reported before a long computation. */
export function checkLook({ title, axisTitles, width, height, layout, scales, maxPoints }: Look): void {
  if (title != null) checkText(title, "title");
  for (const text of checkList(axisTitles ?? [], "axisTitles")) checkText(text, "Each of axisTitles");
  if (width != null) checkPositive(width, "width");
  if (height != null) checkPositive(height, "height");
  if (layout != null) checkChoice(layout, "layout", LAYOUTS);
  if (scales != null) checkChoice(scales, "scales", SCALES);
  if (maxPoints != null && maxPoints !== Infinity) checkInteger(maxPoints, "maxPoints");
}

export function checkTitles(axisTitles: Look["axisTitles"], axes: number): void {
  if (axisTitles == null || axisTitles.length <= axes) return;
  const message = `There are ${axisTitles.length} axis titles, but the picture needs only ${axes}.`;
  throw new InputError("bad-option", message, { value: axisTitles.length });
}

function checkText(value: unknown, name: string): void {
  if (typeof value !== "string")
    throw new InputError("bad-option", `${name} must be text, not ${describeValue(value)}.`, { value });
}
