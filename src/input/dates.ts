// Dates count as whole milliseconds since the start of 1970, as in a Date.

const ISO_DATE =
  /^(\d{4}-\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([-+]\d\d)(?::?(\d\d))?)?)?)?$/;

/** The milliseconds of a Date or of ISO 8601 text: NaN for an invalid Date, and `undefined` for anything else. */
export function millisecondsOf(cell: unknown): number | undefined {
  if (cell instanceof Date) return cell.getTime();
  const parts = typeof cell === "string" && ISO_DATE.exec(cell.trim());
  if (!parts) return undefined;
  // A time without a zone is taken as UTC, so that the result is the same everywhere.
  const [, month, day = "01", clock = "00:00", hours = "+00", minutes = "00"] = parts;
  // JavaScript would read 30 February as a day of March.
  if (+day > 28 && new Date(`${month}-${day}`).getUTCDate() !== +day) return undefined;
  const time = Date.parse(`${month}-${day}T${clock}${hours}:${minutes}`);
  return Number.isNaN(time) ? undefined : time;
}

/** A date as ISO 8601 text in UTC, to the nearest millisecond. Midnight is left out. */
export function dateText(milliseconds: number): string {
  return (new Date(Math.round(milliseconds)).toJSON() ?? "").replace("T00:00:00.000Z", "");
}
