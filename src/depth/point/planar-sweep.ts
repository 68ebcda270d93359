// The least weight above one point of the plane within a cone, as the direction turns from one side to the other.
import { LEAST_HEIGHT } from "../../arrangement/heights.js";
import { newDoubles } from "../../core/buffers.js";

/** Turns whose gap is more than this share of their size are in their true order: it covers the errors of four heights, and of the sort. */
const CLOSE = 2 ** -18;

/** Turns whose sizes are beyond these are taken to be equal. */
const [NEAREST, FARTHEST] = [1e-290, 1e290];

/** Places in the order of the sweep whose points doubles cannot tell apart, and the weight of the others that are above while they cross. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly above: number;
}

/**
 * Each listed point crosses the cone. `heightsA` are over its first side, and `heightsB` over any later direction, from which turns are
 * measured: so those nearest to it are told apart best, and those on it are known to be tied. Gives the least weight between the turns at which
 * they cross, or `limit` if that is less, and the runs of turns within which it may be less still.
 */
export function sweep(
  heightsA: Float64Array,
  heightsB: Float64Array,
  list: Int32Array,
  weights: Float64Array,
  above: number,
  limit: number,
): { least: number; runs: Run[]; placeAt: (place: number) => number } {
  // A point's place rides in the low bits of its turn, so that a plain sort does the work.
  const turns = newDoubles(list.length);
  const words = new Int32Array(turns.buffer, turns.byteOffset, 2 * list.length);
  let weight = above;
  let isLost = false;
  for (let i = 0; i < list.length; i++) {
    const size = Math.max(NEAREST, Math.min(FARTHEST, Math.abs(heightsB[i] / heightsA[i])));
    turns[i] = Math.sign(heightsA[i]) * Math.sign(heightsB[i]) * size;
    words[2 * i] = i;
    weight += +(heightsA[i] > 0) * weights[list[i]];
    isLost ||= Math.abs(heightsA[i]) === LEAST_HEIGHT || Math.abs(heightsB[i]) === LEAST_HEIGHT;
  }
  turns.sort();
  const isOnB = (place: number): boolean => heightsB[words[2 * place]] === 0;
  const isClose = (place: number): boolean =>
    isOnB(place) || isOnB(place - 1)
      ? isOnB(place) && isOnB(place - 1)
      : isLost
        ? turns[place] < 0 === turns[place - 1] < 0
        : turns[place] - turns[place - 1] <= CLOSE * Math.abs(turns[place]);

  const runs: Run[] = [];
  let least = Math.min(limit, weight);
  // Invariant: `weight` is above the query just before the turn at `from`.
  for (let from = 0, to = 0; from < list.length; from = to) {
    let leaving = 0;
    let entering = 0;
    do {
      const i = words[2 * to];
      if (heightsA[i] > 0) leaving += weights[list[i]];
      else entering += weights[list[i]];
    } while (++to < list.length && isClose(to));
    if (leaving > 0 && entering > 0 && weight - leaving < least && !isOnB(from))
      runs.push({ from, to, above: weight - leaving });
    least = Math.min(least, (weight += entering - leaving));
  }
  return { least, runs: runs.sort((a, b) => a.above - b.above), placeAt: (place) => words[2 * place] };
}
