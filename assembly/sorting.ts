// Sorting points into a cell, two at a time. src/arrangement/kernels/sorter.ts says what each function does, in plain code.
import {
  dimension,
  heights,
  histogram,
  list,
  LOWERS,
  pairAt,
  RAY_BYTES,
  RAYS,
  recordBytes,
  records,
  reserve,
  RESULTS,
  scratch,
  SPARE_BUCKETS,
  UPPERS,
} from "./memory";

/** For each pair of listed points, scratch holds their lows, their highs and their weights. */
const PAIR_BYTES = 48;
const LOWS = 0;
const HIGHS = 16;
const WEIGHTS = 32;

// inline
function placeOf(i: i32): usize {
  return scratch + PAIR_BYTES * (i >> 1) + 8 * (i & 1);
}

export function measure(m: i32, rayCount: i32): void {
  const d = dimension;
  const base = records;
  const stride = recordBytes;
  const end = list + 4 * m;
  reserve(placeOf(m + 2));
  store<i32>(end, 0);
  if (d == 2) return measureInPlane(m, rayCount);
  for (let from = list, to = scratch; from < end; from += 8, to += PAIR_BYTES) {
    const first = base + stride * load<i32>(from);
    const second = base + stride * load<i32>(from, 4);
    const x = pairAt(first, second, 0);
    const y = pairAt(first, second, 8);
    const z = d > 2 ? pairAt(first, second, 16) : x;
    const w = d > 3 ? pairAt(first, second, 24) : x;
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let j = 0; j < rayCount; j++) {
      const height = heights(RAYS + RAY_BYTES * j, first, second, x, y, z, w, d);
      low = f64x2.pmin(low, f64x2.sub(height, v128.load_splat<f64>(UPPERS + 8 * j)));
      high = f64x2.pmax(high, f64x2.sub(height, v128.load_splat<f64>(LOWERS + 8 * j)));
    }
    const error = pairAt(first, second, 8 * d);
    v128.store(to, f64x2.sub(low, error), LOWS);
    v128.store(to, f64x2.add(high, error), HIGHS);
    v128.store(to, pairAt(first, second, 8 * d + 8), WEIGHTS);
  }
  store<f64>(placeOf(m), 0, WEIGHTS);
}

/** The same with the rays held in registers. A single ray is simply taken twice. */
function measureInPlane(m: i32, rayCount: i32): void {
  const base = records;
  const other = rayCount - 1;
  const ax = v128.load_splat<f64>(RAYS);
  const ay = v128.load_splat<f64>(RAYS, 8);
  const bx = v128.load_splat<f64>(RAYS + RAY_BYTES * other);
  const by = v128.load_splat<f64>(RAYS + RAY_BYTES * other, 8);
  const upperA = v128.load_splat<f64>(UPPERS);
  const upperB = v128.load_splat<f64>(UPPERS + 8 * other);
  const lowerA = v128.load_splat<f64>(LOWERS);
  const lowerB = v128.load_splat<f64>(LOWERS + 8 * other);
  for (let from = list, end = list + 4 * m, to = scratch; from < end; from += 8, to += PAIR_BYTES) {
    const first = base + 32 * load<i32>(from);
    const second = base + 32 * load<i32>(from, 4);
    const x = pairAt(first, second, 0);
    const y = pairAt(first, second, 8);
    const error = pairAt(first, second, 16);
    const a = f64x2.add(f64x2.mul(ax, x), f64x2.mul(ay, y));
    const b = f64x2.add(f64x2.mul(bx, x), f64x2.mul(by, y));
    v128.store(to, f64x2.sub(f64x2.pmin(f64x2.sub(a, upperA), f64x2.sub(b, upperB)), error), LOWS);
    v128.store(to, f64x2.add(f64x2.pmax(f64x2.sub(a, lowerA), f64x2.sub(b, lowerB)), error), HIGHS);
    v128.store(to, pairAt(first, second, 24), WEIGHTS);
  }
  store<f64>(placeOf(m), 0, WEIGHTS);
}

export function tally(m: i32, ofHighs: bool, scale: f64, buckets: i32): void {
  const counts = histogram;
  const values = ofHighs ? HIGHS : LOWS;
  const factor = f64x2.splat(-scale);
  const zero = f64x2.splat(0);
  const last = f64x2.splat(buckets);
  // Adding this leaves a whole number in the low bits of a double.
  const lift = f64x2.splat(0x10000000000001);
  // Many points fall outside the buckets. Adding them all to one place in memory would make each wait for
  // the last, so they are summed in registers, and their stores go to spare places in turn.
  const spare = i64x2.add(i64x2.splat(buckets + 2), i64x2(0, 1));
  let spares = i64x2(0, 0);
  let before = zero;
  let after = zero;
  memory.fill(counts, 0, 8 * (buckets + 2));
  for (let at = scratch, end = placeOf((m + 1) & ~1); at < end; at += PAIR_BYTES) {
    const place = f64x2.floor(f64x2.mul(v128.load(at + values), factor));
    const isBefore = f64x2.lt(place, zero);
    const isWithin = v128.andnot(f64x2.lt(place, last), isBefore);
    before = f64x2.add(before, v128.and(v128.load(at, WEIGHTS), isBefore));
    after = f64x2.add(after, v128.andnot(v128.load(at, WEIGHTS), v128.or(isBefore, isWithin)));
    spares = v128.and(i64x2.add(spares, i64x2.splat(2)), i64x2.splat(SPARE_BUCKETS - 1));
    const bucket = v128.bitselect(f64x2.add(place, lift), i64x2.add(spare, spares), isWithin);
    const a = counts + 8 * i32x4.extract_lane(bucket, 0);
    const b = counts + 8 * i32x4.extract_lane(bucket, 2);
    store<f64>(a, load<f64>(a) + load<f64>(at, WEIGHTS));
    store<f64>(b, load<f64>(b) + load<f64>(at, WEIGHTS + 8));
  }
  store<f64>(counts, sumOf(before));
  store<f64>(counts + 8 * (buckets + 1), sumOf(after));
}

// inline
function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function keep(m: i32, least: f64): i32 {
  const zero = f64x2.splat(0);
  const floor = f64x2.splat(least);
  let above = zero;
  let crossing = zero;
  let to = list;
  const end = list + 4 * m;
  if (m & 1) store<f64>(placeOf(m), Infinity, LOWS);
  for (let from = list, at = scratch; from < end; from += 8, at += PAIR_BYTES) {
    const isAbove = f64x2.gt(v128.load(at, LOWS), zero);
    const crosses = v128.andnot(f64x2.ge(v128.load(at, HIGHS), floor), isAbove);
    const weights = v128.load(at, WEIGHTS);
    above = f64x2.add(above, v128.and(weights, isAbove));
    crossing = f64x2.add(crossing, v128.and(weights, crosses));
    const kept = i64x2.bitmask(crosses);
    const second = load<i32>(from, 4);
    store<i32>(to, load<i32>(from));
    to += 4 * (kept & 1);
    store<i32>(to, second);
    to += 2 * (kept & 2);
  }
  store<f64>(RESULTS, sumOf(above));
  store<f64>(RESULTS, sumOf(crossing), 8);
  return (<i32>(to - list)) >> 2;
}
