import type { PointSet } from "../points.js";
import { type Calls, instantiate, NO_CALLS } from "./wasm.js";

type Address =
  | "RAYS"
  | "UPPERS"
  | "LOWERS"
  | "RESULTS"
  | "WORST"
  | "UNSETTLED"
  | "CHOSEN"
  | "records"
  | "list"
  | "histogram"
  | "scratch";

type Exports = Record<Address, WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  arrange(dimension: number, count: number): void;
  reserve(end: number): void;
  measure(m: number, rays: number): void;
  tally(m: number, ofHighs: number, scale: number, buckets: number): void;
  keep(m: number, least: number): number;
  sieve(...numbers: number[]): number;
  sieveEach(m: number, count: number): void;
  walk(...numbers: number[]): void;
};

/** This mirrors assembly/. */
export const MOST_DIMENSIONS = 16;
/** There is room for this many records after the point set's own. */
export const SPARE_RECORDS = 256;

/** One instance of the kernels, and views of its memory. It holds a copy of one point set at a time. */
export class Instance {
  readonly wasm: Exports;
  /** Whoever calls a kernel first sets what that may call out to. */
  readonly calls: Calls = { ...NO_CALLS };
  /** While it calls out, nothing else may use it. */
  isBusy = false;
  /** The `id` of the point set that it holds, and what the kernels need to know of that. */
  holding = -1;
  dimension = 0;
  count = 0;
  mostWeight = 0;

  doubles = new Float64Array(0);
  integers = new Int32Array(0);
  histogram = new Float64Array(0);
  chosen = new Int32Array(0);
  /** Places in `doubles`, but for the list's, which is in `integers`. */
  readonly at = { rays: 0, uppers: 0, lowers: 0, results: 0, records: 0, scratch: 0, list: 0 };

  constructor() {
    const { calls } = this;
    this.wasm = instantiate({
      pulse: () => this.whileBusy(calls.pulse),
      leave: (...numbers) => this.whileBusy(() => calls.leave(...numbers)),
      consider: (t, i) => this.whileBusy(() => calls.consider(t, i)),
    }) as Exports;
  }

  get bytes(): number {
    this.look();
    return this.doubles.byteLength;
  }

  hold({ id, dimension, records, stride, mostWeight }: PointSet): void {
    const { wasm, at } = this;
    this.holding = -1;
    this.dimension = dimension;
    this.count = Math.floor(records.length / stride);
    this.mostWeight = mostWeight;
    wasm.arrange(dimension, this.count + SPARE_RECORDS);
    at.rays = wasm.RAYS.value / 8;
    at.uppers = wasm.UPPERS.value / 8;
    at.lowers = wasm.LOWERS.value / 8;
    at.results = wasm.RESULTS.value / 8;
    at.records = wasm.records.value / 8;
    at.scratch = wasm.scratch.value / 8;
    at.list = wasm.list.value / 4;
    this.look();
    this.doubles.set(records, at.records);
    this.holding = id;
  }

  load(list: Int32Array, rays: readonly number[]): void {
    this.look();
    const { dimension: d, doubles, at } = this;
    this.integers.set(list, at.list);
    for (let from = 0, to = at.rays; from < rays.length; from += d, to += MOST_DIMENSIONS) {
      for (let i = 0; i < d; i++) doubles[to + i] = rays[from + i];
    }
  }

  put(values: readonly number[], at: number): void {
    const { doubles } = this;
    for (let i = 0; i < values.length; i++) doubles[at + i] = values[i];
  }

  /** Makes room for some doubles in the scratch, and returns the place of the first. */
  scratchFor(count: number): number {
    this.wasm.reserve(8 * (this.at.scratch + count));
    this.look();
    return this.at.scratch;
  }

  /** Renews the views, if the memory has grown and so emptied them. */
  look(): void {
    if (this.doubles.length > 0) return;
    const { buffer } = this.wasm.memory;
    this.doubles = new Float64Array(buffer);
    this.integers = new Int32Array(buffer);
    this.chosen = new Int32Array(buffer, this.wasm.CHOSEN.value, MOST_DIMENSIONS);
    this.histogram = new Float64Array(buffer, this.wasm.histogram.value);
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
