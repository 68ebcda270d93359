// Puts rows of the plane into polar bins, four at a time. src/depth/planar/bins.ts describes the bins.
// An instance that does this does nothing else, so the memory has a layout of its own.
import { aligned, reserve } from "./memory";

/** Written by the caller: the centre, then the matrix by rows. */
export const VIEW = memory.data(48, 16);

/** A run of rows: their two coordinates as doubles, then their weights as integers. */
export let run: usize = 0;
/** The weight of each bin as an integer, then the pull of each as a single. */
export let tallies: usize = 0;
/** The bin of each row. */
export let bins: usize = 0;

let runBytes: usize = 0;
let sectors: i32 = 0;

export function openBins(sectorCount: i32, rows: i32, runLength: i32): void {
  sectors = sectorCount;
  runBytes = 8 * runLength;
  run = aligned(__heap_base);
  tallies = run + 3 * runBytes;
  bins = tallies + 16 * sectors;
  reserve(bins + 12 * rows + 16);
  memory.fill(tallies, 0, 16 * sectors);
}

/** One coordinate of two rows in the view, as singles in the low lanes. */
// inline
function seen(at: usize, matrixRow: usize): v128 {
  const dx = f64x2.sub(v128.load(at), v128.load_splat<f64>(VIEW));
  const dy = f64x2.sub(v128.load(at + runBytes), v128.load_splat<f64>(VIEW, 8));
  return f32x4.demote_f64x2_zero(
    f64x2.add(
      f64x2.mul(v128.load_splat<f64>(VIEW + 16 + 16 * matrixRow), dx),
      f64x2.mul(v128.load_splat<f64>(VIEW + 24 + 16 * matrixRow), dy),
    ),
  );
}

/** Bins the `count` rows of the run, of which the first is row `first`. One on an axis at distance 1 has a blur of `blur` sectors. */
export function binRun(first: i32, count: i32, blur: f32, isPulled: bool): void {
  const out = bins + 4 * first;
  const weights = run + 2 * runBytes;
  const pulls = weights + runBytes / 2;
  const one = f32x4.splat(1);
  const quarter = f32x4.splat(<f32>(sectors >> 2));
  const circle = i32x4.splat(sectors);
  const last = i32x4.splat(sectors - 1);
  const exponent = i32x4.splat(0x7f800000);
  for (let i = 0, at = run; i < count; i += 4, at += 32) {
    const across = i64x2.shuffle(seen(at, 0), seen(at + 16, 0), 0, 2);
    const up = i64x2.shuffle(seen(at, 1), seen(at + 16, 1), 0, 2);
    const near = f32x4.div(one, f32x4.add(f32x4.abs(across), f32x4.abs(up)));
    // The way round a diamond stands in for the angle: opposite directions are half the sectors apart.
    const rightward = wholePart(f32x4.mul(quarter, f32x4.add(one, f32x4.mul(up, near))));
    const leaf = v128.or(circle, v128.and(v128.xor(rightward, i32x4.shr_s(across, 31)), last));
    const turn = f32x4.mul(f32x4.mul(f32x4.pmax(f32x4.abs(across), f32x4.abs(up)), near), near);
    const spread = f32x4.pmax(f32x4.mul(turn, f32x4.splat(blur)), f32x4.splat(0.5));
    // The reciprocal of the least power of two over the spread, and at most 1.
    const shrink = i32x4.sub(i32x4.splat(0x7e800000), v128.and(spread, exponent));
    // Rows at the centre, and rows too far for single precision, go to bin 0.
    const isPlaced = v128.and(f32x4.lt(spread, quarter), f32x4.gt(near, f32x4.splat(1e-30)));
    v128.store(out + 4 * i, v128.and(wholePart(f32x4.mul(f32x4.convert_i32x4_s(leaf), shrink)), isPlaced));
    v128.store(pulls + 4 * i, f32x4.mul(near, f32x4.convert_i32x4_s(v128.load(weights + 4 * i))));
  }
  const counts = tallies;
  for (let at = 0; at < 4 * count; at += 4) {
    const tally = counts + 4 * load<i32>(out + at);
    store<i32>(tally, load<i32>(tally) + load<i32>(weights + at));
  }
  if (!isPulled) return;
  const sums = counts + 8 * sectors;
  for (let at = 0; at < 4 * count; at += 4) {
    const sum = sums + 4 * load<i32>(out + at);
    store<f32>(sum, load<f32>(sum) + load<f32>(pulls + at));
  }
}

/**
 * Takes the pulls' place to hold each bin's share: 0, a weight for its first row, or -1 for all its rows. Writes each
 * chosen row and its share after the bins, and returns their number.
 */
export function gather(rows: i32): i32 {
  const shares = tallies + 8 * sectors;
  const from = bins;
  let out = from + 4 * rows;
  for (let row = 0; row < rows; row++) {
    const at = shares + 4 * load<i32>(from + 4 * row);
    const share = load<i32>(at);
    store<i32>(out, row);
    store<i32>(out, share, 4);
    out += 8 * i32(share != 0);
    if (share > 0) store<i32>(at, 0);
  }
  return <i32>((out - from - 4 * rows) >> 3);
}

/** The floors of singles from 0 to 2^23, as integers. Adding 2^23 leaves them in the low bits. */
// inline
function wholePart(values: v128): v128 {
  return v128.and(f32x4.add(f32x4.floor(values), f32x4.splat(0x800000)), i32x4.splat(0x7fffff));
}
