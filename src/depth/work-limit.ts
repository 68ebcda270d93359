import { InputError } from "../core/errors.js";
import { binomial } from "../arrangement/costs.js";

// With few points for their dimension, cells prune too little: it is quicker to walk all the hyperplanes that they span.

const MOST_CUT = 12;

/** Whether a median or a region is found by walking. That goes much further if the sieve filters the walk. */
export function walksForRegions(size: number, dimension: number, isFiltered: boolean): boolean {
  const most = isFiltered ? 400 * 70 ** (dimension - 2) : 60 * 25 ** (dimension - 2);
  return dimension > MOST_CUT || binomial(size, dimension) < most;
}

/** Whether a point's depth is found by walking. */
export function walksForDepth(size: number, dimension: number): boolean {
  return dimension > MOST_CUT || binomial(size, dimension - 1) < 30 * 8 ** (dimension - 2);
}

function walkingSeconds(size: number, rank: number): number {
  return 1e-9 * binomial(size, rank) * (20 + size);
}

/** The default of `workLimit`, in seconds. */
export const DEFAULT_WORK_LIMIT = 3600;

/** The distinct points of a sample, and the dimension that they span. */
export interface Extent {
  readonly size: number;
  readonly dimension: number;
}

// The estimates are fitted to normal data on one core, and are good to a factor of ten or so.

/** Seconds for the depth of one central point. */
export function depthSeconds({ size, dimension: d }: Extent): number {
  if (d <= 2) return 2e-8 * size;
  const walking = walkingSeconds(size, d - 1);
  return walksForDepth(size, d)
    ? walking
    : Math.min(walking, 4e-9 * (0.3 * d) ** (2.5 * d) * size ** (d / 2));
}

/** Seconds for a median: the search, and then a polytope whose vertices multiply with the dimension. */
export function medianSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  if (d <= 2) return 6e-7 * size;
  if (size === d + 1) return 1e-8 * d ** 6;
  const walking = 2 * walkingSeconds(size, d);
  const search = walksForRegions(size, d, true)
    ? walking
    : Math.min(walking, 3 * 4 ** (d - 2) * depthSeconds(extent));
  return search + 1e-7 * d ** 3 * Math.min(8 ** d, 2 ** d * binomial(size, d));
}

/** Seconds for a region halfway down. */
export function regionSeconds(extent: Extent): number {
  const { size, dimension: d } = extent;
  if (d <= 2 || size === d + 1) return d <= 2 ? 1e-6 * size : medianSeconds(extent);
  return (
    medianSeconds(extent) + Math.min(10 * walkingSeconds(size, d), 1e-7 * 7 ** d * size ** (0.7 * (d - 1)))
  );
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
      'Choose fewer columns or rows; ask for `method: "approximate"` (--approximate), which serves medians, depths ' +
      "and outliers; give a median a `timeLimit` (--time-limit); or raise `workLimit` (--work-limit), in seconds; Infinity lifts it.",
    { value: seconds },
  );
}
