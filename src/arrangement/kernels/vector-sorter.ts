import { newIntegers } from "../../core/buffers.js";
import type { Instance } from "./instance.js";
import type { Kept, Sorter } from "./sorter.js";

/** The sorter of assembly/sorting.ts. */
export class VectorSorter implements Sorter {
  private length = 0;

  constructor(private readonly instance: Instance) {}

  measure(
    list: Int32Array,
    rays: readonly number[],
    uppers: readonly number[],
    lowers: readonly number[],
  ): void {
    const { instance } = this;
    this.length = list.length;
    instance.load(list, rays);
    instance.put(uppers, instance.at.uppers);
    instance.put(lowers, instance.at.lowers);
    instance.wasm.measure(list.length, uppers.length);
    instance.look();
  }

  tally(of: "lows" | "highs", scale: number, buckets: number): Float64Array {
    this.instance.wasm.tally(this.length, of === "highs" ? 1 : 0, scale, buckets);
    return this.instance.histogram;
  }

  keep(least: number): Kept {
    const { wasm, at, doubles, integers } = this.instance;
    const count = wasm.keep(this.length, least);
    const list = newIntegers(count);
    if (count > 24) list.set(integers.subarray(at.list, at.list + count));
    else for (let i = 0; i < count; i++) list[i] = integers[at.list + i];
    return { list, above: doubles[at.results], crossing: doubles[at.results + 1] };
  }
}
