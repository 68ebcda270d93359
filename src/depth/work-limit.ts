// Decides whether a job is run, tried for a few seconds, or refused.
import { InputError } from "../core/errors.js";
import type { Estimate, Extent } from "./estimates.js";
import type { Meter } from "./progress.js";

/** The default of `workLimit`, in seconds. */
export const DEFAULT_WORK_LIMIT = 3600;

interface Limits {
  readonly workLimit: number;
  readonly meter: Meter;
}

/** The most numbers in the equations of the flat that the rows span. Each takes some 20 bytes. */
const MOST_COEFFICIENTS = 2e7;

/** Refuses a sample that cannot even be made ready for the engine. */
export function checkSetup(
  { size, columns }: { readonly size: number; readonly columns: readonly Float64Array[] },
  _: Limits,
): void {
  if ((columns.length - size) * columns.length > MOST_COEFFICIENTS)
    throw new InputError(
      "too-large",
      `An exact result for ${columns.length} columns would not fit in memory.`,
    );
}

/** Runs some work, unless it is expected to pass the work limit. */
export function withinLimit<Result>(
  job: Extent & { readonly controls: Limits },
  { what, seconds }: Estimate,
  run: () => Result,
): Result {
  refuseIfTooLarge(what, job, seconds, job.controls.workLimit);
  return run();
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

function refuseIfTooLarge(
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
