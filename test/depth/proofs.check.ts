// The long campaign: every kind of table under every weighting, each result proved by the checker.
// SEED chooses other tables.
import { awkwardTable } from "../../bench/awkward-tables.js";
import { proveDepths, proveMedian } from "../support/checker/index.js";
import { plain, watched } from "../support/copies.js";
import {
  expectProvenCondensed,
  expectProvenDepths,
  expectProvenMedian,
  expectProvenRegions,
  rowsOf,
  weighted,
  weightings,
} from "./proofs.js";

const SEED = Number(process.env.SEED ?? 1);
const WEIGHTINGS = Object.keys(weightings);

/** For each number of columns, the shares of the greatest depth whose regions are proved, and how many rows' depths. */
const EXTENT = { 2: [[0.02, 0.4, 0.9], 30], 3: [[0.97], 5], 4: [[], 2] };

function proveAll(table, seed) {
  const [shares, count] = EXTENT[table.rows[0].length];
  const median = expectProvenMedian(table, { seed });
  expectProvenRegions(table, median, shares);
  expectProvenDepths(table, median, count);
}

// Each kind has its numbers of rows in two columns, and in three.
describe("the checker proves the results for a table that is", () => {
  Object.entries({
    normal: [1500, 160],
    clustered: [1500, 130],
    grid: [400, 200],
    "nearly tied": [600, 130],
    "mostly on a line": [800, 200],
    "mostly near a hyperplane": [400],
    "near a hyperplane": [600, 110],
    "mostly zero": [1500, 250],
    "one tied column": [800, 110],
    "wild outliers": [90],
    "far from the origin": [800, 110],
  }).forEach(([kind, sizes], k) =>
    sizes.forEach((n, i) => {
      // The checker's time grows as n^(d-1), so in three columns each kind takes fewer weightings.
      const count = [5, 3][i];
      for (let w = 0; w < count; w++) {
        const weighting = WEIGHTINGS[(SEED + k + w) % WEIGHTINGS.length];
        it(`${kind}, ${n} rows of ${i + 2} columns, ${weighting}`, () =>
          proveAll(weighted(rowsOf(kind, n, i + 2, SEED + w), weighting), SEED + w));
      }
    }),
  );

  // Uneven weights leave the deepest region few vertices, and short numbers make each quicker to prove.
  for (const kind of ["normal", "clustered", "mostly zero"]) {
    it(`${kind}, 84 rows of 4 columns, with uneven weights`, () => {
      const rows = rowsOf(kind, 84, 4, SEED).map((row) => row.map((x) => Math.round(100 * x)));
      proveAll(weighted(rows, "with uneven weights"), SEED);
    });
  }
});

// The numbers of rows in two, three and four columns are limited by the checker, which is slowest on long decimals.
describe("the checker proves the results for a table with", () => {
  for (const [kind, sizes] of Object.entries({
    "two clusters 1e11 apart": [2000, 300, 60],
    "a third of the rows with a wild cell": [2000, 250, 40],
    "p-values down to 1e-302": [600, 80],
    "one no-data cell of -1.8e308": [2000, 200, 36],
    "one no-data cell of -3.4e38": [2000, 250, 36],
    "a third of the rows a rounding error off one line": [1000, 130],
    "z-scores of ratings": [2000, 500, 48],
    "each row with its mirror image": [1000, 130, 18],
    "a column of 0 and 1": [1000, 110],
    "nine rows in ten on one line": [2000, 300, 60],
    "weights that add up to 2^40": [1000, 130],
  })) {
    sizes.forEach((n, i) =>
      it(`${kind}, ${n} rows of ${i + 2} columns`, () => proveAll(awkwardTable(kind, n, i + 2, SEED), SEED)),
    );
  }

  // The checker takes minutes over the vertices of such a median, so only depths are proved.
  for (const kind of ["p-values down to 1e-302", "a third of the rows a rounding error off one line"]) {
    it(`${kind}, 48 rows of 4 columns: the depths of some rows`, () => {
      const table = awkwardTable(kind, 48, 4, SEED);
      proveDepths(table, table.rows.slice(0, 4), watched.tukeyDepth(table.rows).slice(0, 4));
    });
  }
});

describe("the checker proves the median", () => {
  for (const [kind, n, d] of [
    ["clustered", 1000, 2],
    ["nearly tied", 400, 2],
    ["mostly zero", 150, 3],
    ["normal", 100, 3],
  ]) {
    const table = weighted(rowsOf(kind, n, d, SEED), "with small weights");
    const name = `${kind}, ${n} rows of ${d} columns`;
    it(`without WebAssembly: ${name}`, () =>
      proveMedian(table, plain.tukeyMedian(table.rows, { weights: table.weights })));
    it(`of the recursive strategy: ${name}`, () =>
      void expectProvenMedian(table, { strategy: "recursive", kernels: [] }));
  }

  for (const [name, change] of Object.entries({
    "rounded to four decimals": (row) => row.map((z) => +z.toFixed(4)),
    skewed: (row) => row.map(Math.exp),
    "in overlapping clusters": ([x, y], i) => [x + 3 * Math.sin(i % 5), y + 3 * Math.cos(3 * (i % 5))],
    "far off and correlated": ([x, y]) => [1e6 + x, x + y / 1000],
  })) {
    it(`of a condensed plane, ${name}`, () => {
      const rows = rowsOf("normal", 40_000, 2, SEED).map(change);
      expectProvenCondensed({
        rows,
        weights: name === "skewed" ? undefined : rows.map((_, i) => 1 + (i % 4)),
      });
    });
  }
});
