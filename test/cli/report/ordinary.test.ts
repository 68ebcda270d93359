import { expect } from "chai";
import { sampleCorrelation, sampleStandardDeviation } from "simple-statistics";
import { OrdinaryMoments } from "../../../dist/cli/report/ordinary.js";

describe("the ordinary statistics of a report", () => {
  it("count a weight as copies, at any scale and offset", () => {
    const weights = Float64Array.of(1, 2, 1);
    const [x, y] = [
      [1, 4, 4, 6],
      [3, 1, 1, 2],
    ];
    for (const [scale, offset] of [
      [1, 0],
      [1e300, 0],
      [1e-300, 0],
      [1, 1e15],
      [1, 8e15],
    ]) {
      const columns = [Float64Array.of(1, 4, 6).map((v) => scale * v + offset), Float64Array.of(3, 1, 2)];
      const moments = new OrdinaryMoments({ names: ["x", "y"], columns, weights });
      expect(moments.standardDeviation[0] / scale).to.be.closeTo(sampleStandardDeviation(x), 1e-12);
      const r = moments.correlation(["x", "y"]);
      expect(r).to.be.closeTo(sampleCorrelation(x, y), 1e-12);
    }
  });
});
