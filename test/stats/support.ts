import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { randomIndex, randomNormal, seededRandom } from "../../src/core/random.js";
import { InputError } from "../../src/index.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

/** The reference tables, by name. Their values come from a brute-force search in rational arithmetic. */
export const cases = Object.fromEntries(
  readdirSync(new URL("../depth/cases/", import.meta.url)).map((file) => [
    file.replace(".json", ""),
    JSON.parse(read(`../depth/cases/${file}`)),
  ]),
);

/** The 342 penguins that were measured. */
export const penguins = read("../../datasets/penguins.csv")
  .trim()
  .split("\n")
  .map((line) => line.split(","))
  .map(([species, , ...cells]) => ({ species, point: cells.slice(0, 4).map(parseFloat) }))
  .filter(({ point }) => point.every(Number.isFinite));

export function normalRows(n, d, seed = 1, scale = 1, shift = 0) {
  const random = seededRandom(seed);
  return Array.from({ length: n }, () =>
    Array.from({ length: d }, () => shift + scale * randomNormal(random)),
  );
}

/** A small table full of ties, as whole numbers and as decimals in awkward units, with weights and further points. */
export function tiedTable(seed, d) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[randomIndex(random, choices.length)];
  const [n, span, isFlat] = [pick([3, 4, 7, 12, 18]), pick([2, 3, 5, 20]), random() < 0.2];
  const draw = () => {
    const point = Array.from({ length: d }, () => randomIndex(random, span));
    return isFlat && d > 1 && random() < 0.98 ? point.with(d - 1, 2 * point[0]) : point;
  };
  const units = Array.from({ length: d }, () => ({
    offset: pick([0, 51, 1e9]),
    exponent: pick([0, -1, -12, 7]),
  }));
  const decimal = (point) => point.map((x, c) => Number(`${x + units[c].offset}e${units[c].exponent}`));
  const [whole, wholeAt] = [Array.from({ length: n }, draw), Array.from({ length: 6 }, draw)];
  const weights = whole.map(() => pick([1, 1, 1, 2, 3]));
  return { whole, wholeAt, rows: whole.map(decimal), at: wholeAt.map(decimal), weights };
}

export const repeated = (rows, weights) => rows.flatMap((row, i) => Array(weights[i]).fill(row));

export function expectNear(found, expected, tolerance) {
  expect(found).to.have.length(expected.length);
  Array.from(expected).forEach((value, i) => expect(found[i], `item ${i}`).to.be.closeTo(value, tolerance));
}

export function expectRefusal(call, code, pattern) {
  expect(call).to.throw(InputError, pattern).with.property("code", code);
}
