// The grid of a long table. Files hold times as text, so text is read as what it plainly says.
import { millisecondsOf } from "../input/dates.js";

/** A point of the grid. */
export type Time = number | Date | string;

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
const CALENDARS = [
  "january february march april may june july august september october november december",
  "monday tuesday wednesday thursday friday saturday sunday",
].map((names) => names.split(" "));

/** Some labels as numbers if all are numbers, as dates if all are dates, and otherwise as text. */
export function timesOf(labels: readonly unknown[]): Time[] {
  const texts = labels.map((label) => (label instanceof Date ? label.toJSON() : String(label)));
  // A comma is a decimal mark, unless each has three digits after it.
  const mark = texts.some((text) => /,(?!\d{3}(,|$))/.test(text)) ? "." : "";
  const numbers = labels.map((label, i) => {
    const numeral = texts[i].replaceAll(",", mark);
    return typeof label === "number" ? label : NUMERAL.test(numeral) ? Number(numeral) : NaN;
  });
  // Stamps in nanoseconds can be too long for doubles to tell apart.
  const isExact = !texts.some((text, i) => typeof labels[i] !== "number" && /^\d{16,}$/.test(text));
  if (isExact && numbers.every(Number.isFinite)) return numbers;
  const dates = texts.map((text) => new Date(millisecondsOf(text) ?? NaN));
  return dates.every((date) => Number.isFinite(+date)) ? dates : texts;
}

/** What equal times have in common. */
export function keyOf(time: Time): number | string {
  return time instanceof Date ? time.getTime() : time;
}

/** The distinct times, ascending. Text goes by the calendar if it names months or days, and else "w2" precedes "w10". */
export function gridOf(times: readonly Time[]): Time[] {
  const grid = [...new Map(times.map((time) => [keyOf(time), time])).values()];
  if (typeof grid[0] !== "string") return grid.sort((a, b) => +a - +b);
  const texts = (grid as string[]).sort().sort(new Intl.Collator("en", { numeric: true }).compare);
  for (const names of CALENDARS) {
    const placeOf = (text: string): number => names.findIndex((name) => name.startsWith(text.toLowerCase()));
    if (texts.every((text) => text.length >= 3 && placeOf(text) >= 0))
      return texts.sort((a, b) => placeOf(a) - placeOf(b));
  }
  return texts;
}
