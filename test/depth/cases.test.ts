// Exact values from a brute-force search in rational arithmetic. Each file names its source: those marked
// "R data set" are the classic published tables as R ships them.
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import {
  bagplot,
  depthContours,
  depthRegion,
  regionContains,
  tukeyDepth,
  tukeyMedian,
  verifyMedian,
} from "../../src/index.js";
import { folder, expectRegion } from "./cases-support.js";

const area = (polygon) =>
  polygon.reduce((sum, [x, y], i) => sum + (polygon.at(i - 1)[0] * y - polygon.at(i - 1)[1] * x) / 2, 0);

for (const file of readdirSync(folder)) {
  const known = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  const points = Object.freeze(known.points.map(Object.freeze));

  describe(`the reference table ${file}`, () => {
    it("has the known median, which verifies", () => {
      const median = tukeyMedian(points);
      expectRegion(median.region, known.deepest);
      expect(median.point).to.deep.equal(median.region.centroid);
      expect(median.certificate.length).to.be.at.most(points[0].length + 1);
      expect(verifyMedian(points, JSON.parse(JSON.stringify(median)))).to.equal(true);
    });

    it("has the known depths", () => {
      expect([...tukeyDepth(points)]).to.deep.equal(known.sampleDepths);
      expect([...tukeyDepth(points, { at: known.queries })]).to.deep.equal(known.queryDepths);
    });

    if (known.regions.length > 0) {
      it("has the known regions, alone and together", () => {
        const together = depthContours(points, { levels: known.regions.map(({ depth }) => depth) });
        known.regions.forEach((expected, i) => {
          expectRegion(together[i], expected);
          expect(depthRegion(points, expected.depth)).to.deep.equal(together[i]);
          expect(regionContains(together[i], points)).to.deep.equal(
            known.sampleDepths.map((depth) => depth >= expected.depth),
          );
        });
      });
    }

    if (known.bagplot) {
      it("has the known bagplot", () => {
        const { bag, outliers } = bagplot(points);
        expect(area(bag)).to.be.closeTo(known.bagplot.bagArea, 1e-9 * known.bagplot.bagArea);
        expect(outliers).to.deep.equal(known.bagplot.outliers);
      });
    }
  });
}
