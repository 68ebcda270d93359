// SEED chooses other tables.
import { expect } from "chai";
import { proveDepths } from "../../support/checker/index.js";
import { watched } from "../../support/copies.js";
import { rowsOf, weightings } from "../proofs.js";
import { expectProvenFans, fanTables } from "./fans.js";

const SEED = Number(process.env.SEED ?? 1);

describe("the depths of many points of the plane are right", () => {
  for (const kind of Object.keys(fanTables)) {
    for (const weighting of Object.keys(weightings))
      it(`for ${kind}, ${weighting}`, () => expectProvenFans(kind, 900, weighting, SEED, 29));
  }

  for (const kind of ["normal rows", "a grid of long decimals, which are all but tied"])
    it(`for 40,000 of ${kind}`, () => expectProvenFans(kind, 40_000, "unweighted", SEED, 9001));

  // No two evenly spaced rows are equal here, so a look at some of them shows no repeats.
  it("for a long table with two lines of ties, in which each row is given twice", () => {
    const once = rowsOf("normal", 18_432, 2, SEED).map(([x, y], i) => [
      +(x > 0.4),
      1e5 * Math.round(1e4 * y) + i,
    ]);
    const rows = once.flatMap((row) => [row, row]);
    const depths = watched.tukeyDepth(rows);
    expect([...depths]).to.deep.equal(
      [...watched.tukeyDepth(once)].flatMap((depth) => [2 * depth, 2 * depth]),
    );
    proveDepths({ rows }, rows.slice(0, 3), depths.slice(0, 3));
  });
});
