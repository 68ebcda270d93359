import { expect } from "chai";
import { median } from "simple-statistics";
import { InputError } from "../../src/core/errors.js";
import { randomIndex, seededRandom } from "../../src/core/random.js";
import { adjustedBoxplot, medcouple, qnScale } from "../../src/robust/index.js";

function plainMedcouple(values) {
  const m = median(values);
  const k = values.filter((x) => x === m).length;
  const scores = values.flatMap((a) =>
    values.filter((b) => a >= m && m >= b && a > b).map((b) => (a + b - 2 * m) / (a - b)),
  );
  for (let i = 1; i <= k; i++) for (let j = 1; j <= k; j++) scores.push(Math.sign(i + j - 1 - k));
  return median(scores);
}

function plainQn(values) {
  const distances = Float64Array.from(
    values.flatMap((a, i) => values.slice(0, i).map((b) => Math.abs(a - b))),
  ).sort();
  const h = Math.floor(values.length / 2) + 1;
  return 2.21914 * distances[(h * (h - 1)) / 2 - 1];
}

const digits = [3, 1, 4, 1, 5, 9, 2, 6, 5, 35, 8, 97, 9, 32, 38, 4, 6];

describe("medcouple and qnScale", () => {
  it("agree with their definitions, with ties and weights", () => {
    const random = seededRandom();
    for (let trial = 0; trial < 400; trial++) {
      const levels = [1, 2, 3, 6, 40, 1e9][trial % 6];
      const length = 2 + randomIndex(random, trial < 390 ? 20 : 150);
      const values = Array.from({ length }, () => randomIndex(random, levels) ** 2 / 8);
      const weights = values.map(() => 1 + (trial % 5 ? 0 : randomIndex(random, 3)));
      const repeated = values.flatMap((value, i) => Array(weights[i]).fill(value));
      expect(medcouple(values, { weights })).to.be.closeTo(plainMedcouple(repeated), 1e-13);
      expect(qnScale(values, { weights, correction: false })).to.equal(plainQn(repeated));
    }
  });

  it("have robustbase's small-sample factors", () => {
    const samples = [digits, digits.slice(1), digits.slice(0, 5), digits.slice(0, 10)];
    [6.13128910268791, 5.37784792486716, 1.8729763514, 3.1961829592].forEach((value, i) =>
      expect(qnScale(samples[i])).to.be.closeTo(value, 1e-10),
    );
  });

  it("take huge values and huge weights", () => {
    expect(medcouple([-4, -1, 0, 2, 4, 4].map((x) => x * 4e307))).to.be.closeTo(
      plainMedcouple([-4, -1, 0, 2, 4, 4]),
      1e-13,
    );
    const weights = [1e15, 1e15, 1e15, 1e15, 1.1e15];
    expect(qnScale([1, 2, 4, 8, 16], { weights, correction: false })).to.equal(2.21914);
    expect(medcouple([1, 2, 3, 5, 9], { weights })).to.be.closeTo(1 / 2, 1e-13);
  });

  it("take one column of a table, and refuse more", () => {
    const rows = [1, 2, null, 3, 5, 9].map((x) => ({ x, y: 0 }));
    expect(medcouple(rows, { columns: ["x"] })).to.be.closeTo(1 / 3, 1e-15);
    expect(() => medcouple(rows)).to.throw(InputError, "takes one column");
    expect(() => qnScale([1])).to.throw(InputError, "at least 2 values");
    expect(() => qnScale([])).to.throw(InputError, "no rows");
  });
});

describe("adjustedBoxplot", () => {
  it("gives values in their own units after logarithms", () => {
    const box = adjustedBoxplot([1, 10, 100, 1000, 1e4], { log: true });
    expect(box).to.deep.include({ median: 100, quartiles: [10, 1000], whiskers: [1, 1e4] });
  });

  it("agrees with robustbase's adjboxStats, and mirrors", () => {
    const [low, high] = [3.52843597449168, 68.731264824088];
    const box = adjustedBoxplot([NaN, ...digits]);
    expect(box).to.deep.include({
      median: 6,
      quartiles: [4, 9],
      whiskers: [4, 38],
      outliers: [1, 2, 4, 7, 12],
      dropped: 1,
    });
    const mirrored = adjustedBoxplot(digits.map((x) => -x));
    [...box.fences, ...mirrored.fences].forEach((fence, i) =>
      expect(fence).to.be.closeTo([low, high, -high, -low][i], 1e-10),
    );
  });
});
