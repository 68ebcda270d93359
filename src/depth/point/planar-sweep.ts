// The least weight above one point of the plane within a cone, as the direction turns from one side to the other.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { LEAST_HEIGHT } from "../../arrangement/heights.js";
import { newDoubles } from "../../core/buffers.js";

/**
 * A turn is kept as the first 32 bits of a double, in which a step is at least 2^-21 of its size. Those that are more steps
 * apart than this are in their true order: it covers the errors of four heights, and the bits that were dropped.
 */
const CLOSE = 4;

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
  // A point's place rides in the low bits of its turn, so that a plain sort of integers does the work.
  const turns = newDoubles(list.length);
  const words = new Int32Array(turns.buffer, turns.byteOffset, 2 * list.length);
  let weight = above;
  let isLost = false;
  for (let i = 0; i < list.length; i++) {
    turns[i] = Math.max(NEAREST, Math.min(FARTHEST, Math.abs(heightsB[i] / heightsA[i])));
    words[2 * i] = i;
    words[2 * i + 1] *= Math.sign(heightsA[i]) * Math.sign(heightsB[i]);
    weight += +(heightsA[i] > 0) * weights[list[i]];
    isLost ||= Math.abs(heightsA[i]) === LEAST_HEIGHT || Math.abs(heightsB[i]) === LEAST_HEIGHT;
  }
  new BigInt64Array(turns.buffer, turns.byteOffset, list.length).sort();
  const turnAt = (place: number): number => words[2 * place + 1];
  const isOnB = (place: number): boolean => heightsB[words[2 * place]] === 0;
  const isClose = (place: number): boolean =>
    isOnB(place) || isOnB(place - 1)
      ? isOnB(place) && isOnB(place - 1)
      : isLost
        ? turnAt(place) < 0 === turnAt(place - 1) < 0
        : turnAt(place) - turnAt(place - 1) <= CLOSE;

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

/** A point that crosses a cone. One that is leaving is above its first side. */
export interface Crossing {
  readonly point: number;
  readonly isLeaving: boolean;
}

/** The least weight of a few such points above an apex, as the direction turns counter-clockwise through the cone. */
export function sweepExactly(arrangement: Arrangement, apex: number, crossings: readonly Crossing[]): number {
  const origin = arrangement.exact(apex);
  // The lines from the apex, in the order in which they are passed, each with the change that it makes.
  const lines: { x: bigint; y: bigint; change: number }[] = [];
  let weight = 0;
  for (const { point, isLeaving } of crossings) {
    const [from, to] = isLeaving ? [origin, arrangement.exact(point)] : [arrangement.exact(point), origin];
    const line = {
      x: to[0] - from[0],
      y: to[1] - from[1],
      change: (isLeaving ? -1 : 1) * arrangement.weights[point],
    };
    weight += Math.max(0, -line.change);
    let [low, high] = [0, lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const [left, right] = [lines[middle].x * line.y, lines[middle].y * line.x];
      if (left > right) low = middle + 1;
      else if (left < right) high = middle;
      else [low, high] = [middle, -1];
    }
    if (high < 0) lines[low].change += line.change;
    else lines.splice(low, 0, line);
  }
  let least = weight;
  for (const { change } of lines) least = Math.min(least, (weight += change));
  return least;
}
