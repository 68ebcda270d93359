// The bridge to the WebAssembly in assembly/.
import { newIntegers } from "../core/buffers.js";

import type { Patch, Visitor } from "./arrangement.js";
import type { Candidates } from "./candidates.js";
import type { Cell } from "./cell.js";
import { type Cone, EXACT_HALVINGS } from "./cone.js";
import type { PointSet } from "./points.js";
import type { Leftover, Route, Sieve, Sieved, SieveTerms } from "./sieve.js";
import type { Kept, Sorter } from "./sorter.js";
import { wasmBytes } from "./wasm-bytes.js";

type Address =
  | "RAYS"
  | "UPPERS"
  | "LOWERS"
  | "RESULTS"
  | "WORST"
  | "UNSETTLED"
  | "records"
  | "list"
  | "histogram"
  | "scratch"
  | "CHOSEN";

type Exports = Record<Address, WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  arrange(dimension: number, count: number): void;
  measure(m: number, rays: number): void;
  tally(m: number, ofHighs: number, scale: number, buckets: number): void;
  keep(m: number, least: number): number;
  sieve(...numbers: number[]): number;
  sieveEach(m: number, count: number): void;
  walk(...numbers: number[]): void;
  reserve(end: number): void;
};

// These mirror assembly/.
export const MOST_DIMENSIONS = 16;
const ROUTE_BYTES = 64;
const MOST_ROUTES = 4096;

const MOST_RIVALS = 256;
const NO_ROUTES: readonly Route[] = [];

let compiled: WebAssembly.Module | null | undefined;

/** `null` if the engine lacks WebAssembly or its vector instructions, or forbids them. */
export function compiledKernels(): WebAssembly.Module | null {
  try {
    return (compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(wasmBytes), (char) => char.charCodeAt(0)),
    ));
  } catch {
    return null;
  }
}

/** What the kernels call out to. assembly/ describes each. */
interface Calls {
  pulse(): void;
  leave(...numbers: number[]): void;
  consider(t: number, i: number): number;
}

export function instantiate(
  module: WebAssembly.Module,
  { pulse, leave, consider }: Calls = { pulse() {}, leave() {}, consider: () => 0 },
): WebAssembly.Exports {
  return new WebAssembly.Instance(module, { pulse: { pulse }, groups: { leave }, walk: { consider } })
    .exports;
}

/** One instance of the kernels, which holds a copy of one point set at a time. */
export class VectorKernels implements Sorter, Sieve {
  /** The `id` of the point set that it holds. */
  holding = -1;
  /** While it calls out, nothing else may use it. */
  isBusy = false;
  private readonly wasm: Exports;
  private doubles = new Float64Array(0);
  private integers = new Int32Array(0);
  private histogram = new Float64Array(0);
  private chosen = new Int32Array(0);
  /** Places in `doubles`, but for the list's, which is in `integers`. */
  private readonly at = { rays: 0, uppers: 0, lowers: 0, results: 0, records: 0, scratch: 0, list: 0 };
  private dimension = 0;
  private length = 0;
  /** The number of the first record after the point set's own, and the weight of such a record. */
  private firstRival = 0;
  private rivalWeight = 0;
  private cell!: Pick<Cell, "cone" | "list" | "above">;
  private leave: Calls["leave"] = () => {};
  private pulse = (): void => {};
  private consider: Calls["consider"] = () => 0;

  constructor(module: WebAssembly.Module) {
    this.wasm = instantiate(module, {
      pulse: () => this.whileBusy(this.pulse),
      leave: (...numbers) => this.leave(...numbers),
      consider: (t, i) => this.whileBusy(() => this.consider(t, i)),
    }) as Exports;
  }

  private whileBusy<Result>(call: () => Result): Result {
    this.isBusy = true;
    try {
      return call();
    } finally {
      this.isBusy = false;
    }
  }

  get bytes(): number {
    return this.doubles.byteLength;
  }

