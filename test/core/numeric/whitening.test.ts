import { expect } from "chai";
import { inverseCholesky } from "../../../src/core/numeric/cholesky.js";
import { multiply } from "../../../src/core/numeric/linear-algebra.js";
import { whiten, whiteningMatrix } from "../../../src/core/numeric/whitening.js";
import { expectNear, normalRows } from "../../stats/support.js";

describe("inverseCholesky", () => {
  it("inverts a known factor, and lets a pivot be mended", () => {
    // The factor is [[2, 0], [1, 3]].
    expectNear([...inverseCholesky(Float64Array.of(4, 0, 2, 10), 2)], [1 / 2, 0, -1 / 6, 1 / 3], 1e-15);
    const mended = inverseCholesky(Float64Array.of(4, 0, 2, 1), 2, (pivot) => pivot || 9);
    expectNear([...mended], [1 / 2, 0, -1 / 6, 1 / 3], 1e-15);
  });
});

describe("whitening", () => {
  it("is the inverse Cholesky factor of the covariance, and sets dependent columns aside", () => {
    const columns = [[2, 2, -2, -2], [4, -2, 2, -4], [6, 0, 0, -6]].map((column) => Float64Array.from(column)); // prettier-ignore
    const { forms, residuals } = whiten(
      columns,
      new Float64Array(4).fill(0.25),
      new Float64Array(3).fill(1e-15),
    );
    expectNear(
      forms.flatMap((form) => [...form]),
      [1 / 2, 0, 0, -1 / 6, 1 / 3, 0],
      1e-15,
    );
    expectNear(residuals[0], [-1, -1, 1], 1e-15);
  });

  it("makes thin points round despite an outlier", () => {
    const points = normalRows(200, 2).map(([x, y]) => [x, x + 1e-9 * y]);
    const matrix = whiteningMatrix([...points, [1e4, 1e4]]);
    const images = points.map((point) => multiply(matrix, point));
    const moment = (j, k) => images.reduce((sum, image) => sum + (image[j] * image[k]) / 200, 0);
    expectNear([moment(0, 0) / moment(1, 1), moment(0, 1)], [1, 0], 0.25);
  });

  it("gives flat points a matrix that has an inverse", () => {
    const [[a, b], [c, d]] = whiteningMatrix([[1, 2], [2, 4], [-3, -6]]); // prettier-ignore
    expect(Math.abs(a * d - b * c)).to.be.within(1, Number.MAX_VALUE);
  });
});
