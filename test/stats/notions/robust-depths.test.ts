import { expect } from "chai";
import { inverse, Matrix } from "ml-matrix";
import { InputError } from "../../../src/core/errors.js";
import { robustCovariance } from "../../../src/robust/index.js";
import { classify, dataDepth, depthClassifier } from "../../../src/stats/index.js";
import { cases } from "../../robust/support.js";

const { rows } = cases[0];
const covariance = "robust";

describe("depths by the robust covariance", () => {
  const estimate = robustCovariance(rows);

  it("give Mahalanobis depth by its distances, and say that they are approximate", () => {
    const withConstant = rows.map((row) => [...row, 1]);
    const depths = dataDepth(withConstant, { notion: "mahalanobis", covariance });
    estimate.distances.forEach((distance, i) =>
      expect(depths[i]).to.be.closeTo(1 / (1 + distance ** 2), 1e-12),
    );
    expect([depths.exact, depths.errs]).to.deep.equal([false, "either"]);
  });

  it("give spatial depth as its definition does", () => {
    const precision = inverse(new Matrix(estimate.covariance));
    const length = (vector) => Math.sqrt(vector.mmul(precision).dot(vector));
    const at = [rows[0], rows[20], [1, 2, 3]];
    const depths = dataDepth(rows, { notion: "spatial", covariance, at });
    at.forEach((point, i) => {
      const steps = rows.map((row) => Matrix.rowVector(row).sub(Matrix.rowVector(point)));
      const pull = steps.map((step) => step.div(length(step) || 1)).reduce((sum, unit) => sum.add(unit));
      expect(depths[i]).to.be.closeTo(1 - length(pull) / rows.length, 1e-12);
    });
  });

  it("stay with a saved classifier", () => {
    const values = [1, 2, 3, 4, 5, 900, 20, 21, 22, 23, 24, 25];
    const labels = values.map((_, i) => (i < 6 ? "low" : "high"));
    const options = { labels, notion: "mahalanobis", covariance, rule: "max-depth" };
    const saved = JSON.parse(JSON.stringify(depthClassifier(values, options)));
    expect([saved.version, classify(saved, [3, 40]).labels]).to.deep.equal([2, ["low", "high"]]);
  });

  it("are refused for other notions", () => {
    expect(() => dataDepth(rows, { covariance })).to.throw(InputError, 'not "tukey"');
    expect(() => dataDepth(rows, { notion: "spatial", covariance: "mcd" })).to.throw(
      InputError,
      "covariance must be",
    );
  });
});
