import type { PointSet } from "./points.js";
import type { Sieve } from "./sieve.js";
import { PlainSorter, type Sorter } from "./sorter.js";
import { compiledKernels, MOST_DIMENSIONS, VectorKernels } from "./vector-kernels.js";

/** Tests turn the vector kernels off, to check them against the plain code; or only their walk, so that small tables go through cells. */
export const kernelSettings = { vector: true, walk: true };

/** The kernels' memory has 32-bit addresses, and the sieve adds weights in 32 bits. */
const MOST_RECORD_BYTES = 2 ** 29;
export const MOST_WEIGHT = 2 ** 31 - 1;
/** An instance's memory never shrinks, so one that is this much too large for the next job is let go. */
export const KEPT_BYTES = 2 ** 24;

/** One for each dimension, since a search with ties goes on in the dimension below. */
const instances: (VectorKernels | undefined)[] = [];
let isAvailable: boolean | undefined;

function vectorKernels(points: PointSet): VectorKernels | undefined {
  if (!kernelSettings.vector) return undefined;
  let kernels = instances[points.dimension];
  if (kernels?.holding === points.id && !kernels.isBusy) return kernels;
  isAvailable ??= compiledKernels() !== null;
  if (!isAvailable || points.dimension > MOST_DIMENSIONS || points.records.byteLength > MOST_RECORD_BYTES)
    return undefined;
  if (!kernels || kernels.isBusy || kernels.bytes > KEPT_BYTES + 16 * points.records.byteLength) {
    kernels = instances[points.dimension] = new VectorKernels(compiledKernels() as WebAssembly.Module);
  }
  kernels.hold(points);
  return kernels;
}

const plainSorters = new WeakMap<PointSet, PlainSorter>();

export function sorterOf(points: PointSet): Sorter {
  const sorter = vectorKernels(points) ?? plainSorters.get(points);
  return sorter ?? plainSorters.set(points, new PlainSorter(points)).get(points)!;
}

/** The sieve, where the engine and the data allow it. */
export function sieveOf(points: PointSet): Sieve | undefined {
  return points.mostWeight <= MOST_WEIGHT ? vectorKernels(points) : undefined;
}

/** The sieve, if it is to filter walks. It adds their weights in doubles. */
export function walkerOf(points: PointSet): Sieve | undefined {
  return kernelSettings.walk ? vectorKernels(points) : undefined;
}
