// Tables with known outliers, and simulations that the tests run briefly and the benchmark at length.
import { readFileSync } from "node:fs";
import { determinant } from "ml-matrix";
import { sampleCovariance } from "simple-statistics";
import { randomNormal, seededRandom } from "../../src/core/random.js";

export const cases = JSON.parse(readFileSync(new URL("cases.json", import.meta.url), "utf8"));

export const normalRows = (n, d, random = seededRandom()) =>
  Array.from({ length: n }, () => Array.from({ length: d }, () => randomNormal(random)));

export function covarianceOf(rows) {
  const columns = rows[0].map((_, c) => rows.map((row) => row[c]));
  return columns.map((a) => columns.map((b) => sampleCovariance(a, b)));
}

export const logDeterminant = (rows) => Math.log(Math.max(0, determinant(covarianceOf(rows))));

/** Each draws a table, whose first `planted` rows are outliers. */
const scenario = (name, n, d, change = (row) => row, planted = 0) => ({
  name: `${name}, ${n.toLocaleString("en")} x ${d}`,
  n,
  planted,
  draw: (random) => normalRows(n, d, random).map((row, i) => change(row, i, random)),
});

export const clean = [
  [20, 2],
  [50, 5],
  [100, 25],
  [200, 1],
  [200, 10],
  [1000, 20],
].map(([n, d]) => scenario("normal rows", n, d));

const rating = (x) => Math.max(1, Math.min(5, Math.round(3 + x)));

export const tied = [
  scenario("ratings", 200, 2, (row) => row.map(rating)),
  scenario("ratings that mostly agree", 200, 5, (row) => row.map((x) => rating(0.4 * x + 0.4 * row[0]))),
  scenario("an even 0/1 column", 200, 3, (row) => row.with(0, +(row[0] > 0))),
  scenario("a 0/1 column with 5% ones", 200, 2, (row) => row.with(0, +(row[0] > 1.645))),
  scenario("a column that is a sum", 200, 4, (row) => row.with(3, row[0] + row[1])),
];

export const logNormal = [2, 5, 10].map((d) =>
  scenario("log-normal rows", 200, d, (row) => row.map(Math.exp)),
);

/** A cluster lies 20 deviations away, along the first column or along the diagonal. */
export function cluster(d, share, spread = 1, isDiagonal = false) {
  const planted = Math.round(200 * share);
  const shift = (c) => (isDiagonal ? 20 / Math.sqrt(d) : c === 0 ? 20 : 0);
  const move = (row, i) => (i < planted ? row.map((x, c) => spread * x + shift(c)) : row);
  return scenario(`a ${spread < 1 ? "tight " : ""}cluster of ${100 * share}%`, 200, d, move, planted);
}

export const singles = scenario(
  "single rows 12 deviations out",
  200,
  20,
  (row, i) => (i < 5 ? row.with(i, 12) : row),
  5,
);

/** The shares of the planted rows and of the others that `find` flags, in enough tables to make `rows` rows. */
export function rates({ n, planted, draw }, rows, find) {
  const random = seededRandom();
  const tables = Math.ceil(rows / n);
  const flagged = Array.from({ length: tables }, () => find(draw(random)).outliers).flat();
  const found = flagged.filter((row) => row < planted).length;
  return {
    found: found / (tables * planted),
    falseAlarms: (flagged.length - found) / (tables * (n - planted)),
  };
}
