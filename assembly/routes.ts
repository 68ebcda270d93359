// The ways from the sieve's cell down to its parts.

/**
 * A route is the weight above its part, its length, and then two bytes for each halving: `16 * moved + kept`, and
 * the skew, which is the binary logarithm of the kept ray's share over the moved one's.
 */
export const ROUTE_BYTES = 208;
export const STEPS = 10;
const MOST_ROUTES = 1024;
export const STALLED = memory.data(ROUTE_BYTES * MOST_ROUTES, 16);
/** The route being followed, and the one to the lightest ray. */
export const ROUTE = memory.data(ROUTE_BYTES, 16);
export const LIGHTEST = memory.data(ROUTE_BYTES, 16);

/** The lightest ray is now the one that a further `step` would make, after the first `depth` of the route. */
export function markLightest(depth: i32, step: i32): void {
  for (let at = 0; at <= STEPS + 2 * depth; at += 16) v128.store(LIGHTEST + at, v128.load(ROUTE + at));
  store<u8>(LIGHTEST + STEPS - 1, depth + 1);
  store<u16>(LIGHTEST + STEPS + 2 * depth, step);
}
