// Simplicial depth (Liu, 1990): the share of the closed simplices on d + 1 of the rows that hold the point.
import { InputError } from "../../core/errors.js";
import type { Points } from "../../core/sample.js";
import { sideWeights } from "../../depth/approximate/lines.js";
import type { Controls } from "../../depth/job.js";
import { counted } from "../../input/messages.js";
import type { CheckedTable } from "../../input/read.js";
import { Fan } from "./fan.js";
import { depthsInFrame } from "../../depth/point/depths.js";

/** The number of corners of a simplex, which the table must have rows for. */
export function checkCorners({ names, n }: CheckedTable): number {
  if (n > names.length) return names.length + 1;
  throw new InputError(
    "too-few",
    `Simplicial depth in ${counted(names.length, "column")} needs at least ${names.length + 1} rows, but there ${n === 1 ? "is" : "are"} ${n}.`,
  );
}

/** Exact, for one or two columns, in O(n log n) time for each point. It counts the simplices that miss the point. */
export function simplicialDepths(table: CheckedTable, queries: Points, controls: Controls): Float64Array {
  if (table.names.length > 2) {
    throw new InputError(
      "wrong-dimension",
      `Simplicial depth is exact for one or two columns, but got ${table.names.length}. ` +
        'Choose fewer with `columns`, or ask for `method: "approximate"` (--approximate).',
      { value: table.names.length },
    );
  }
  const choose = checkCorners(table) === 2 ? pairs : triples;
  const all = choose(table.n);
  return depthsInFrame(table, queries, controls, (job, wanted) => {
    if (job.dimension < 2) {
      // On a line, those are the simplices that lie wholly on one side.
      const column = job.frame.columns[job.frame.axes[0] ?? 0];
      const weights = Float64Array.from({ length: job.size }, (_, point) => job.points.weight(point));
      const sidesOf = sideWeights(column.subarray(0, job.size), weights);
      return Float64Array.from(
        wanted,
        (point) => sidesOf(column[point]).reduce((rest, side) => rest - choose(side), all) / all,
      );
    }
    const fan = new Fan(job.points, job.size);
    return Float64Array.from(wanted, (point, i) => {
      controls.meter.reach(i / wanted.length);
      fan.spreadFrom(point);
      return Math.max(0, all - missingTriangles(fan, table.n)) / all;
    });
  });
}

function pairs(count: number): number {
  return (count * (count - 1)) / 2;
}

function triples(count: number): number {
  return (pairs(count) * (count - 2)) / 3;
}

/** A triangle misses the centre if its corners fit in less than a half turn. Each is counted at its first ray. */
function missingTriangles({ count, upward, downward }: Fan, total: number): number {
  // The weight strictly to the left of the line at hand, and to its right.
  let [left, right] = [0, 0];
  for (let line = 0; line < count; line++) {
    left += upward[line];
    right += downward[line];
  }
  let missing = 0;
  for (let line = 0; line < count; line++) {
    // Outside the hull all miss. Saying so outright keeps that depth zero when the counts are too large to be exact.
    if (left === total || right === total) return triples(total);
    left -= upward[line];
    right -= downward[line];
    missing +=
      triples(left + upward[line]) - triples(left) + (triples(right + downward[line]) - triples(right));
    left += downward[line];
    right += upward[line];
  }
  return missing;
}
