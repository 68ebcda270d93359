// The depths of all the rows of planar tables that are long enough for fans, each proved by the checker.
import { expect } from "chai";
import { proveDepths } from "../../support/checker/index.js";
import { watched } from "../../support/copies.js";
import { rowsOf, weighted } from "../proofs.js";

const grid = (n, place) => {
  const side = Math.round(Math.sqrt(n));
  return Array.from({ length: side * side }, (_, i) => [place(i % side), place(Math.floor(i / side))]);
};

export const fanTables = {
  "a full grid": (n) => grid(n, (i) => i),
  "a grid of long decimals, which are all but tied": (n) => grid(n, (i) => (i - 7.3) / 3.7),
  "a grid whose coordinates have many digits": (n) => grid(n, (i) => (i === 3 ? 1e-45 : (i - 3) / 7)),
  "a grid whose coordinates have too many digits": (n) => grid(n, (i) => (i === 3 ? 1e-200 : i - 3)),
  "normal rows": (n, seed) => rowsOf("normal", n, 2, seed),
  "rounded rows": (n, seed) => rowsOf("normal", n, 2, seed).map((row) => row.map((z) => +z.toFixed(1))),
  "clustered rows": (n, seed) => rowsOf("clustered", n, 2, seed),
  "heavy tails": (n, seed) => rowsOf("normal", n, 3, seed).map(([x, y, z]) => [x / z ** 3, y / z ** 3]),
  "a few rows a long way off": (n, seed) =>
    rowsOf("normal", n, 2, seed).map((row, i) => row.map((z) => Math.round(z * (i % 50 ? 100 : 1e15)))),
};

/** Every `step`th row is proved, and so is the point halfway from it to the next. Another seed turns the cones, and must change no depth. */
export function expectProvenFans(kind, n, weighting, seed, step = 1) {
  const table = weighted(fanTables[kind](n, seed), weighting);
  const { rows, weights } = table;
  const halfway = rows.map((row, i) => row.map((x, c) => x / 2 + rows[(i + 1) % rows.length][c] / 2));
  const chosen = (list) => [...list].filter((_, i) => i % step === 0);
  for (const at of [undefined, halfway]) {
    const depths = watched.tukeyDepth(rows, { weights, at, seed });
    proveDepths(table, chosen(at ?? rows), chosen(depths));
    expect(watched.tukeyDepth(rows, { weights, at, seed: seed + 1 })).to.deep.equal(depths);
  }
}
