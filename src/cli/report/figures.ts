// How a report writes its numbers.
import { roughDate, roughDuration, withDigits } from "../digits.js";
import type { Section } from "./findings.js";

const DIGITS = 4;
/** A value is shown to this share of its column's spread, at least. */
const RESOLUTION = 0.1;

/** There is none for a constant column, or without a covariance. */
export function robustSpread({ findings: { covariance } }: Section, name: string): number | undefined {
  const j = covariance?.columns.indexOf(name) ?? -1;
  return j < 0 ? undefined : Math.sqrt(covariance!.covariance[j][j]);
}

/** A value of a column, with the digits that the column's spread calls for. */
export function valueText(section: Section, name: string, value: number): string {
  const { names, conversion } = section.table;
  const step =
    RESOLUTION * (robustSpread(section, name) ?? section.findings.standardDeviation[names.indexOf(name)]);
  if (conversion?.dates?.includes(name)) return roughDate(value, step);
  return withDigits(value, DIGITS, conversion?.log?.includes(name) ? step * value : step);
}

/** The spread of logarithms is written as a factor, and that of dates as a length of time. */
export function spreadText({ table: { conversion } }: Section, name: string, spread = NaN): string {
  if (!Number.isFinite(spread)) return "";
  if (conversion?.dates?.includes(name)) return roughDuration(spread, DIGITS);
  if (conversion?.log?.includes(name)) return `×${withDigits(Math.exp(spread), DIGITS, RESOLUTION * spread)}`;
  return withDigits(spread, DIGITS);
}

/** Distances share their one decimal, so that they line up. */
export function distanceText(distance: number): string {
  return distance < 1e6 ? distance.toFixed(1) : distance.toExponential(1);
}

/** A count or a sum of weights, with commas between its thousands. */
export function grouped(count: number): string {
  return count.toLocaleString("en-US", { maximumFractionDigits: 20 });
}
