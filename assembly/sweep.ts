// The least weight above one member within a cone of the plane, exactly: the points of a short list are put in the order in which
// they cross it as the direction turns. Doubles tell that where they can, and whole numbers where they cannot.
import { limitOf, pointOf, setLimit } from "./members";
import { DIGITS_BYTES, hasDigits, orientation, subtract } from "./orientation";
import { spend } from "./pulse";
import { RAY_BYTES, RAYS, recordOf, weightOf } from "./records";

/** The longest list. */
export const MOST_SWEPT = 2048;

/** A crossing is its turn, from 0 to 1, a bound on the error of that, its change to the weight above, its point, and whether it has its digits yet. */
const ERROR = 8;
const CHANGE = 16;
const POINT = 24;
const HAS_DIGITS = 28;
const CROSSING_BYTES = 32 + DIGITS_BYTES;
const CROSSINGS = memory.data(CROSSING_BYTES * MOST_SWEPT, 64);
/** The addresses of those with distinct turns, in order. */
const ORDER = memory.data(4 * MOST_SWEPT, 64);

let apex: i32 = 0;

/** The difference between the apex and the point of a crossing, in the sense in which it points up at the cone's first side. */
function differenceOf(crossing: usize): usize {
  const point = load<i32>(crossing, POINT);
  if (load<i32>(crossing, HAS_DIGITS) == 0)
    subtract(point < 0 ? ~point : apex, point < 0 ? apex : point, crossing + 32);
  store<i32>(crossing, 1, HAS_DIGITS);
  return crossing + 32;
}

/** Lowers the member's limit to the least weight in the cone in RAYS. Returns false if it cannot. */
export function sweep(member: usize, points: usize, m: i32, above: f64): bool {
  if (m > MOST_SWEPT) return false;
  apex = pointOf(member);
  const origin = recordOf(apex);
  const xs = f64x2(load<f64>(RAYS), load<f64>(RAYS, RAY_BYTES));
  const ys = f64x2(load<f64>(RAYS, 8), load<f64>(RAYS, RAY_BYTES + 8));
  let end = CROSSINGS;
  let leaving: f64 = 0;
  for (let i = 0; i < m; i++) {
    const point = load<i32>(points + 4 * i);
    if (point == apex) continue;
    const record = recordOf(point);
    const gap = f64x2.sub(v128.load(record), v128.load(origin));
    const heights = f64x2.add(
      f64x2.mul(xs, f64x2.shuffle(gap, gap, 0, 0)),
      f64x2.mul(ys, f64x2.shuffle(gap, gap, 1, 1)),
    );
    const error = 2 * (load<f64>(record, 16) + load<f64>(origin, 16));
    const a = f64x2.extract_lane(heights, 0);
    const b = f64x2.extract_lane(heights, 1);
    if (!i64x2.all_true(f64x2.gt(f64x2.abs(heights), f64x2.splat(error)))) return false;
    const signs = i64x2.bitmask(heights);
    const weight = weightOf(point);
    above += weight * <f64>i32(signs == 0);
    leaving += weight * <f64>i32(signs == 2);
    store<f64>(end, a / (a - b));
    store<f64>(end, error / abs(a - b) + 4 * f64.EPSILON, ERROR);
    store<f64>(end, copysign(weight, b), CHANGE);
    store<i32>(end, point ^ -(signs & 1), POINT);
    store<i32>(end, 0, HAS_DIGITS);
    end += CROSSING_BYTES & -((signs ^ (signs >> 1)) & 1);
  }
  if (above >= limitOf(member)) return true;
  spend(16 * m);

  const count = sortCrossings(end);
  if (count < 0) return false;
  let least = min(limitOf(member), (above += leaving));
  for (let i = 0; i < count; i++) least = min(least, (above += load<f64>(load<usize>(4 * i, ORDER), CHANGE)));
  setLimit(member, least);
  return true;
}

/** Puts the crossings in ORDER, and merges those that are tied. Returns the number that are left, or -1 if that needs digits and there are none. */
function sortCrossings(end: usize): i32 {
  const isCounterClockwise =
    load<f64>(RAYS) * load<f64>(RAYS, RAY_BYTES + 8) > load<f64>(RAYS, 8) * load<f64>(RAYS, RAY_BYTES);
  let count = 0;
  for (let crossing = CROSSINGS; crossing < end; crossing += CROSSING_BYTES) {
    let low = 0;
    let high = count;
    let order = 1;
    while (low < high && order != 0) {
      const middle = (low + high) >> 1;
      const other = load<usize>(4 * middle, ORDER);
      const gap = load<f64>(crossing) - load<f64>(other);
      if (abs(gap) > load<f64>(crossing, ERROR) + load<f64>(other, ERROR))
        order = i32(gap > 0) - i32(gap < 0);
      else if (!hasDigits()) return -1;
      else order = orientation(differenceOf(other), differenceOf(crossing)) * (isCounterClockwise ? 1 : -1);
      if (order == 0) store<f64>(other, load<f64>(other, CHANGE) + load<f64>(crossing, CHANGE), CHANGE);
      low = select(middle + 1, low, order > 0);
      high = select(middle, high, order < 0);
    }
    if (order == 0) continue;
    for (let i = count++; i > low; i--) store<usize>(4 * i, load<usize>(4 * i, ORDER - 4), ORDER);
    store<usize>(4 * low, crossing, ORDER);
  }
  return count;
}
