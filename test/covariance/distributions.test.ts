import { expect } from "chai";
import { consistencyFactor, upperF } from "../../src/covariance/distributions.js";

describe("the distributions of distances", () => {
  it("has the upper quantiles of F that R's qf gives", () => {
    for (const [tail, a, b, value] of [
      [0.01, 2, 15, 6.35887348],
      [1e-9, 5, 40, 19.27655545],
      [0.5, 1, 3, 0.58506027],
      [0.025, 250, 700, 1.22087911],
      [0.01, 10, 1e5, 2.32110162],
      [1e-4, 1, 1, 40528472.79],
      [0.01, 5, 1e15, 3.01725449],
    ]) {
      expect(upperF(tail, a, b) / value).to.be.closeTo(1, 1e-4);
    }
  });

  it("restores a trimmed covariance, by the closed form for two columns", () => {
    for (const share of [0.5, 0.975]) {
      expect(consistencyFactor(share, 2)).to.be.closeTo(
        share / (share + (1 - share) * Math.log(1 - share)),
        1e-7,
      );
    }
  });
});
