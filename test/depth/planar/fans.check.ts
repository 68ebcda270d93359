// SEED chooses other tables.
import { weightings } from "../proofs.js";
import { expectProvenFans, fanTables } from "./fans.js";

const SEED = Number(process.env.SEED ?? 1);

describe("the depths of many points of the plane are right", () => {
  for (const kind of Object.keys(fanTables)) {
    for (const weighting of Object.keys(weightings))
      it(`for ${kind}, ${weighting}`, () => expectProvenFans(kind, 900, weighting, SEED, 29));
  }

  for (const kind of ["normal rows", "a grid of long decimals, which are all but tied"])
    it(`for 40,000 of ${kind}`, () => expectProvenFans(kind, 40_000, "unweighted", SEED, 9001));
});
