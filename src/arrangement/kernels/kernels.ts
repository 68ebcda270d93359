import { Instance, MOST_DIMENSIONS } from "./instance.js";
import type { PointSet } from "../points.js";
import type { Sieve } from "./sieve.js";
import { PlainSorter, type Sorter } from "./sorter.js";
import { VectorSieve } from "./vector-sieve.js";
import { VectorSorter } from "./vector-sorter.js";
import { hasKernels } from "./wasm.js";

/** Tests turn the vector kernels off, to check them against the plain code; or only their walk, so that small tables go through cells. */
export const kernelSettings = { vector: true, walk: true };

/** The kernels' memory has 32-bit addresses, and the sieve adds weights in 32 bits. */
const MOST_RECORD_BYTES = 2 ** 29;
export const MOST_WEIGHT = 2 ** 31 - 1;
/** An instance's memory never shrinks, so one that is this much too large for the next job is let go. */
export const KEPT_BYTES = 2 ** 24;

interface Kernels {
  readonly instance: Instance;
  readonly sorter: Sorter;
  readonly sieve: Sieve;
}

/** One for each dimension, since a search with ties goes on in the dimension below. */
const kept: (Kernels | undefined)[] = [];

function vectorKernels(points: PointSet): Kernels | undefined {
  if (!kernelSettings.vector) return undefined;
  const { dimension, records } = points;
  let kernels = kept[dimension];
  if (kernels?.instance.holding === points.id && !kernels.instance.isBusy) return kernels;
  if (!hasKernels() || dimension > MOST_DIMENSIONS || records.byteLength > MOST_RECORD_BYTES)
    return undefined;
  if (!kernels || kernels.instance.isBusy || kernels.instance.bytes > KEPT_BYTES + 16 * records.byteLength) {
    const instance = new Instance();
    kernels = kept[dimension] = {
      instance,
      sorter: new VectorSorter(instance),
      sieve: new VectorSieve(instance),
    };
  }
  kernels.instance.hold(points);
  return kernels;
}

const plainSorters = new WeakMap<PointSet, PlainSorter>();

export function sorterOf(points: PointSet): Sorter {
  const sorter = vectorKernels(points)?.sorter ?? plainSorters.get(points);
  return sorter ?? plainSorters.set(points, new PlainSorter(points)).get(points)!;
}

/** The sieve, where the engine and the data allow it. */
export function sieveOf(points: PointSet): Sieve | undefined {
  return points.mostWeight <= MOST_WEIGHT ? vectorKernels(points)?.sieve : undefined;
}

/** The sieve, if it is to filter walks. It adds their weights in doubles. */
export function walkerOf(points: PointSet): Sieve | undefined {
  return kernelSettings.walk ? vectorKernels(points)?.sieve : undefined;
}
