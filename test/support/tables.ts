// Seeded tables that are hard in different ways.
import { randomIndex, randomNormal, seededRandom } from "../../src/core/random.js";

const grid = (random, size) => () => randomIndex(random, size);

export const kinds = {
  grid: (random, d) => {
    const draw = grid(random, 2 + randomIndex(random, 5));
    return () => Array.from({ length: d }, draw);
  },
  normal: (random, d) => () => Array.from({ length: d }, () => randomNormal(random)),
  // Products such as 0.1 * 3 are off the grid by one part in 10^16.
  "nearly tied": (random, d) => () =>
    Array.from({ length: d }, (_, c) => randomIndex(random, 5) * [0.1, 0.7, 1 / 3][c % 3]),
  "mostly on a line": (random, d) => () => {
    const t = randomIndex(random, 40);
    return Array.from({ length: d }, (_, c) => (random() < 0.15 ? randomIndex(random, 40) : t * (c + 1)));
  },
  "mostly near a hyperplane": (random, d) => () => {
    const row = Array.from({ length: d - 1 }, () => randomIndex(random, 60) / 10);
    return [...row, random() < 0.15 ? 6 * random() : row.reduce((sum, x) => sum + 0.3 * x, 0)];
  },
  "near a hyperplane": (random, d) => () => {
    const row = Array.from({ length: d - 1 }, random);
    return [...row, row.reduce((sum, x) => sum + 0.7 * x, 0.1)];
  },
  flat: (random, d) => () => {
    const row = Array.from({ length: d - 1 }, grid(random, 5));
    return [row.reduce((sum, x, c) => sum + (c + 1) * x, 3), ...row];
  },
  "mostly zero": (random, d) => () =>
    Array.from({ length: d }, () => Math.max(0, randomIndex(random, 60) - 38)),
  "one tied column": (random, d) => () =>
    Array.from({ length: d }, (_, c) => (c === 0 ? randomIndex(random, 3) : random())),
  "wild outliers": (random, d) => () => {
    const size = random() < 0.2 ? 10 ** [9, 18, 60, -20][randomIndex(random, 4)] : 1;
    return Array.from({ length: d }, () => size * (randomIndex(random, 9) - 4));
  },
  "far from the origin": (random, d) => () => Array.from({ length: d }, () => 1e12 + random()),
};

export function tableOf(kind, n, d, seed) {
  return Array.from({ length: n }, kinds[kind](seededRandom(seed), d));
}

/** Rows rounded to one decimal. */
export const rounded = (rows) => rows.map((row) => row.map((x) => Math.round(10 * x) / 10));
