// Sorts the rows of a plane into bins by their direction from a point, in one pass. The loop itself is in
// assembly/polar.ts.
import { type Sample, sizeOf, totalWeight } from "../../core/sample.js";
import { type Kernels, kernelsFor } from "../../arrangement/kernels/instances.js";
import type { View } from "./view.js";

/**
 * The rows of a plane by their direction from a small diamond around a view's centre. Bins are numbered as in a heap:
 * those from m to 2m - 1 divide the circle into m equal arcs, and bin b splits into 2b and 2b + 1. A row's direction
 * varies as the viewpoint moves about the diamond; this is its blur. Near rows have more blur, and go into wider
 * bins. From anywhere in the diamond, a row is seen strictly within `reach` arcs of its bin. The arrays are valid
 * until rows are next binned.
 */
export interface Bins {
  /** The number of narrowest bins. */
  readonly sectors: number;
  readonly reach: number;
  readonly ofRow: Int32Array;
  readonly weights: Int32Array;
  /** Each bin's sum of weight over distance, unless the diamond is a point. */
  readonly pulls: Float32Array;
  /**
   * Selects rows, as pairs of a row and its bin's share: the first row of each bin whose share is positive, and every
   * row of each bin whose share is negative. It overwrites `pulls`.
   */
  gather(shares: Int32Array): Int32Array;
}

/** The bins before this one hold the rows that have no sure direction. */
export const FIRST_ARC = 256;

/**
 * Moving the viewpoint by r turns a row at (x, y), at distance d, by r max(|x|, |y|) / d^2 quarter circles, to first
 * order. In any bin with an arc, higher orders add at most 7%; the rest of this factor covers single precision.
 */
const BLUR = 1.1;
/** Limits on the kernel's memory, which takes 16 bytes for each sector and 12 for each row. */
const MOST_SECTORS = 1 << 17;
const MOST_ROWS = 1 << 26;
/** The rows that are copied to the kernel at once. */
const RUN = 1024;

/** Narrower bins than these gain little: around a diamond because of its blur, and around a point because of the noise in their counts. */
const SECTORS_TIMES_RADIUS = 10;
const SECTORS_PER_ROOT_OF_SIZE = 32;

/** The kernels add weights in 32 bits. */
const MOST_WEIGHT = 2 ** 31 - 1;

/** Whether the vector kernels can bin a sample. Where they cannot, the engine takes it whole. */
export function canBin(sample: Sample): boolean {
  if (sample.columns.length !== 2 || sizeOf(sample) > MOST_ROWS) return false;
  return totalWeight(sample) <= MOST_WEIGHT && kernelsFor("bins") !== undefined;
}

/** The bins for the diamond of some radius, which is zero for a single point. */
export function binsOf(sample: Sample, view: View, radius: number): Bins {
  const n = sizeOf(sample);
  const wanted = Math.max(
    4 * FIRST_ARC,
    Math.min(
      radius > 0 ? SECTORS_TIMES_RADIUS / radius : SECTORS_PER_ROOT_OF_SIZE * Math.sqrt(n),
      MOST_SECTORS,
    ),
  );
  const sectors = 1 << Math.round(Math.log2(wanted));
  const { wasm, at } = kernelsFor("bins") as Kernels;
  wasm.openBins(sectors, n, RUN);
  const { buffer } = wasm.memory;

  new Float64Array(buffer, at.VIEW).set([...view.centre, ...view.matrix.flat()]);
  const coordinates = new Float64Array(buffer, wasm.run.value, 2 * RUN);
  const runWeights = new Int32Array(buffer, wasm.run.value + 16 * RUN, RUN).fill(1);
  // Bins that are narrower than the blur waste less at their ends.
  const reach = radius > 0 ? 2 : 1;
  const blur = ((BLUR * sectors) / (4 * reach)) * (radius + view.errorBound);
  for (let from = 0; from < n; from += RUN) {
    coordinates.set(sample.columns[0].subarray(from, from + RUN));
    coordinates.set(sample.columns[1].subarray(from, from + RUN), RUN);
    if (sample.weights) runWeights.set(sample.weights.subarray(from, from + RUN));
    wasm.binRun(from, Math.min(RUN, n - from), blur, +(radius > 0));
  }
  return {
    sectors,
    reach,
    ofRow: new Int32Array(buffer, wasm.bins.value, n),
    weights: new Int32Array(buffer, wasm.tallies.value, 2 * sectors),
    pulls: new Float32Array(buffer, wasm.tallies.value + 8 * sectors, 2 * sectors),
    gather(shares) {
      new Int32Array(buffer, wasm.tallies.value + 8 * sectors).set(shares);
      return new Int32Array(buffer, wasm.bins.value + 4 * n, 2 * wasm.gather(n));
    },
  };
}