  hold({ id, dimension, records, stride, mostWeight }: PointSet): void {
    const { wasm } = this;
    this.holding = -1;
    this.firstRival = Math.floor(records.length / stride);
    this.rivalWeight = 2 ** (32 - Math.clz32(mostWeight));
    wasm.arrange(dimension, this.firstRival + MOST_RIVALS);
    this.look();
    this.doubles.set(records, wasm.records.value / 8);
    Object.assign(this.at, {
      rays: wasm.RAYS.value / 8,
      uppers: wasm.UPPERS.value / 8,
      lowers: wasm.LOWERS.value / 8,
      results: wasm.RESULTS.value / 8,
      records: wasm.records.value / 8,
      scratch: wasm.scratch.value / 8,
      list: wasm.list.value / 4,
    });
    this.dimension = dimension;
    this.holding = id;
  }

  measure(
    list: Int32Array,
    rays: readonly number[],
    uppers: readonly number[],
    lowers: readonly number[],
  ): void {
    this.load(list, rays);
    this.put(uppers, this.at.uppers);
    this.put(lowers, this.at.lowers);
    this.wasm.measure(list.length, uppers.length);
    this.look();
  }

  tally(of: "lows" | "highs", scale: number, buckets: number): Float64Array {
    this.wasm.tally(this.length, of === "highs" ? 1 : 0, scale, buckets);
    return this.histogram;
  }

  keep(least: number): Kept {
    const { at, doubles, integers } = this;
    const count = this.wasm.keep(this.length, least);
    const list = newIntegers(count);
    if (count > 24) list.set(integers.subarray(at.list, at.list + count));
    else for (let i = 0; i < count; i++) list[i] = integers[at.list + i];
    return { list, above: doubles[at.results], crossing: doubles[at.results + 1] };
  }

  open(cell: Pick<Cell, "cone" | "list" | "above">, rivals: Candidates = []): number {
    this.cell = cell;
    this.load(cell.list, cell.cone.rays);
    const { dimension: d, doubles, integers, at, firstRival, rivalWeight } = this;
    const count = Math.min(rivals.length / (d + 1), MOST_RIVALS, 2 ** 31 / rivalWeight - 1);
    for (let i = 0, to = at.records + firstRival * (d + 2); i < count; i++) {
      for (let j = 0; j <= d; j++) doubles[to++] = rivals[i * (d + 1) + j];
      doubles[to++] = rivalWeight;
      integers[at.list + this.length++] = firstRival + i;
    }
    return firstRival;
  }

  ask(heights: readonly number[], omitted: number, terms: SieveTerms): Sieved {
    const { doubt, limit, tolerance, scouting, scoutsOnly, shortList, pulse } = terms;
    const { cone, above } = this.cell;
    const { wasm } = this;
    this.pulse = pulse;
    this.put(heights, this.at.uppers);
    const halvings = EXACT_HALVINGS - cone.halvings;
    const stalls = 2 * this.dimension;
    const count = wasm.sieve(
      this.length,
      above,
      doubt,
      omitted,
      limit,
      tolerance,
      scouting,
      +scoutsOnly,
      halvings,
      shortList,
      stalls,
      this.rivalWeight,
    );
    this.look();
    const least = this.doubles[this.at.results];
    const worst = least < limit && scouting > 0 ? this.routes(wasm.WORST.value, 1)[0].steps : undefined;
    if (count === 0) return { least, worst, unsettled: NO_ROUTES };
    return {
      least,
      worst,
      unsettled: count > MOST_ROUTES ? undefined : this.routes(wasm.UNSETTLED.value, count),
    };
  }

