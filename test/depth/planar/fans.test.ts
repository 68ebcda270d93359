import { proveDepths } from "../../support/checker/index.js";
import { watched } from "../../support/copies.js";
import { weightings } from "../proofs.js";
import { expectProvenFans, fanTables } from "./fans.js";

describe("the depths of many points of the plane", () => {
  Object.keys(fanTables).forEach((kind, k) => {
    const weighting = Object.keys(weightings)[k % 5];
    it(`are right for ${kind}, ${weighting}`, () => expectProvenFans(kind, 600, weighting, k, 23));
  });

  it("are right beside a few huge weights, against which the others round to nothing", () => {
    const rows = fanTables["rounded rows"](600, 5);
    const weights = rows.map((_, i) => (i % 97 === 0 ? 2 ** 40 : 1 + (i % 3)));
    const depths = watched.tukeyDepth(rows, { weights });
    proveDepths({ rows, weights }, rows.slice(0, 40), depths.slice(0, 40));
  });
});
