// A cell often holds many light planes. The one that can be moved furthest down before the limit is above it makes the
// strongest constraint, and is most often a facet of the region. This looks for it, and proves nothing.
import { scout, SHARES, weighShares } from "./sieve";
import { chunksFor, maskBytes, rayBytes } from "./masks";
import { reserve, WIDTH } from "./memory";

const SINGLES = memory.data(4 * WIDTH, 16);
const BEST = memory.data(8 * WIDTH, 16);

/** A plane that must pass more points than this is far from the region, and is left as it is. */
const MOST_PASSED = 24;
/** The places of the nearest points below a plane, in order. */
const NEAREST = memory.data(4 * MOST_PASSED, 16);
/** Each round finds a plane at random among the deeper ones, so a few are nearly always enough. */
const MOST_ROUNDS = 8;

/** Follows a call of `sieve`, with the same arguments, that found a light plane. Its columns end with the one that `lowerCell` adds. */
export function deepen(
  rays: i32,
  columns: usize,
  weights: usize,
  count: i32,
  above: f64,
  limit: f64,
  noise: f64,
  steps: i32,
  witness: usize,
): void {
  const stride = rayBytes(chunksFor(count));
  const start = maskBytes(chunksFor(count));
  const gains = columns + rays * stride + start;
  const drops = gains + stride;
  const shifted = columns + (rays + 2) * stride;
  reserve(shifted + rays * stride);
  memory.copy(SHARES, witness + 8, 8 * rays);
  let deepest: f32 = 0;
  let rounds = 0;
  // Invariant: the plane with the BEST shares can be moved down by `deepest`.
  for (; rounds < MOST_ROUNDS; rounds++) {
    const drop = dropOf(rays, columns + start, stride, gains, weights, count, limit - above, drops);
    if (!(drop > deepest)) break;
    deepest = drop;
    memory.copy(BEST, SHARES, 8 * rays);
    const shift = f32x4.splat(1.001 * drop);
    for (let j = 0; j < rays; j++) {
      for (let at = j * stride + start, i = 0; i < count; i += 4, at += 16)
        v128.store(
          shifted + at,
          f32x4.add(v128.load(columns + at), f32x4.mul(v128.load(gains + 4 * i), shift)),
        );
    }
    if (!scout(shifted, limit, noise, steps)) {
      rounds++;
      break;
    }
  }
  if (rounds < 2) return;
  memory.copy(SHARES, BEST, 8 * rays);
  weighShares(columns, limit);
}

/** How far down the plane with the SHARES can be moved before `room` weight is above it; zero if that is far. */
function dropOf(
  rays: i32,
  columns: usize,
  stride: usize,
  gains: usize,
  weights: usize,
  count: i32,
  room: f64,
  drops: usize,
): f32 {
  let total: f64 = 0;
  for (let j = 0; j < rays; j++) total += load<f64>(SHARES + 8 * j);
  for (let j = 0; j < rays; j++) store<f32>(SINGLES + 4 * j, <f32>(load<f64>(SHARES + 8 * j) / total));
  let sums = f64x2.splat(0);
  for (let i = 0; i < count; i += 4) {
    let height = f32x4.splat(0);
    for (let j = 0, at = columns + 4 * i; j < rays; j++, at += stride)
      height = f32x4.sub(height, f32x4.mul(v128.load(at), v128.load_splat<f32>(SINGLES + 4 * j)));
    const isListed = i32x4.gt_s(i32x4.splat(count - i), i32x4(0, 1, 2, 3));
    const isBelow = f32x4.gt(height, f32x4.splat(0));
    const isAbove = v128.andnot(isListed, isBelow);
    sums = f64x2.add(sums, v128.and(v128.load(weights + 8 * i), i64x2.extend_low_i32x4_s(isAbove)));
    sums = f64x2.add(sums, v128.and(v128.load(weights + 8 * i, 16), i64x2.extend_high_i32x4_s(isAbove)));
    const drop = f32x4.div(height, v128.load(gains + 4 * i));
    v128.store(drops + 4 * i, v128.bitselect(drop, f32x4.splat(Infinity), v128.and(isListed, isBelow)));
  }
  room -= f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  if (room <= 0) return 0;

  const most = <i32>min<f64>(room, MOST_PASSED);
  let kept = 0;
  let farthest = <f32>Infinity;
  for (let first = 0; first < count; first += 4) {
    for (
      let lanes = i32x4.bitmask(f32x4.lt(v128.load(drops + 4 * first), f32x4.splat(farthest)));
      lanes;
      lanes &= lanes - 1
    ) {
      const i = first + ctz(lanes);
      const drop = load<f32>(drops + 4 * i);
      if (drop >= farthest) continue;
      let place = kept < most ? kept++ : kept - 1;
      for (; place > 0 && load<f32>(drops + 4 * load<i32>(NEAREST + 4 * place - 4)) > drop; place--)
        store<i32>(NEAREST + 4 * place, load<i32>(NEAREST + 4 * place - 4));
      store<i32>(NEAREST + 4 * place, i);
      if (kept == most) farthest = load<f32>(drops + 4 * load<i32>(NEAREST + 4 * kept - 4));
    }
  }
  for (let place = 0; place < kept; place++) {
    const i = load<i32>(NEAREST + 4 * place);
    room -= load<f64>(weights + 8 * i);
    if (room <= 0) return load<f32>(drops + 4 * i);
  }
  return 0;
}
