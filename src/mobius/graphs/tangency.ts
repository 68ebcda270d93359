import { InputError } from "../../core/errors.js";
import type { Embedding } from "./embedding.js";
import type { Names } from "./surface.js";

/** Beyond this gap or overlap, as a share of the smaller radius, circles no longer show which of them touch. */
const WORST_FIT = 1e-3;

/**
 * The largest gap or overlap between circles that should touch, given the `distance` between two centres.
 * Refuses a packing that rounding has spoilt.
 */
export function checkTangency<Coin extends { radius: number }>(
  coins: Coin[],
  distance: (a: Coin, b: Coin) => number,
  { tail, twin }: Embedding,
  names: Names,
): number {
  let error = 0;
  tail.forEach((vertex, dart) => {
    const [coin, neighbor] = [coins[vertex], coins[tail[twin[dart]]]];
    const gap = Math.abs(distance(coin, neighbor) - coin.radius - neighbor.radius);
    if (!(gap < WORST_FIT * coin.radius)) {
      const message =
        `The circle of vertex ${names[vertex]} is too small for double precision: ` +
        `circles shrink exponentially along a narrow tube or through deeply nested cycles.`;
      throw new InputError("too-crowded", message, { value: names[vertex] });
    }
    error = Math.max(error, gap);
  });
  return error;
}
