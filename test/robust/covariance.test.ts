import { expect } from "chai";
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { mean, variance } from "simple-statistics";
import { InputError } from "../../src/core/errors.js";
import { randomIndex, seededRandom, shuffle } from "../../src/core/random.js";
import { robustCovariance } from "../../src/robust/index.js";
import { kinds, tableOf } from "../support/tables.js";
import { cases, covarianceOf, logDeterminant, normalRows } from "./support.js";

function expectClose(found, wanted, tolerance = 1e-8) {
  expect(found.length).to.equal(wanted.length);
  const errors = Array.from(wanted, (value, i) => Math.abs(found[i] - value) / (1 + Math.abs(value)));
  expect(Math.max(...errors)).to.be.at.most(tolerance);
}

function expectOwnDistances(rows, { center, covariance, distances }, tolerance?) {
  const precision = inverse(new Matrix(covariance));
  const offsets = rows.map((row) => Matrix.rowVector(row.map((x, c) => x - center[c])));
  expectClose(
    distances,
    offsets.map((offset) => Math.sqrt(offset.mmul(precision).dot(offset))),
    tolerance,
  );
}

describe("robustCovariance", () => {
  it("finds subsets as tight as robustbase's in the classic tables", () => {
    for (const { rows, h, logDeterminant: best } of cases) {
      const { raw, exact } = robustCovariance(rows, { support: 0.5 });
      expect([raw.rows.length, exact]).to.deep.equal([h, false]);
      expect(logDeterminant(raw.rows.map((row) => rows[row]))).to.be.at.most(best + 1e-8);
    }
  });

  it("finds the least determinant among tied rows, as trying every subset does", () => {
    const rows = normalRows(12, 1).map(([x], i) => [[1, 2, 2, 3][i % 4], x]);
    const subsets = Array.from({ length: 2 ** 12 }, (_, bits) => rows.filter((_, i) => (bits >> i) & 1));
    const least = Math.min(...subsets.filter(({ length }) => length === 7).map(logDeterminant));
    const { raw } = robustCovariance(rows, { support: 0.5 });
    expect(logDeterminant(raw.rows.map((row) => rows[row]))).to.be.closeTo(least, 1e-9);
  });

  it("gives hbk the moments of its 61 clean rows, scaled for the trimmed 2.5%", () => {
    const { rows } = cases[0];
    const result = robustCovariance(rows);
    const clean = rows.slice(14);
    expectClose(
      result.center,
      [0, 1, 2].map((c) => mean(clean.map((row) => row[c]))),
    );
    // R: 0.975 / pchisq(qchisq(0.975, 3), 5)
    expectClose(
      result.covariance.flat(),
      covarianceOf(clean)
        .flat()
        .map((x) => 1.078479 * x),
      1e-5,
    );
    expectOwnDistances(rows, result);
  });

  it("is exact in one column, with ties and far values", () => {
    const random = seededRandom();
    for (let trial = 0; trial < 100; trial++) {
      const values = Array.from({ length: 4 + (trial % 23) }, () => randomIndex(random, 3 + trial));
      values[0] = trial % 2 ? -1e15 : 200;
      const { raw, exact } = robustCovariance(values, { support: trial % 3 ? 0.5 : 0.7 });
      const h = raw.rows.length;
      const sorted = values.toSorted((a, b) => a - b);
      const least = Math.min(...sorted.slice(h - 1).map((_, i) => variance(sorted.slice(i, i + h))));
      expectClose([variance(raw.rows.map((row) => values[row])), +exact], [least, 1]);
    }
  });

  it("is consistent at the normal distribution", () => {
    const rows = normalRows(30_000, 2).map(([x, y]) => [5 + 2 * x, 0.6 * x + 0.8 * y]);
    const { center, covariance, correlation } = robustCovariance(rows);
    expectClose([...center, ...covariance.flat(), correlation[0][1]], [5, 0, 4, 1.2, 1.2, 1, 0.6], 0.02);
  });

  it("gives the same result in any row order and any units", () => {
    const tables = ["grid", "normal", "flat", "mostly zero"].map((kind) => tableOf(kind, 40, 3, 2));
    for (const rows of [...tables, normalRows(1500, 2), normalRows(12, 30)]) {
      const { distances, covariance } = robustCovariance(rows);
      const order = shuffle([...rows.keys()], seededRandom());
      const shuffled = robustCovariance(order.map((row) => rows[row]));
      expect(shuffled.covariance).to.deep.equal(covariance);
      expect([...shuffled.distances]).to.deep.equal(order.map((row) => distances[row]));
      const converted = rows.map((row) => row.map((x, c) => (x + 32) * [1.8, -1e-120, 2.54e90][c % 3]));
      expectClose(robustCovariance(converted).distances, distances, 1e-6);
    }
  });

  it("treats weights as repeated rows, however large they are", () => {
    const rows = cases[1].rows;
    const weights = rows.map((_, i) => i % 4);
    const weighted = robustCovariance(rows, { weights });
    const repeated = robustCovariance(rows.flatMap((row, i) => Array(weights[i]).fill(row)));
    expect([weighted.covariance, weighted.n]).to.deep.equal([repeated.covariance, repeated.n]);
    expectOwnDistances(rows, weighted);
    const heavy = robustCovariance(rows, { weights: weights.map((weight) => weight * 1e13) });
    expectClose(heavy.center, weighted.center, 0.01);
  });

  it("gives the centre of logarithms in the columns' units, and takes weights with decimals", () => {
    expectClose(robustCovariance([1, 10, 100, 1000, 1e4, 1e90], { log: true }).center, [100]);
    const { center, n } = robustCovariance([1, 2, 3, 4, 5, 90], {
      weights: [0.5, 0.5, 0.25, 0.5, 0.5, 0.25],
    });
    expectClose([...center, n], [3, 2.5]);
    expect(() => robustCovariance([1, 2], { weights: [0.5, 0.7] })).to.throw(
      InputError,
      "the data has 2 rows",
    );
  });

  it("numbers rows as the input does", () => {
    const { distances, raw, dropped } = robustCovariance([null, 1, 2, 3, 50, 90]);
    expect([distances[0], raw.rows, dropped]).to.deep.equal([NaN, [1, 2, 3], 1]);
  });

  it("is never singular", () => {
    for (const kind of Object.keys(kinds)) {
      const { correlation, distances } = robustCovariance(tableOf(kind, 30, 3, 1));
      expect(new CholeskyDecomposition(new Matrix(correlation)).isPositiveDefinite(), kind).to.equal(true);
      expect(distances.every(Number.isFinite), kind).to.equal(true);
    }
  });

  it("regularises a table with more columns than rows", () => {
    const rows = normalRows(12, 20);
    const result = robustCovariance(rows, { weights: rows.map((_, i) => +(i > 0)) });
    expectOwnDistances(rows, result);
    expect(result.notes.join()).to.contain("regularised");
  });

  it("leaves out a constant column, and names the columns of a sum", () => {
    const rows = normalRows(40, 3).map(([a, b, c]) => ({ a, same: 7, b, c, total: a + b }));
    const { columns, center, notes } = robustCovariance(rows);
    expect([columns, center.length]).to.deep.equal([["a", "b", "c", "total"], 4]);
    expect(notes[0]).to.equal('Column "same" is constant and was left out.');
    expect(notes[1]).to.contain('exact plane: among columns "a", "b", "total", one follows');
  });

  it("refuses too few rows, equal rows and a support out of range", () => {
    expect(() => robustCovariance([1, 2, 3])).to.throw(
      InputError,
      "at least 4 complete rows, but the data has 3",
    );
    expect(() => robustCovariance([1, 1, 1, 1])).to.throw(InputError, "all of the rows are equal");
    for (const support of [0.4, 1.1, NaN, "half"]) {
      expect(() => robustCovariance([1, 2, 3, 4], { support })).to.throw(InputError, "support must be");
    }
  });
});
