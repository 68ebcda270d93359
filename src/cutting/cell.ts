import { newIntegers, withRoom } from "../core/buffers.js";
import { EPSILON, TINY } from "../core/halfspace.js";
import { type Cone, halfOf } from "./cone.js";
import type { PointSet } from "./points.js";

/**
 * A cell of the dual arrangement: the hyperplanes `u . x = t` with `u` in a cone and `t` between two
 * linear bounds, which are given by their values on the cone's rays.
 *
 *        tops  ___---*        a point's hyperplane is above the cell,
 *     *---'''      \ |        crosses it (and is in the conflict list),
 *     |-------------\|        or is below it and forgotten
 *     *---___        |
 *     bottoms '''----*
 */
export interface Cell {
  readonly cone: Cone;
  readonly tops: number[];
  readonly bottoms: number[];
  /** The conflict list. It may hold more than it must: a point in doubt stays. */
  readonly list: Int32Array;
  /** The weight of the points strictly above the whole cell. */
  readonly above: number;
}

/** A cell that has just been narrowed, with what that showed. */
export interface NarrowCell extends Cell {
  /** The weight of the conflict list. */
  readonly crossing: number;
  /** For each ray, the weight surely above the top. */
  readonly counts: number[];
}

/** The half of a cell in which ray `moved` has gone to the middle of its edge to ray `kept`. Its list is the cell's. */
export function halfCell(cell: Cell, moved: number, kept: number): Cell {
  const tops = cell.tops.slice();
  const bottoms = cell.bottoms.slice();
  tops[moved] = (tops[moved] + tops[kept]) / 2;
  tops[moved] += EPSILON * Math.abs(tops[moved]);
  bottoms[moved] = (bottoms[moved] + bottoms[kept]) / 2;
  return { cone: halfOf(cell.cone, moved, kept), tops, bottoms, list: cell.list, above: cell.above };
}

let heights = new Float64Array(0);
let lows = new Float64Array(0);
let highs = new Float64Array(0);
let errors = new Float64Array(0);
let weights = new Float64Array(0);
let kept = new Int32Array(0);
const histogram = new Float64Array(1026);

/**
 * Sorts a cell's list against its tops, and raises its bottom for as long as `ceiling` weight stays
 * strictly above it. Nothing is left, and the result is `undefined`, if that much lies above the top.
 */
export function narrow(points: PointSet, cell: Cell, ceiling: number): NarrowCell | undefined {
  const { cone, tops, list } = cell;
  const counts = measureGaps(points, cell);

  let thickness = TINY;
  let size = 0;
  for (let j = 0; j < tops.length; j++) {
    thickness = Math.max(thickness, tops[j] - cell.bottoms[j]);
    size = Math.max(size, Math.abs(tops[j]));
  }
  const doubt = 8 * tops.length * EPSILON * size;
  const { above, drop } = findDrop(list.length, cell.above, ceiling, thickness + 2 * doubt, doubt);
  if (above >= ceiling) return undefined;

  let count = 0;
  let crossing = 0;
  const reach = -drop - 2 * doubt;
  for (let i = 0; i < list.length; i++) {
    const crosses = +(lows[i] <= doubt) & +(highs[i] >= reach);
    kept[count] = list[i];
    count += crosses;
    crossing += crosses * weights[i];
  }
  const bottoms = drop < Infinity ? tops.map((top) => top - drop - doubt) : cell.bottoms;
  return { cone, tops, bottoms, list: keptList(count), above, crossing, counts };
}

/** Fills `lows` and `highs` with each point's least and greatest height over the top, errors included. */
function measureGaps(points: PointSet, { cone, tops, list, above }: Cell): number[] {
  const { dimension: d, records, stride } = points;
  const m = list.length;
  reserve(m);
  const counts: number[] = [];
  for (let j = 0; j < d; j++) {
    points.project(list, cone.rays, j * d, heights);
    const top = tops[j];
    let count = above;
    if (j === 0) {
      for (let i = 0; i < m; i++) {
        const gap = heights[i] - top;
        const error = (errors[i] = records[list[i] * stride + d] * ROUNDING_ROOM);
        const weight = (weights[i] = records[list[i] * stride + d + 1]);
        lows[i] = gap - error;
        highs[i] = gap + error;
        count += +(gap > error) * weight;
      }
    } else {
      for (let i = 0; i < m; i++) {
        // Minimum and maximum without branches, which would be guessed wrong half the time.
        const low = heights[i] - top - errors[i];
        const high = heights[i] - top + errors[i];
        lows[i] = 0.5 * (lows[i] + low - Math.abs(lows[i] - low));
        highs[i] = 0.5 * (highs[i] + high + Math.abs(highs[i] - high));
        count += +(low > 0) * weights[i];
      }
    }
    counts.push(count);
  }
  return counts;
}

/** Sorts a cell's list against its tops and bottoms, both as they are. */
export function sift(points: PointSet, cell: Cell): Cell {
  const { dimension: d, records, stride } = points;
  const { cone, tops, bottoms, list } = cell;
  reserve(list.length);
  kept.fill(0, 0, list.length);
  for (let j = 0; j < d; j++) {
    const top = tops[j];
    const bottom = bottoms[j];
    points.project(list, cone.rays, j * d, heights);
    for (let i = 0; i < list.length; i++) {
      const error = records[list[i] * stride + d];
      kept[i] |= +(heights[i] - error <= top) | (+(heights[i] + error >= bottom) << 1);
    }
  }
  let { above } = cell;
  let count = 0;
  for (let i = 0; i < list.length; i++) {
    const sides = kept[i];
    kept[count] = list[i];
    count += +(sides === 3);
    above += (~sides & 1) * records[list[i] * stride + d + 1];
  }
  return { cone, tops, bottoms, list: keptList(count), above };
}

function reserve(length: number): void {
  if (kept.length > length) return;
  kept = withRoom(kept, length + 1);
  [heights, lows, highs, errors, weights] = Array.from({ length: 5 }, () => new Float64Array(kept.length));
}

function keptList(count: number): Int32Array {
  const list = newIntegers(count);
  for (let i = 0; i < count; i++) list[i] = kept[i];
  return list;
}

/** Widens a point's error to cover the rounding of the minimum and maximum. */
const ROUNDING_ROOM = 4;

/** The weight above the top, and a drop from the top that leaves `ceiling` weight above. */
function findDrop(
  m: number,
  above: number,
  ceiling: number,
  range: number,
  doubt: number,
): { above: number; drop: number } {
  const buckets = Math.min(2 * m + 2, histogram.length - 2);
  const scale = buckets / range;
  for (let b = 0; b <= buckets + 1; b++) histogram[b] = 0;
  for (let i = 0; i < m; i++) {
    const place = (doubt - lows[i]) * scale;
    const inside = +(place >= 0);
    const beyond = +(place >= buckets);
    histogram[(-(inside ^ beyond) & ((place | 0) + 1)) | (-beyond & (buckets + 1))] += weights[i];
  }
  let total = above + histogram[0];
  let b = 0;
  while (total < ceiling && b <= buckets) total += histogram[++b];
  // The last bucket has no lower edge, so a level that falls in it calls for a second, wider look.
  if (b > buckets) {
    if (total < ceiling) return { above: above + histogram[0], drop: Infinity };
    let deepest = range;
    for (let i = 0; i < m; i++) deepest = Math.max(deepest, doubt - lows[i]);
    return findDrop(m, above, ceiling, Math.min(2 * deepest, 16 * range), doubt);
  }
  return { above: above + histogram[0], drop: (b / scale) * (1 + 8 * EPSILON) };
}
