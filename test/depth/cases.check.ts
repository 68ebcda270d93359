// The cases of cases.test.ts that are too long for `npm test`.
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { tukeyMedian, verifyMedian } from "../../src/index.js";
import { folder, expectRegion } from "./cases-support.js";

for (const file of readdirSync(folder)) {
  const known = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  const points = Object.freeze(known.points.map(Object.freeze));

  describe(`the reference table ${file}`, () => {
    if (points.length <= [0, 1000, 1000, 150, 21, 0][points[0].length]) {
      it("has the same median by the recursive strategy", () => {
        const median = tukeyMedian(points, { strategy: "recursive" });
        expectRegion(median.region, known.deepest);
        expect(verifyMedian(points, median)).to.equal(true);
      });
    }
  });
}
