// Seeded random numbers. There is no global generator, so a call's result depends only on its own seed.

/** A source of uniform numbers in [0, 1). */
export type Random = () => number;

/** The Mulberry32 generator: equal seeds give equal streams. */
export function seededRandom(seed = 1): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A uniform whole number from 0 to `count - 1`. */
export function randomIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** A standard normal number, by the Box-Muller transform. */
export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Puts `items` in a uniformly random order, in place. */
export function shuffle<List extends { length: number; [index: number]: unknown }>(
  items: List,
  random: Random,
): List {
  for (let i = items.length - 1; i > 0; i--) {
    const j = randomIndex(random, i + 1);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}
