// Decides whether a job is run, tried for a few seconds, or refused.
import { InputError } from "../core/errors.js";
import { maxNorm } from "../core/numeric/linear-algebra.js";
import { whiten } from "../core/numeric/whitening.js";
import { depthSeconds, eliminationSeconds, type Estimate, type Extent } from "./estimates.js";
import type { Meter } from "./progress.js";

/** The default of `workLimit`, in seconds. */
export const DEFAULT_WORK_LIMIT = 3600;

/** The seconds for which a job is tried if its estimate is over the limit, but may be wrong. */
const TRIAL_SECONDS = 3;
/** The most numbers in the equations of the flat that the rows span. With more, a default heap runs out. */
const MOST_COEFFICIENTS = 2e7;
/** The rank of a wide table is judged from this many of its rows and columns. */
const RANK_PROBE = 200;

const USUAL_ADVICE =
  'Choose fewer columns or rows; ask for `method: "approximate"` (--approximate), which serves medians, depths ' +
  "and outliers; give a median a `timeLimit` (--time-limit)";

interface Limits {
  readonly workLimit: number;
  readonly meter: Meter;
}

/** A sample, and the limits of the job that is done on it. */
export interface Limited extends Extent {
  readonly controls: Limits;
}

/**
 * Runs some work unless it would pass the work limit. If its estimate says so but may be wrong, it is tried: it is
 * refused only if it has neither finished in a few seconds, nor shown a pace that would finish within the limit.
 * Once accepted it is never stopped, and the work inside it is not judged again.
 */
export function withinLimit<Result>(job: Limited, estimate: Estimate, run: () => Result): Result {
  const { meter, workLimit } = job.controls;
  if (meter.isJudged) return run();
  if (estimate.seconds <= workLimit) return meter.judged(estimate.seconds, undefined, run);
  const trial = trialOf(job, estimate);
  let refused: unknown;
  const look = (share: number): number | undefined => {
    try {
      return trial(share);
    } catch (error) {
      throw (refused = error);
    }
  };
  try {
    return meter.judged(undefined, look, run);
  } catch (error) {
    // The step that was interrupted may have put its own name to the refusal.
    throw refused ?? error;
  }
}

/**
 * The look at a job that is on trial, to be taken at each pulse. It throws the refusal, or gives the seconds that the
 * job is then expected to take, or nothing while the trial lasts.
 */
export function trialOf(job: Limited, estimate: Estimate): (share: number) => number | undefined {
  const { workLimit } = job.controls;
  const length = Math.min(TRIAL_SECONDS, workLimit);
  if (estimate.least > length) throw refusal(job, estimate);
  const started = performance.now();
  // The pace is that of the second half, since the first pays for compiling and may race through easy parts.
  let halfway = { seconds: 0, share: 0 };
  return (share) => {
    const seconds = (performance.now() - started) / 1000;
    if (seconds <= length / 2) halfway = { seconds, share };
    if (seconds <= length) return undefined;
    const pace = estimate.isSteady ? (share - halfway.share) / (seconds - halfway.seconds) : 0;
    if (!(pace > 0)) throw refusal(job, estimate);
    const expected = seconds + (1 - share) / pace;
    if (expected > workLimit) throw refusal(job, { ...estimate, seconds: expected });
    return expected;
  };
}

/** Refuses a sample that is too wide even to be made ready for the engine, which could not be interrupted. */
export function checkSetup(
  { size, columns }: { readonly size: number; readonly columns: readonly Float64Array[] },
  { workLimit }: Limits,
): void {
  const width = columns.length;
  if ((width - size) * width > MOST_COEFFICIENTS) {
    const message =
      `An exact result for ${size} distinct rows of ${width} columns would not fit in memory. ` +
      'Choose fewer columns, or ask for `method: "approximate"` (--approximate). If rows and columns are swapped, transpose the table.';
    throw new InputError("too-large", message, { value: width });
  }
  if (workLimit === Infinity || eliminationSeconds(Math.min(size - 1, width)) <= TRIAL_SECONDS) return;
  const rank = probedRank(columns, size);
  if (eliminationSeconds(rank) <= TRIAL_SECONDS) return;
  const extent = { size, dimension: rank < RANK_PROBE - 1 ? rank : Math.min(size - 1, width) };
  const seconds = eliminationSeconds(extent.dimension) + depthSeconds(extent);
  if (seconds > workLimit) throw refusal(extent, { what: "exact analysis", seconds, least: seconds });
}

/** No more than the dimension that the rows span. */
function probedRank(columns: readonly Float64Array[], size: number): number {
  const count = Math.min(size, RANK_PROBE);
  const probe = columns.slice(0, RANK_PROBE).map((column) => {
    const values = Float64Array.from({ length: count }, (_, i) => column[Math.floor((i * size) / count)]);
    const unit = maxNorm(values) || 1;
    return values.map((value) => value / unit);
  });
  const noise = new Float64Array(probe.length).fill(Number.EPSILON);
  return whiten(probe, new Float64Array(count).fill(1 / count), noise).forms.length;
}

function refusal(
  { size, dimension }: Extent,
  { what, seconds, advice = USUAL_ADVICE }: Estimate,
): InputError {
  return new InputError(
    "too-large",
    `The ${what} of ${size} distinct rows in ${dimension} dimensions would take ${spokenTime(seconds)}. ` +
      `${advice}; or raise \`workLimit\` (--work-limit), in seconds; Infinity lifts it.`,
    { value: seconds },
  );
}

/** A time to one digit: "about 3 hours". */
export function spokenTime(seconds: number): string {
  const [unit, length] = (
    [
      ["years", 31_557_600],
      ["days", 86_400],
      ["hours", 3600],
      ["minutes", 60],
    ] as const
  ).find(([, length]) => seconds >= 2 * length) ?? ["seconds", 1];
  return seconds < 3e10
    ? `about ${Number((seconds / length).toPrecision(1))} ${unit}`
    : "over a thousand years";
}
