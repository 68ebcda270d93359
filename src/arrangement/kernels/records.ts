// The copy of some whitened points in the memory of the vector kernels, as assembly/records.ts takes it.
import type { WholePoints } from "./digits.js";
import { type Kernels, kernelsFor, MOST_COORDINATES, MOST_DIMENSIONS } from "./instances.js";

/** For each point, its coordinates, a bound on the error of its heights, and its weight. Those with an `id` may be held already. */
export interface Records {
  readonly id?: number;
  readonly dimension: number;
  readonly records: Float64Array;
  /** With these, the kernels can settle ties in the plane. */
  readonly whole?: WholePoints;
}

/** Memory is `free` after the records. Nothing where the kernels cannot run, or cannot take the points. */
export function holdRecords(points: Records): { kernels: Kernels; free: number } | undefined {
  const { dimension: d, records, id = NaN } = points;
  const stride = d + 2;
  const kernels = d <= MOST_DIMENSIONS && records.length <= MOST_COORDINATES && kernelsFor("records");
  if (!kernels) return undefined;
  const free = (kernels.at.HEAP + records.byteLength + 31) & ~15;
  if (kernels.holding !== id) {
    let isWeighted = false;
    // Queries weigh nothing, and are never listed.
    for (let at = stride - 1; at < records.length; at += stride) isWeighted ||= records[at] > 1;
    kernels.reserve(free);
    kernels.doubles.set(records, kernels.at.HEAP / 8);
    kernels.wasm.openRecords(d, +isWeighted);
    kernels.holding = id;
  }
  return { kernels, free };
}
