// A sheet stores a date or a time as a number of days. Only the cell's format tells it from any other number.

export type NumberKind = "number" | "date" | "time" | "duration";

const DAY = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** The 1900 system counts a 29 February 1900, so the days before this one are off by one. */
const MARCH_1900 = 61;

/** The formats that need no definition, as ranges of their numbers (ECMA-376 part 1, 18.8.30). */
const BUILT_IN: [number, number, NumberKind][] = [
  [18, 21, "time"],
  [32, 33, "time"],
  [46, 46, "duration"],
  [45, 47, "time"],
  [14, 22, "date"],
  [27, 36, "date"],
  [50, 58, "date"],
  [71, 81, "date"],
];

/** What a format shows, from its definition if it has one, and otherwise from its number. */
export function kindOfFormat(id: number, code: string | undefined): NumberKind {
  if (code === undefined) return BUILT_IN.find(([first, last]) => first <= id && id <= last)?.[2] ?? "number";
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return "duration";
  const fields = unquoted.replace(/\[[^\]]*\]|general/gi, "");
  // Digit places show a number with a unit that was left unquoted, except as the fraction of a second.
  if (/[0#?]/.test(fields.replace(/s[.,]0+/gi, "s"))) return "number";
  if (/[yd]/i.test(fields)) return "date";
  return /[hs]/i.test(fields) ? "time" : /m/i.test(fields) ? "date" : "number";
}

/** The date that so many days stand for; or, as text, the time of day or the duration. Excel keeps milliseconds. */
export function timeOf(days: number, kind: NumberKind, system: 1900 | 1904): Date | string {
  const milliseconds = Math.round(days * DAY);
  if (kind === "duration" || (kind === "time" && days < 1)) return clockText(milliseconds);
  const leapError = system === 1900 && days >= 1 && days < MARCH_1900 - 1 ? DAY : 0;
  return new Date(DAY_ZERO[system] + leapError + milliseconds);
}

function clockText(milliseconds: number): string {
  const size = Math.abs(milliseconds);
  const hours = String(Math.floor(size / (DAY / 24))).padStart(2, "0");
  const rest = new Date(size % DAY).toISOString().slice(13, 23).replace(".000", "");
  return `${milliseconds < 0 ? "-" : ""}${hours}${rest}`;
}
