// Tells the user when a job will be long, or has run far past its estimate. It never stops one.
import type { Analysis } from "../../batch/results.js";
import { spokenTime } from "../../depth/work-limit.js";

/** A job that is expected to take more seconds than this is announced. */
const LONG = 30;
/** Nothing is said for this many seconds, in which a job that was overestimated often ends. */
const GRACE = 2;
/** A job has overrun after this many times its estimate, and at least this many seconds. */
const OVERRUN_FACTOR = 4;
const LEAST_OVERRUN = 10;

const QUICKER: Record<Analysis, string> = {
  median: "--approximate, --time-limit, or fewer --columns",
  depth: "--approximate, --notion mahalanobis, fewer points with --at, or fewer --columns",
  contours: "fewer or lower --levels, or fewer --columns",
  bagplot: "fewer rows",
  outliers: "--rule distance, --approximate, or fewer --columns",
  bootstrap: "fewer --replicates, or fewer --columns",
};

export class Forecast {
  private expected: number | undefined;
  private isAnnounced = false;
  private hasOverrun = false;
  private readonly quicker: string;

  constructor(
    analysis: Analysis,
    isApproximate: boolean,
    private readonly onNote: (text: string) => void,
  ) {
    this.quicker = `Quicker choices: ${isApproximate ? "fewer rows, or fewer --columns" : QUICKER[analysis]}.`;
  }

  /** Takes the latest estimate for the whole job, in seconds on one core. */
  expect(seconds: number): void {
    this.expected = seconds;
  }

  /** Says what is due after so many seconds. Each thing is said once. */
  review(elapsed: number): void {
    const { expected, quicker } = this;
    if (elapsed < GRACE) return;
    if (!this.isAnnounced && expected !== undefined && expected > LONG) {
      this.isAnnounced = true;
      this.onNote(`This is expected to take ${spokenTime(expected)} on one core. ${quicker}`);
    }
    if (!this.hasOverrun && elapsed > Math.max(LEAST_OVERRUN, OVERRUN_FACTOR * (expected ?? 0))) {
      this.hasOverrun = true;
      this.onNote(`This is taking much longer than expected, and will carry on. ${quicker}`);
    }
  }
}
