// Two points on opposite sides of a cell's apex have the same dual hyperplane, so no halving parts them. But every
// plane inside the cell has just one of the two above it, so equal weights cancel.
import { newDoubles } from "../core/buffers.js";
import { exactCombination, exactDot, type Integers, lowestTerms } from "../core/exact/integers.js";
import type { Arrangement } from "./arrangement.js";
import { measureHeights } from "./heights.js";
import { planeOf } from "./plane.js";
import type { Conflicts, SortedCell } from "./cell.js";

/** Only points whose keys share this many bits are tested for a common line. A pair that is missed just stays as it was. */
const KEY_BITS = 36;

/** The conflict list with one point at most from each line through the apex, where both sides of the apex had some. */
export function cancelOpposites(
  arrangement: Arrangement,
  cell: SortedCell,
  scales: readonly number[],
): Conflicts {
  const { list } = cell.conflicts;
  const weights = cell.conflicts.weights.slice();
  let { above } = cell.conflicts;
  for (const sides of nearLines(cell, scales)) {
    const isOnLine = lineTest(arrangement, cell, sides.flat());
    const [ahead, behind] = sides.map((side) => side.filter(isOnLine));
    const [forward, backward] = [ahead, behind].map((side) => side.reduce((sum, i) => sum + weights[i], 0));
    for (const side of [ahead, behind]) for (const i of side) weights[i] = 0;
    weights[forward < backward ? behind[0] : ahead[0]] = Math.abs(forward - backward);
    above += Math.min(forward, backward);
  }
  if (above === cell.conflicts.above) return { list, weights, above, isCancelled: true };
  return {
    list: list.filter((_, i) => weights[i] > 0),
    weights: weights.filter((weight) => weight > 0),
    above,
    isCancelled: true,
  };
}

/** The places in the list, by their side of the apex, for each line on which doubles put points on both sides. */
function* nearLines(
  { conflicts, heights, stride }: SortedCell,
  scales: readonly number[],
): Iterable<number[][]> {
  const count = conflicts.list.length;
  // A key is a rough line in its high digits, then a side, then a place in the list, so that a plain sort does the work.
  const places = 2 ** Math.ceil(Math.log2(count + 1));
  const steps = Math.min(2 ** KEY_BITS, 2 ** 50 / places);
  const keys = newDoubles(count);
  const mixture = scales.map((scale, j) => scale * Math.sin(j + 1));
  for (let i = 0; i < conflicts.list.length; i++) {
    let side = 0;
    let mixed = 0;
    let norm = 0;
    for (let j = 0; j < scales.length; j++) {
      const height = heights[j * stride + i];
      side ||= Math.sign(height);
      mixed += mixture[j] * height;
      norm += scales[j] * Math.abs(height);
    }
    keys[i] = (2 * Math.round(((side * mixed) / norm + 1) * steps) + +(side < 0)) * places + i;
  }
  keys.sort();
  const lineOf = (k: number): number => Math.floor(keys[k] / (2 * places));
  const sideOf = (k: number): number => Math.floor(keys[k] / places) % 2;
  for (let from = 0, to = 0; from < count; from = to) {
    do to++;
    while (to < count && lineOf(to) === lineOf(from));
    if (sideOf(from) !== 0 || sideOf(to - 1) !== 1) continue;
    const sides: number[][] = [[], []];
    for (let k = from; k < to; k++) sides[sideOf(k)].push(keys[k] % places);
    yield sides;
  }
}

/** From this many points near a line, planes that hold the line are quicker to make than each point's exact heights. */
const MANY = 6;

/** Whether the point at each of some places is exactly on the line from the apex through the first. */
function lineTest(
  arrangement: Arrangement,
  { corners, conflicts }: SortedCell,
  places: readonly number[],
): (place: number) => boolean {
  const exactHeights = (place: number): Integers =>
    corners.map(({ exact }) => exactDot(exact, arrangement.exact(conflicts.list[place])));
  const first = exactHeights(places[0]);
  const pivot = first.findIndex((term) => term !== 0n);
  if (places.length < MANY)
    return (place) =>
      place === places[0] ||
      exactHeights(place).every((term, j, all) => term * first[pivot] === first[j] * all[pivot]);

  const points = Int32Array.from(places, (place) => conflicts.list[place]);
  const heights = newDoubles(points.length);
  const isOff = new Uint8Array(conflicts.list.length);
  corners.forEach(({ exact }, j) => {
    if (j === pivot) return;
    const plane = exactCombination([exact, corners[pivot].exact], [first[pivot], -first[j]]);
    measureHeights(
      arrangement,
      planeOf(arrangement, corners.length === 2 ? lowestTerms(plane) : plane),
      points,
      heights,
    );
    for (let k = 0; k < points.length; k++) isOff[places[k]] |= +(heights[k] !== 0);
  });
  return (place) => !isOff[place];
}
