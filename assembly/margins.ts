// These mirror src/arrangement/sieve/sieve.ts and src/arrangement/heights.ts, which give their reasons.
export const MOST_SHRINKAGE = 100;
export const INWARD: f64 = 9.313225746154785e-10;
export const PATIENCE = 3;
/** After this many rays that only seemed light, a search looks for no more: they are a sign of ties. */
export const MOST_FALSE_ALARMS = 4;
export const LARGEST: f64 = 1.2676506002282294e30;
export const SMALLEST: f64 = 9.5367431640625e-7;
export const LEAST_HEIGHT: f64 = 9.332636185032189e-302;

// inline
export function mostHalvings(rays: i32): i32 {
  return min(24 * rays - 16, 96);
}

// inline
export function marginFor(halvings: i32): f64 {
  return <f64>(halvings + 3) / 0x1000000;
}
