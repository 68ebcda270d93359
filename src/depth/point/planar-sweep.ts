// The least weight above one point of the plane within a cone, as the direction turns from one side to the other.
import { LEAST_HEIGHT } from "../../arrangement/heights.js";
import { newDoubles } from "../../core/buffers.js";

/** Turns whose gap is more than this share of their size are in their true order: it covers the errors of four heights, and of the sort. */
const CLOSE = 2 ** -18;

/** Turns beyond these are taken to be equal. */
const [EARLIEST, LATEST] = [1e-290, 1e290];

/** Points whose order doubles cannot tell, and the weight of the others that are above while they cross. */
export interface Run {
  readonly places: Int32Array;
  readonly above: number;
}

/**
 * Each listed point has heights of opposite signs over the two sides. Gives the least weight between the turns at which
 * they cross, or `limit` if that is less, and the runs of turns within which it may be less still.
 */
export function sweep(
  heightsA: Float64Array,
  heightsB: Float64Array,
  list: Int32Array,
  weights: Float64Array,
  above: number,
  limit: number,
): { least: number; runs: Run[] } {
  // A point's place rides in the low bits of its turn, so that a plain sort does the work.
  const turns = newDoubles(list.length);
  const words = new Int32Array(turns.buffer, turns.byteOffset, 2 * list.length);
  let weight = above;
  let isLost = false;
  for (let i = 0; i < list.length; i++) {
    turns[i] = Math.max(EARLIEST, Math.min(LATEST, -heightsA[i] / heightsB[i]));
    words[2 * i] = i;
    weight += +(heightsA[i] > 0) * weights[list[i]];
    isLost ||= Math.abs(heightsA[i]) === LEAST_HEIGHT || Math.abs(heightsB[i]) === LEAST_HEIGHT;
  }
  turns.sort();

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
    } while (++to < list.length && (isLost || turns[to] - turns[to - 1] <= CLOSE * turns[to]));
    if (leaving > 0 && entering > 0 && weight - leaving < least)
      runs.push({
        places: Int32Array.from({ length: to - from }, (_, k) => words[2 * (from + k)]),
        above: weight - leaving,
      });
    least = Math.min(least, (weight += entering - leaving));
  }
  return { least, runs };
}
