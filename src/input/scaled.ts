// Arrow and Parquet store decimals and timestamps as integers, to be scaled by a power of ten. A double may have
// too few digits for them: a measurement is then rounded once, and a label keeps every digit as text.
import { POWERS_OF_TEN } from "./float32.js";

/** The double nearest to `digits` / 10^`scale`. */
export function decimalValue(digits: bigint, scale: number): number {
  const rounded = Number(digits);
  const isOneRounding = Number.isSafeInteger(rounded) && scale >= 0 && scale < POWERS_OF_TEN.length;
  return isOneRounding ? rounded / POWERS_OF_TEN[scale] : Number(`${digits}e${-scale}`);
}

/** `digits` / 10^`scale` as a number if one prints as it, and otherwise written out. */
export function decimalLabel(digits: bigint, scale: number): number | string {
  if (scale < 0) return decimalLabel(digits * 10n ** BigInt(-scale), 0);
  const unsigned = String(digits < 0n ? -digits : digits).padStart(scale + 1, "0");
  const point = unsigned.length - scale;
  const sign = digits < 0n ? "-" : "";
  const text = `${sign}${unsigned.slice(0, point)}.${unsigned.slice(point)}`.replace(/\.?0*$/, "");
  return String(Number(text)) === text ? Number(text) : text;
}

/**
 * The time `ticks` / 10^`scale` seconds after 1970, for a scale of 3 or more. It is a Date if it is a whole
 * millisecond, and otherwise ISO 8601 text.
 */
export function timeLabel(ticks: bigint, scale: number): Date | string {
  const perMillisecond = 10n ** BigInt(scale - 3);
  const rest = ((ticks % perMillisecond) + perMillisecond) % perMillisecond;
  const date = new Date(Number((ticks - rest) / perMillisecond));
  if (rest === 0n || Number.isNaN(date.getTime())) return date;
  // One instant has one label, whether it was stored in microseconds or in nanoseconds.
  const digits = String(rest)
    .padStart(scale - 3, "0")
    .replace(/000$/, "");
  return date.toISOString().replace("Z", `${digits}Z`);
}
