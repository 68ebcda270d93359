import { weightings } from "../proofs.js";
import { expectProvenFans, fanTables } from "./fans.js";

describe("the depths of many points of the plane", () => {
  Object.keys(fanTables).forEach((kind, k) => {
    const weighting = Object.keys(weightings)[k % 5];
    it(`are right for ${kind}, ${weighting}`, () => expectProvenFans(kind, 600, weighting, k, 23));
  });
});
