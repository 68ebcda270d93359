import { InputError } from "../core/errors.js";
import { binomial } from "../cutting/costs.js";
import { T } from "./tune.js";

/** Whether to walk all the hyperplanes that `rank` of the points span, instead of cutting the directions into cells. */
export function prefersWalking(size: number, dimension: number, rank: number): boolean {
  return dimension > 12 || binomial(size, rank) < T.walk * 60 * 20 ** (dimension - 2);
}

/** The default of `workLimit`, in seconds. */
export const DEFAULT_WORK_LIMIT = 3600;

/** The distinct points of a sample, and the dimension that they span. */
export interface Extent {
  readonly size: number;
  readonly dimension: number;
}

/** Rough seconds for the depth of one central point. */
export function depthSeconds({ size, dimension: d }: Extent): number {
  if (d <= 2) return 2e-8 * size;
  const walking = 1e-9 * binomial(size, d - 1) * (40 + 2 * size);
  return prefersWalking(size, d, d - 1)
    ? walking
    : Math.min(walking, 5e-9 * (0.3 * d) ** (2 * d) * size ** (d / 2));
}

/** Rough seconds for a median. */
export function medianSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  if (d <= 2) return 5e-7 * size;
  const walking = 1e-9 * binomial(size, d) * (40 + 2 * size);
  const search = prefersWalking(size, d, d) ? walking : Math.min(walking, 4 * depthSeconds(extent));
  return search + 1e-5 * Math.min(8 ** d, binomial(size, d) ** 1.5);
}

/** Rough seconds for a region halfway down. */
export function regionSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  return d <= 2 ? 1e-6 * size : medianSeconds(extent) + 1e-7 * 4 ** d * size ** (0.55 * (d - 1));
}

function spoken(seconds: number): string {
  const [unit, length] = (
    [
      ["years", 31_557_600],
      ["days", 86_400],
      ["hours", 3600],
      ["minutes", 60],
    ] as const
  ).find(([, length]) => seconds >= 2 * length) ?? ["seconds", 1];
  return seconds > 3e10
    ? "over a thousand years"
    : `about ${Number((seconds / length).toPrecision(1))} ${unit}`;
}

export function refuseIfTooLarge(
  what: string,
  { size, dimension }: Extent,
  seconds: number,
  workLimit: number,
): void {
  if (seconds <= workLimit) return;
  throw new InputError(
    "too-large",
    `The exact ${what} of ${size} distinct rows in ${dimension} dimensions would take ${spoken(seconds)}. ` +
      'Choose fewer columns or rows, ask for `method: "approximate"` (--approximate; medians and depths), ' +
      "or raise `workLimit` (--work-limit), in seconds; Infinity lifts it.",
    { value: seconds },
  );
}
