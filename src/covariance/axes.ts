// Each column's own centre and scale, and the least variance that its ties allow.
import { inner } from "../core/numeric/flat-vectors.js";
import { columnMedians, weightedQuantile } from "../core/numeric/order-statistics.js";
import { seededRandom } from "../core/random.js";
import { picked, totalWeight } from "../core/sample.js";
import { type DistinctRows, drawRows } from "./distinct-rows.js";
import { NORMAL_MAD } from "./distributions.js";

/** A column in standard units, `(value - origin) / unit`. The unit may be negative. */
export interface Axis {
  /** The column's place in the table. */
  readonly column: number;
  readonly origin: number;
  readonly unit: number;
  /** The least variance that the column may have, given the axes before it, in standard units. */
  readonly floor: number;
}

/** This many rows fix a column's centre and scale to about 2%, which is all that standard units need. */
const ENOUGH_ROWS = 4096;

/** A standard value is cut off here, so that sums of squares stay finite. */
const FARTHEST = 1e140;

/** The floor, in squared steps. A step is then 2.24 deviations, just inside the usual 97.5% limit for one column. */
const STEP_VARIANCE = 1 / 5;

/** The floor falls once under this share of the rows differ from the usual value, since those rows are then rare. */
const RARE = 0.02;
/** The floor, in squared steps, when a single row differs: it lies ten deviations out. */
const LONE_VARIANCE = 1 / 100;

export function standardValue({ origin, unit }: Axis, value: number): number {
  const standard = 2 * ((value / 2 - origin / 2) / unit);
  return Math.abs(standard) <= FARTHEST ? standard : Math.sign(standard) * FARTHEST;
}

/**
 * An axis for each column that varies. The coarsest come first, so that a rating's floor does not hide how closely
 * a finely measured column follows it. `rowWeight` is the weight of one observation.
 */
export function axesOf({ columns, weights }: DistinctRows, total: number, rowWeight: number): Axis[] {
  const draw = weights.length > ENOUGH_ROWS && drawRows(weights, total, ENOUGH_ROWS, seededRandom());
  return columns
    .flatMap((values, column) => {
      const scale =
        (draw && scaleOf(picked(values, draw.rows), draw.weights, 1)) || scaleOf(values, weights, rowWeight);
      return scale ? [{ column, ...scale }] : [];
    })
    .sort((a, b) => Math.fround(b.floor) - Math.fround(a.floor));
}

/** A value counts as at most this many deviations in a steadied unit. */
const WINSORIZED = 2.5;

/**
 * The axis with a unit that is less noisy than the median absolute deviation: the root mean square of the winsorised
 * values. It matters only where the units themselves shape the covariance, as they do when it is shrunk.
 */
export function steadied(axis: Axis, { columns, weights }: DistinctRows, total: number): Axis {
  const squares = columns[axis.column].map((value) =>
    Math.min(standardValue(axis, value) ** 2, WINSORIZED ** 2),
  );
  const variance = Math.max(inner(squares, weights) / total, axis.floor);
  return { ...axis, unit: Math.min(axis.unit * Math.sqrt(variance), Number.MAX_VALUE), floor: 0 };
}

/**
 * Half of the rows can share one value of a rating or a 0/1 column, and would have no variance. So ties at the median
 * set a step: how far one must go to find as many rows again, or half of the others. `null` for a constant column.
 */
function scaleOf(
  values: Float64Array,
  weights: Float64Array,
  rowWeight: number,
): Omit<Axis, "column"> | null {
  const total = totalWeight({ columns: [values], weights });
  const origin = weightedQuantile(values, weights, total / 2);
  // Halves, so that no difference overflows.
  const offsets = values.map((value) => Math.abs(value / 2 - origin / 2));
  let tied = 0;
  for (let i = 0; i < offsets.length; i++) if (offsets[i] === 0) tied += weights[i];
  if (tied === total) return null;

  const others = total - tied;
  const step = weightedQuantile(offsets, weights, tied + Math.min(tied, others / 2));
  const spread = columnMedians({ columns: [offsets], weights })[0] / NORMAL_MAD;
  const commonness = Math.min(1, (others - 1) / total / RARE);
  const variance = tied > rowWeight ? Math.max(LONE_VARIANCE, STEP_VARIANCE * commonness) : 0;
  const unit = Math.max(spread, step * Math.sqrt(variance)) || step;
  return { origin, unit: Math.min(2 * unit, Number.MAX_VALUE), floor: variance * (step / unit) ** 2 };
}
