// Closes members of a group by a histogram of its list: the weight above the whole group says little about those at its bottom.
// Levels are measured from the middle of the group, along each ray. A point whose lowest is over a member's highest is above it throughout.
import { BOUNDS, ERROR_BOUND } from "./columns";
import { ROUNDER } from "./masks";
import { limitOf, memberBytes } from "./members";
import { WIDTH } from "./memory";
import { dimension, isWeighted, weightOf } from "./records";

const MOST_BUCKETS = 256;
const POINTS_PER_BUCKET = 16;
/** The buckets at each end that no member is in. Points beyond are spread over four of them, so that no counter is waited for. */
const SPARE = 6;

/** The weight in each bucket, as a whole number; and later the weight over it, as a double. */
const BUCKETS = memory.data(8 * MOST_BUCKETS, 16);
const MIDDLE = memory.data(4 * WIDTH, 16);

/**
 * Drops the members whose limits are reached by the weight that is surely above them, and returns the number that are left. Their
 * offsets are within BOUNDS. There is room for one more column at `free`.
 */
export function closeMembers(
  group: usize,
  count: i32,
  columns: usize,
  stride: usize,
  m: i32,
  above: f64,
  free: usize,
): i32 {
  let radius: f32 = 1e-6;
  for (let at = 0; at < 4 * dimension; at += 4) {
    const low = load<f32>(at, BOUNDS);
    const high = load<f32>(at, BOUNDS + 4 * WIDTH);
    store<f32>(at, 0.5 * (low + high), MIDDLE);
    radius = max(radius, 0.5 * (high - low));
  }
  const buckets = min(MOST_BUCKETS, 3 * SPARE + m / POINTS_PER_BUCKET);
  const scale = <f32>(buckets - 2 * SPARE) / (2 * radius);
  const origin = ROUNDER + <f32>(buckets >> 1);
  findBuckets(columns, stride, m, buckets, scale, origin, free);
  weighBuckets(free, columns + stride * (dimension + 1), m, buckets, above);

  const size = memberBytes;
  let out = group;
  for (let member = group, end = group + size * count; member < end; member += size) {
    let high = offsetOf(member, 0);
    for (let at = 4; at < 4 * dimension; at += 4) high = f32x4.pmax(high, offsetOf(member, at));
    const bucket = reinterpret<i32>(f32x4.extract_lane(high, 0) * scale + origin) & 0xffff;
    const isOpen = limitOf(member) > load<f64>(8 * bucket, BUCKETS);
    for (let at: usize = 0; at < size; at += 16) v128.store(out + at, v128.load(member + at));
    out += size & -i32(isOpen);
  }
  return <i32>((out - group) / size);
}

// inline
function offsetOf(member: usize, at: usize): v128 {
  return f32x4.sub(v128.load_splat<f32>(member + at), v128.load_splat<f32>(at, MIDDLE));
}

// inline
function overMiddle(heights: usize, reach: v128, j: i32): v128 {
  return f32x4.sub(v128.load(heights), f32x4.mul(reach, v128.load_splat<f32>(4 * j, MIDDLE)));
}

/** Writes the offset of each point's bucket to the lowest 16 bits of a column. A point that cannot be judged has no reach, and goes to the first. */
function findBuckets(
  columns: usize,
  stride: usize,
  m: i32,
  buckets: i32,
  scale: f32,
  origin: f32,
  to: usize,
): void {
  const d = dimension;
  const first = f32x4.add(f32x4(0, 1, 2, 3), f32x4.splat(ROUNDER));
  const last = f32x4.add(first, f32x4.splat(<f32>(buckets - 4)));
  const end = columns + 4 * m;
  do {
    const reach = v128.load(columns + stride * d);
    let low = f32x4.pmin(overMiddle(columns, reach, 0), overMiddle(columns + stride, reach, 1));
    for (let j = 2; j < d; j++) low = f32x4.pmin(low, overMiddle(columns + stride * j, reach, j));
    // The second bound covers the rounding here.
    const level = f32x4.div(f32x4.sub(low, f32x4.splat(2 * ERROR_BOUND)), reach);
    const bucket = f32x4.add(f32x4.mul(level, f32x4.splat(scale)), f32x4.splat(origin));
    v128.store(to, i32x4.shl(f32x4.pmin(last, f32x4.pmax(first, bucket)), 3));
    to += 16;
  } while ((columns += 16) < end);
}

function weighBuckets(offsets: usize, points: usize, m: i32, buckets: i32, above: f64): void {
  memory.fill(BUCKETS, 0, 8 * buckets);
  for (let at = 0, hasWeights = isWeighted; at < 4 * m; at += 4) {
    const bucket = <usize>load<u16>(offsets + at);
    const weight = hasWeights ? <i64>weightOf(load<i32>(points + at)) : 1;
    store<i64>(bucket, load<i64>(bucket, BUCKETS) + weight, BUCKETS);
  }
  let over: i64 = 0;
  for (let at = 8 * (buckets - 1); at >= 0; at -= 8) {
    const own = load<i64>(at, BUCKETS);
    store<f64>(at, above + <f64>over, BUCKETS);
    over += own;
  }
}
