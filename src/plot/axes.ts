// The axes of a panel: their scales, ticks and number formats, and where a value lies on them in pixels.
import { type Fragment, titleText } from "./spec.js";

/** "symlog" is log(1 + x), which has a place for zero. "utc" shows milliseconds as dates. */
export type ScaleType = "linear" | "log" | "symlog" | "utc";

/** The range of the values along an axis, and whether they are all whole numbers. */
export interface Extent {
  low: number;
  high: number;
  isWhole: boolean;
}

export interface Axis {
  type: ScaleType;
  /** The least and the greatest value that is drawn. */
  domain: [number, number];
  isWhole: boolean;
  /** In pixels. */
  length: number;
}

/** Pixels between the edge of a panel and what it shows. */
const PADDING = 12;
const PIXELS_PER_TICK = 55;

/** The ticks within each power of ten that a log axis may have, from the most to the fewest. */
const LEADING_DIGITS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/** The axis that holds some values. It is widened if they are all equal. */
export function axisOver(extent: Extent | undefined, type: ScaleType, length: number): Axis {
  const { low, high, isWhole } = extent ?? { low: 1, high: 1, isWhole: true };
  const margin = low < high ? 0 : Math.abs(low) / 10 || 1;
  return { type, domain: [low - margin, high + margin], isWhole: isWhole && low < high, length };
}

/** The function under which the values of a scale are evenly spaced. */
export function spacingOf(type: ScaleType): (value: number) => number {
  return type === "log" ? Math.log : type === "symlog" ? Math.log1p : (value) => value;
}

/** How many pixels along an axis a value lies. */
export function pixelsOn({ type, domain, length }: Axis): (value: number) => number {
  const spaced = spacingOf(type);
  const [low, high] = domain.map(spaced);
  return (value) => PADDING + ((spaced(value) - low) / (high - low)) * (length - 2 * PADDING);
}

/** A channel of position. Its axis has labels only if it has a title. */
export function position(field: string, axis: Axis, title: string | null): Fragment {
  const { type, domain } = axis;
  // Vega-Lite would wrap plain milliseconds in `datetime()`, whose argument Vega's interpreter takes for a year.
  const ends = type === "utc" ? { expr: JSON.stringify(domain) } : domain;
  return {
    field,
    type: type === "utc" ? "temporal" : "quantitative",
    scale: { type, domain: ends, nice: false, padding: PADDING },
    axis: {
      title: title && titleText(title),
      labels: title !== null,
      labelOverlap: "parity",
      ...ticksOf(axis),
    },
  };
}

/** The labels of an axis share one notation and, unless they span powers of ten, one number of decimals. */
function ticksOf({ type, domain, isWhole, length }: Axis): Fragment {
  const tickCount = Math.max(3, Math.round(length / PIXELS_PER_TICK));
  if (type === "utc") return { tickCount };
  const size = Math.max(...domain.map(Math.abs));
  const notation = (least: number): string => (size >= 1e9 || least < 1e-4 ? "e" : "f");
  // Years have no comma.
  const commas = size < 1e4 ? "" : ",";
  if (type === "linear")
    return { tickCount, format: commas + notation(size), ...(isWhole && { tickMinStep: 1 }) };

  const hasZero = type === "symlog" && domain[0] < 1;
  const [low, high] = [hasZero ? 1 : domain[0], domain[1]];
  const powers = logTicks(low, high, tickCount + 1);
  if (hasZero || powers.length >= 3 || high > 10 * low)
    return { values: hasZero ? [0, ...powers] : powers, format: `,~${notation(powers[0] ?? low)}` };
  const { values, decimals } = evenTicks(low, high, tickCount);
  return { values, format: notation(low) === "e" ? "~e" : `${commas}.${decimals}f` };
}

/** At most `most` round numbers, spread evenly on a log axis. */
function logTicks(low: number, high: number, most: number): number[] {
  const first = Math.floor(Math.log10(low));
  const exponents = Array.from({ length: Math.floor(Math.log10(high)) - first + 1 }, (_, i) => first + i);
  const ticks = (digits: number[], step: number): number[] =>
    exponents
      .filter((exponent) => exponent % step === 0)
      .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
      .filter((tick) => tick >= low && tick <= high);
  const choices = LEADING_DIGITS.map((digits) => ticks(digits, 1));
  return choices.find(({ length }) => length <= most) ?? ticks([1], Math.ceil(exponents.length / most));
}

/** At most `most` multiples of 1, 2 or 5 times a power of ten, for a log axis that is too short to bend. */
function evenTicks(low: number, high: number, most: number): { values: number[]; decimals: number } {
  const least = (high - low) / most;
  const step = logTicks(least, 9 * least, 3)[0];
  const first = Math.ceil(low / step);
  const values = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  return { values, decimals: Math.max(0, -Math.floor(Math.log10(step))) };
}
