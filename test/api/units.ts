// A skewed table with decimal weights, its twin that was converted by hand, and the way to compare their results.
import { expect } from "chai";
import { seededRandom } from "../../src/core/random.js";

const random = seededRandom(11);
const uniform = (size) => Math.ceil(size * random());

export const columns = ["x", "y"];
export const data = Array.from({ length: 26 }, (_, i) => {
  const tenfold = 4 + uniform(30);
  const values = { x: Number(Math.exp(8 * random()).toPrecision(3)), y: uniform(200) - 100, z: uniform(50) };
  return {
    g: "ab"[i % 2],
    ...values,
    tenfold,
    w: tenfold / 10,
    rounded: Math.round(tenfold / 10),
    long: tenfold / 7,
  };
});
export const logged = data.map((row) => ({ ...row, x: Math.log(row.x) }));
export const other = (table) => table.slice(8).map((row) => ({ ...row, y: row.y + 7 }));

const POINTS = ["point", "median", "center", "centroid", "vertices", "bag", "fence", "loop", "medians"];
const WEIGHTS = ["depth", "n", "kept", "lower", "upper", "confusion", "outsiders"];
const MARKS = ["log", "columns", "weightDigits", "effort"];

/** Checks a result against one from weights `scale` times as large and, if `isLogged`, the logarithms of the first column. */
export function agrees(actual, plain, scale = 1, isLogged = true, path = []) {
  const field = path.findLast((step) => !/^\d+$/.test(step));
  if (typeof plain === "object" && plain !== null) {
    const keys = (object) => Object.keys(object).filter((key) => !MARKS.includes(key));
    expect(keys(actual), path.join(".")).to.deep.equal(keys(plain));
    for (const key of keys(plain)) agrees(actual[key], plain[key], scale, isLogged, [...path, key]);
  } else if (!Number.isFinite(plain)) expect(actual, path.join(".")).to.deep.equal(plain);
  else if (WEIGHTS.includes(field) && scale > 1) expect(actual, path.join(".")).to.equal(plain / scale);
  else {
    const expected = isLogged && POINTS.includes(field) && path.at(-1) === "0" ? Math.exp(plain) : plain;
    expect(actual, path.join(".")).to.be.closeTo(expected, 1e-12 * Math.abs(expected));
  }
}
