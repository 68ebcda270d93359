// Instances of the vector kernels, with views of their memory.
import { type Calls, instantiate } from "./wasm.js";

/** This mirrors `WIDTH` in assembly/memory.ts. */
export const MOST_DIMENSIONS = 16;

/** The kernels have 32-bit addresses, and a search takes some 100 bytes for each coordinate of its points. */
export const MOST_COORDINATES = 2 ** 24;

type Address =
  "HEAP" | "PLANES" | "ABOVE" | "CORNERS" | "SCALES" | "STALLED" | "WITNESS" | "RAYS" | "CHOSEN" | "VIEW";

type Kernel =
  | "reserve"
  | "screen"
  | "gatherWeights"
  | "measureCell"
  | "lowerCell"
  | "sieve"
  | "deepen"
  | "openRecords"
  | "openDigits"
  | "openRanks"
  | "rankAlong"
  | "searchGroup"
  | "walk"
  | "openBins"
  | "binRun"
  | "gather";

/** assembly/ describes each. */
type Exports = Record<Kernel, (...numbers: number[]) => number> &
  Record<"run" | "tallies" | "bins", WebAssembly.Global> & { memory: WebAssembly.Memory };

const NO_CALLS: Readonly<Calls> = {
  pulse() {},
  closeHeight: () => NaN,
  leave() {},
  writeDigits() {},
  consider: () => 0,
};

export class Kernels {
  readonly wasm: Exports;
  /** Whoever calls a kernel first sets what that may call out to. */
  readonly calls: Calls = { ...NO_CALLS };
  readonly at = {} as Record<Address, number>;
  /** The `id` of the points that it has a copy of. */
  holding = -1;
  /** While it calls out, nothing else may use it: a report of progress may start another job. */
  isBusy = false;
  bytes = new Uint8Array(0);
  integers = new Int32Array(0);
  singles = new Float32Array(0);
  doubles = new Float64Array(0);

  private constructor(exports: WebAssembly.Exports) {
    this.wasm = { ...exports } as unknown as Exports;
    for (const [name, value] of Object.entries(exports))
      if (value instanceof WebAssembly.Global) this.at[name as Address] = value.value;
    this.look();
  }

  static start(): Kernels | undefined {
    const exports = instantiate({
      pulse: () => kernels.whileBusy(kernels.calls.pulse),
      closeHeight: (corner, point) => kernels.calls.closeHeight(corner, point),
      leave: (...numbers) => kernels.whileBusy(() => kernels.calls.leave(...numbers)),
      writeDigits: (point, to) => kernels.whileBusy(() => kernels.calls.writeDigits(point, to)),
      consider: (t, i) => kernels.whileBusy(() => kernels.calls.consider(t, i)),
    });
    if (!exports) return undefined;
    const kernels: Kernels = new Kernels(exports);
    return kernels;
  }

  reserve(end: number): void {
    if (end < this.bytes.length) return;
    this.wasm.reserve(end);
    this.look();
  }

  /** Renews the views, if the memory has grown and so emptied them. */
  look(): void {
    if (this.bytes.length > 0) return;
    const { buffer } = this.wasm.memory;
    this.bytes = new Uint8Array(buffer);
    this.integers = new Int32Array(buffer);
    this.singles = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }

  private whileBusy<Result>(call: () => Result): Result {
    this.look();
    this.isBusy = true;
    try {
      return call();
    } finally {
      this.isBusy = false;
    }
  }
}

/** Each use has its own layout of the memory. */
type Use = "arrangement" | "records" | "bins";

/** Starting an instance takes as long as a small job, so the latest is kept: weakly, since it holds the user's sample. */
const latest = new Map<Use, WeakRef<Kernels>>();

/** Nothing where WebAssembly cannot start. */
export function kernelsFor(use: Use): Kernels | undefined {
  const last = latest.get(use)?.deref();
  if (last && !last.isBusy) {
    last.look();
    return last;
  }
  const kernels = Kernels.start();
  if (kernels) latest.set(use, new WeakRef(kernels));
  return kernels;
}
