import { newIntegers } from "../../core/buffers.js";
import type { Patch, Visitor } from "../walk/walk.js";
import type { Candidates } from "../candidates.js";
import type { Cell } from "../cell.js";
import { type Cone, EXACT_HALVINGS } from "../cone.js";
import { type Instance, SPARE_RECORDS } from "./instance.js";
import type { Leftover, Route, Sieve, Sieved, SieveTerms } from "./sieve.js";

// These mirror assembly/.
const ROUTE_BYTES = 64;
const MOST_ROUTES = 4096;

const NO_ROUTES: readonly Route[] = [];

/** The sieve of assembly/sieve.ts, groups.ts and walk.ts. */
export class VectorSieve implements Sieve {
  private cell!: Pick<Cell, "cone" | "list" | "above">;
  /** The length of its list, with the rivals. */
  private length = 0;
  private rivalWeight = 0;

  constructor(private readonly instance: Instance) {}

  open(cell: Pick<Cell, "cone" | "list" | "above">, rivals: Candidates = []): number {
    this.instance.load(cell.list, cell.cone.rays);
    const { dimension: d, count: firstRival, mostWeight, doubles, integers, at } = this.instance;
    this.cell = cell;
    this.length = cell.list.length;
    this.rivalWeight = 2 ** (32 - Math.clz32(mostWeight));
    const count = Math.min(rivals.length / (d + 1), SPARE_RECORDS, 2 ** 31 / this.rivalWeight - 1);
    for (let i = 0, to = at.records + firstRival * (d + 2); i < count; i++) {
      for (let j = 0; j <= d; j++) doubles[to++] = rivals[i * (d + 1) + j];
      doubles[to++] = this.rivalWeight;
      integers[at.list + this.length++] = firstRival + i;
    }
    return firstRival;
  }

  ask(heights: readonly number[], omitted: number, terms: SieveTerms): Sieved {
    const { doubt, limit, tolerance, scouting, scoutsOnly, shortList, pulse } = terms;
    const { cone, above } = this.cell;
    const { instance } = this;
    const { wasm, at } = instance;
    instance.calls.pulse = pulse;
    instance.put(heights, at.uppers);
    const halvings = EXACT_HALVINGS - cone.halvings;
    const stalls = 2 * cone.dimension;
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
    instance.look();
    const least = instance.doubles[at.results];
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
    const { instance } = this;
    instance.load(list, rays);
    const asked = 2 * instance.scratchFor(points.length);
    const limitAt = (place: number): number => asked + 2 * place + 1;
    for (let i = 0; i < points.length; i++) {
      instance.integers[asked + 2 * i] = points[i];
      instance.integers[limitAt(i)] = limits[i];
    }
    const leftovers: Leftover[] = [];
    const counts = new Int32Array(points.length);
    instance.calls.pulse = pulse;
    instance.calls.leave = (place, route, depth, from, m, above) => {
      const { integers } = instance;
      const steps = new Uint8Array(integers.buffer, route, depth).slice();
      leftovers.push({ place, steps, list: this.copied(from, m), above });
      // Nothing more is done for a point whose limit is zero.
      if (++counts[place] === most) [limits[place], integers[limitAt(place)]] = [integers[limitAt(place)], 0];
    };
    instance.wasm.sieveEach(list.length, points.length);
    instance.look();
    for (let i = 0; i < points.length; i++) if (counts[i] < most) limits[i] = instance.integers[limitAt(i)];
    return leftovers.splice(0);
  }

  walk(
    { cone, list, above, first }: Patch,
    visitor: Visitor,
    consider: (chosen: Int32Array, t: number, i: number) => void,
  ): void {
    const { instance } = this;
    const { dimension: d, calls } = instance;
    const { pivot, floor } = visitor;
    const m = list.length;
    // A cone lets so few hyperplanes through that it would cost more to carry many candidates along than they spare.
    const candidates = cone && visitor.candidates.length > 2 * m * (d + 1) ? [] : visitor.candidates;
    const walls = cone ? d : 0;
    instance.load(list, []);
    let at = instance.scratchFor(walls * (d + 1) + candidates.length);
    for (let j = 0; j < walls; j++) {
      for (let i = 0; i < d; i++) instance.doubles[at++] = cone!.walls[j * d + i];
      instance.doubles[at++] = 0;
    }
    instance.put(candidates, at);
    calls.pulse = visitor.pulse;
    calls.consider = (t, i) => {
      consider(instance.chosen, t, i);
      return visitor.limit - above;
    };
    const [from, to] = pivot === undefined ? [first ?? 0, first ?? m - d] : [-1, -1];
    instance.wasm.walk(
      m,
      pivot ?? -1,
      from,
      to,
      walls,
      candidates.length / (d + 1),
      visitor.limit - above,
      floor - above,
    );
  }

  private routes(address: number, count: number): Route[] {
    const words = this.copied(address, (count * ROUTE_BYTES) / 4);
    const routes: Route[] = [];
    for (let at = 0; at < words.length; at += ROUTE_BYTES / 4) {
      const steps = new Uint8Array(words.buffer, words.byteOffset + 4 * at + 1, words[at] & 255);
      routes.push({ steps, above: words[at + ROUTE_BYTES / 4 - 1] });
    }
    return routes;
  }

  /** An address past 2 GB arrives as a negative number. */
  private copied(address: number, count: number): Int32Array {
    const words = newIntegers(count);
    words.set(this.instance.integers.subarray(address >>> 2, (address >>> 2) + count));
    return words;
  }
}