  askEach(
    { rays }: Cone,
    list: Int32Array,
    points: Int32Array,
    limits: Int32Array,
    most: number,
    pulse: () => void,
  ): Leftover[] {
    this.load(list, rays);
    this.pulse = pulse;
    const asked = 2 * this.scratchFor(points.length);
    for (let i = 0; i < points.length; i++) {
      this.integers[asked + 2 * i] = points[i];
      this.integers[asked + 2 * i + 1] = limits[i];
    }
    const leftovers: Leftover[] = [];
    const counts = new Int32Array(points.length);
    this.leave = (place, route, depth, from, m, above) => {
      this.look();
      const steps = new Uint8Array(this.integers.buffer, route, depth).slice();
      const own = newIntegers(m);
      own.set(this.integers.subarray(from / 4, from / 4 + m));
      leftovers.push({ place, steps, list: own, above });
      if (++counts[place] < most) return;
      limits[place] = this.integers[asked + 2 * place + 1];
      this.integers[asked + 2 * place + 1] = 0;
    };
    this.wasm.sieveEach(list.length, points.length);
    this.look();
    for (let i = 0; i < points.length; i++)
      if (counts[i] < most) limits[i] = this.integers[asked + 2 * i + 1];
    return leftovers.splice(0);
  }

  walk(
    { cone, list, above, first }: Patch,
    visitor: Visitor,
    consider: (chosen: Int32Array, t: number, i: number) => void,
  ): void {
    const { dimension: d, wasm } = this;
    const { pivot, floor, candidates } = visitor;
    const walls = cone ? d : 0;
    this.load(list, []);
    let at = this.scratchFor(walls * (d + 1) + candidates.length);
    for (let j = 0; j < walls; j++) {
      for (let i = 0; i < d; i++) this.doubles[at++] = cone!.walls[j * d + i];
      this.doubles[at++] = 0;
    }
    this.put(candidates, at);
    this.pulse = visitor.pulse;
    this.consider = (t, i) => {
      this.look();
      consider(this.chosen, t, i);
      return visitor.limit - above;
    };
    const [from, to] = pivot === undefined ? [first ?? 0, first ?? list.length - d] : [-1, -1];
    wasm.walk(
      list.length,
      pivot ?? -1,
      from,
      to,
      walls,
      candidates.length / (d + 1),
      visitor.limit - above,
      floor - above,
    );
  }

  /** Makes room for some doubles in the scratch, and returns the place of the first. */
  private scratchFor(count: number): number {
    this.wasm.reserve(8 * (this.at.scratch + count));
    this.look();
    return this.at.scratch;
  }

  private routes(address: number, count: number): Route[] {
    const words = newIntegers((count * ROUTE_BYTES) / 4);
    words.set(this.integers.subarray(address / 4, address / 4 + words.length));
    const routes: Route[] = [];
    for (let at = 0; at < words.length; at += ROUTE_BYTES / 4) {
      const steps = new Uint8Array(words.buffer, words.byteOffset + 4 * at + 1, words[at] & 255);
      routes.push({ steps, above: words[at + ROUTE_BYTES / 4 - 1] });
    }
    return routes;
  }

  private load(list: Int32Array, rays: readonly number[]): void {
    this.look();
    const { dimension: d, doubles, at } = this;
    this.length = list.length;
    this.integers.set(list, at.list);
    for (let from = 0, to = at.rays; from < rays.length; from += d, to += MOST_DIMENSIONS) {
      for (let i = 0; i < d; i++) doubles[to + i] = rays[from + i];
    }
  }

  private put(values: readonly number[], at: number): void {
    const { doubles } = this;
    for (let i = 0; i < values.length; i++) doubles[at + i] = values[i];
  }

  /** Growing the memory empties the views of it. */
  private look(): void {
    if (this.doubles.length > 0) return;
    const { buffer } = this.wasm.memory;
    this.doubles = new Float64Array(buffer);
    this.integers = new Int32Array(buffer);
    this.chosen = new Int32Array(buffer, this.wasm.CHOSEN.value, MOST_DIMENSIONS);
    this.histogram = new Float64Array(buffer, this.wasm.histogram.value);
  }
}
