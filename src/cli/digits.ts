// Numbers for people to read. What goes to a pipe or a file as data is always written in full.
import { weightedQuantile } from "../core/numeric/order-statistics.js";
import { dateText } from "../input/dates.js";

/** Beyond these sizes, an exponent is shorter than the zeros that it replaces. */
const [LEAST_PLAIN, MOST_PLAIN] = [1e-5, 1e15];
/** A double holds no more. */
const MOST_DIGITS = 15;

/**
 * A number to so many significant digits, but with all of its whole part. It gets more if it needs them to show a
 * difference of `step`, as a latitude does in a table of one town.
 */
export function withDigits(value: number, digits: number, step = Infinity): string {
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return String(value);
  const size = Math.abs(value);
  const isPlain = size >= LEAST_PLAIN && size < MOST_PLAIN;
  const finest = Math.min(isPlain ? 1 : Infinity, step > 0 ? step : Infinity);
  const needed = Math.floor(Math.log10(size)) - Math.floor(Math.log10(finest)) + 1;
  const rounded = Number(value.toPrecision(Math.min(MOST_DIGITS, Math.max(digits, needed))));
  return isPlain ? String(rounded) : rounded.toExponential();
}

/** Milliseconds, from the longest unit to the shortest. */
const TIME_UNITS = Object.entries({ days: 86_400_000, hours: 3_600_000, minutes: 60_000, seconds: 1000 });

/** A date in UTC, to the longest unit of time that is no longer than `step` milliseconds. */
export function roughDate(milliseconds: number, step: number): string {
  const [, unit] = TIME_UNITS.find(([, length]) => length <= step) ?? ["", 1];
  return dateText(Math.floor(milliseconds / unit) * unit).replace(".000Z", "Z");
}

/** A length of time, such as "3.5 days". */
export function roughDuration(milliseconds: number, digits: number): string {
  const [name, unit] = TIME_UNITS.find(([, length]) => 2 * length <= milliseconds) ?? TIME_UNITS.at(-1)!;
  return `${withDigits(milliseconds / unit, digits)} ${name}`;
}

/** A value on a terminal shows at least this share of the distance between its column's quartiles. */
const RESOLUTION = 1e-3;

/** Rounds values that are like those of a column, which may have gaps. */
export function rounderFor(
  column: Float64Array,
  digits: number,
  isDates: boolean,
): (value: number) => number | string {
  const values = column.filter((value) => !Number.isNaN(value));
  const [low, high] = [0.25, 0.75].map((share) =>
    weightedQuantile(values, null, Math.ceil(share * values.length)),
  );
  const step = RESOLUTION * (high - low);
  return (value) => (isDates ? roughDate(value, step) : Number(withDigits(value, digits, step)));
}
