// The bootstrap of the median, as a worker runs it. Each replicate has its own seed, so it is the same however the
// work is split.
import { picked } from "../core/sample.js";
import { medianOfTable, type MedianOptions } from "../api/median.js";
import { controlsOf } from "../api/options.js";
import { checkInteger } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { type Random, randomIndex, seededRandom } from "../core/random.js";
import { bootstrapEstimate } from "../depth/estimates.js";
import { Job } from "../depth/job.js";
import type { Progress } from "../depth/progress.js";
import { trialOf } from "../depth/work-limit.js";
import { counted } from "../input/messages.js";
import type { CheckedTable } from "../input/read.js";

/**
 * Limits on memory: each replicate keeps a point, and the table that rows are drawn from has 4 bytes for each unit of
 * weight.
 */
export const MOST_REPLICATES = 1e6;
const MOST_DRAWS = 1e8;

/** The medians of the bootstrap replicates numbered `from` to `to - 1`, a column at a time. Logarithms stay so. */
export function resampledMedians(
  table: CheckedTable,
  options: MedianOptions & { from: number; to: number },
): Float64Array[] {
  const to = checkInteger(options.to, "to", 1, MOST_REPLICATES);
  const from = checkInteger(options.from, "from", 0, to - 1);
  const resample = resampler(table);
  const seeds = seededRandom(options.seed);
  for (let skipped = 0; skipped < from; skipped++) seeds();

  const medians = table.columns.map(() => new Float64Array(to - from));
  const { onProgress } = options;
  for (let i = 0; i < to - from; i++) {
    const { point } = medianOfTable(resample(seededRandom(seeds() * 2 ** 32)), {
      ...options,
      onProgress:
        onProgress && ((step) => onProgress({ ...step, fraction: (i + step.fraction) / (to - from) })),
    });
    point.forEach((x, c) => (medians[c][i] = x));
  }
  return medians;
}

/**
 * Refuses a bootstrap that would pass the work limit, and otherwise gives its expected seconds. If the estimate is over
 * the limit, replicates are timed until the trial ends.
 */
export function weighBootstrap(table: CheckedTable, options: MedianOptions & { replicates: number }): number {
  const replicates = checkInteger(options.replicates, "replicates", 1, MOST_REPLICATES);
  const job = Job.of(table, controlsOf(options));
  const estimate = bootstrapEstimate(job, replicates);
  if (estimate.seconds <= job.controls.workLimit) return estimate.seconds;

  const trial = trialOf(job, estimate);
  const resample = resampler(table);
  const random = seededRandom(options.seed);
  const started = performance.now();
  let expected: number | undefined;
  for (let done = 0; done < replicates && expected === undefined; done++) {
    const onProgress = ({ fraction }: Progress): void => {
      job.pulse();
      expected ??= trial((done + Math.floor(fraction)) / replicates);
    };
    medianOfTable(resample(random), { ...options, workLimit: Infinity, onProgress });
  }
  return expected ?? (performance.now() - started) / 1000;
}

/** Draws from the rows in sorted order, so that neither their order nor weights in place of repeats change a replicate. */
function resampler({ columns, weights, names, n }: CheckedTable): (random: Random) => CheckedTable {
  if (n > MOST_DRAWS) {
    const message = `A bootstrap can draw at most ${counted(MOST_DRAWS, "row")}, but the weights add up to ${n}.`;
    throw new InputError("too-large", message, { value: n });
  }
  const order = new Int32Array(columns[0].length).map((_, row) => row).sort(byValues(columns));
  const rowOfDraw = new Int32Array(n);
  let filled = 0;
  for (const row of order) rowOfDraw.fill(row, filled, (filled += weights?.[row] ?? 1));

  return (random) => {
    const counts = new Float64Array(order.length);
    for (let draw = 0; draw < n; draw++) counts[rowOfDraw[randomIndex(random, n)]]++;
    const drawn = order.filter((row) => counts[row] > 0);
    return {
      columns: columns.map((column) => picked(column, drawn)),
      weights: drawn.length < n ? picked(counts, drawn) : null,
      names,
      n,
      rowCount: drawn.length,
      rows: null,
      dropped: 0,
      unnamedWidth: null,
      weightless: null,
    };
  };
}

function byValues(columns: readonly Float64Array[]): (a: number, b: number) => number {
  return (a, b) => {
    for (const column of columns) if (column[a] !== column[b]) return column[a] - column[b];
    return 0;
  };
}
