// The least weight above one point of the plane within a cone, as the direction turns from one side to the other.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { LEAST_HEIGHT } from "../../arrangement/heights.js";
import { newDoubles } from "../../core/buffers.js";

/**
 * A turn is kept as the first 32 bits of a double, in which a step is at least 2^-21 of its size. Those that are more steps
 * apart than this are in their true order: it covers the errors of four heights, and the bits that were dropped.
 */
const CLOSE = 4;

/** Turns whose sizes are beyond these, about 1e-290 and 1e290, are taken to be equal. */
const [NEAREST, FARTHEST] = [60 << 20, 1986 << 20];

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
  let lost = 0;
  for (let i = 0; i < list.length; i++) {
    const a = heightsA[i];
    const b = heightsB[i];
    turns[i] = b / a;
    const word = words[2 * i + 1];
    words[2 * i] = i;
    words[2 * i + 1] =
      Math.max(NEAREST, Math.min(FARTHEST, word & 0x7fffffff)) * ((word >> 31) | 1) * +(b !== 0);
    weight += +(a > 0) * weights[list[i]];
    lost |= +(Math.abs(a) === LEAST_HEIGHT) | +(Math.abs(b) === LEAST_HEIGHT);
  }
  new BigInt64Array(turns.buffer, turns.byteOffset, list.length).sort();
  // Only the points on the second side have a turn of zero. If some heights are lost, only the signs of the turns can be trusted.
  const close = lost ? FARTHEST : CLOSE;

  const runs: Run[] = [];
  let least = Math.min(limit, weight);
  // Invariant: `weight` is above the query just before the turn at `from`.
  for (let from = 0, to = 0; from < list.length; from = to) {
    let leaving = 0;
    let entering = 0;
    do {
      const i = words[2 * to];
      const own = weights[list[i]];
      const left = +(heightsA[i] > 0) * own;
      leaving += left;
      entering += own - left;
    } while (++to < list.length && areClose(words[2 * to - 1], words[2 * to + 1], close));
    if (leaving > 0 && entering > 0 && weight - leaving < least && words[2 * from + 1] !== 0)
      runs.push({ from, to, above: weight - leaving });
    least = Math.min(least, (weight += entering - leaving));
  }
  return { least, runs: runs.sort((a, b) => a.above - b.above), placeAt: (place) => words[2 * place] };
}

function areClose(turn: number, next: number, close: number): boolean {
  return next - turn <= close && Math.sign(turn) === Math.sign(next);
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
