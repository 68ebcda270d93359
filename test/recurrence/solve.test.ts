import { expect } from "chai";
import { readFileSync } from "node:fs";
import { solveRecurrences } from "../../src/cli/problems/recurrence.js";
import { randomIndex, seededRandom } from "../../src/core/random.js";
import { InputError, solveRecurrence } from "../../src/recurrence/index.js";

const { cases } = JSON.parse(readFileSync(new URL("cases.json", import.meta.url), "utf8"));
const BINOMIAL = "T(n,k) = T(n-1,k) + T(n-1,k-1)";
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const work = (terms, u) =>
  terms.reduce((sum, { count, decrease }) => sum + count * Math.exp(-dot(u, decrease)), 0);

/** The least target . u for two variables whose first always falls, by bisection inside a ternary search. */
function searchExponent(branchings, target) {
  const best = (second) => {
    let [low, high] = [-200, 200];
    for (let step = 0; step < 55; step++) {
      const first = (low + high) / 2;
      if (branchings.every((terms) => work(terms, [first, second]) <= 1)) high = first;
      else low = first;
    }
    return dot(target, [high, second]);
  };
  let [low, high] = [-40, 40];
  for (let step = 0; step < 70; step++) {
    const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (best(left) < best(right)) high = right;
    else low = left;
  }
  return best(low);
}

describe("solveRecurrence", () => {
  for (const { name, input, expected } of cases) {
    it(`matches the reference for: ${name}`, () => {
      const found = solveRecurrences(input);
      expect(found.lambda).to.be.closeTo(expected.lambda, 1e-10);
      expect(found).to.deep.include({
        unbounded: expected.unbounded ?? false,
        weightsUnique: expected.weightsUnique ?? false,
        criticalCases: expected.criticalCases ?? [],
        zeroDecreaseCases: expected.zeroDecreaseCases ?? [],
      });
      expected.weights?.forEach((weight, i) => expect(found.weights[i]).to.be.closeTo(weight, 1e-8));
    });
  }

  it("agrees with a direct search, and its weights are tight on just the critical cases", () => {
    const random = seededRandom(1);
    const draw = (least, most) => least + randomIndex(random, most - least + 1);
    const term = () => ({ count: draw(1, 2), decrease: [draw(1, 3), draw(-1, 2)] });
    const seen = new Set();
    for (let trial = 0; trial < 80; trial++) {
      const branchings = Array.from({ length: draw(1, 4) }, () => Array.from({ length: draw(1, 3) }, term));
      const target = [draw(1, 3), draw(0, 2)];
      const growth = solveRecurrence({ variables: ["n", "k"], cases: branchings }, { target });
      const exponent = searchExponent(branchings, target);
      seen.add(growth.status);
      if (growth.status === "unbounded") expect(exponent).to.be.below(-1);
      else expect(Math.log(growth.lambda)).to.be.closeTo(exponent, 1e-5);
      if (!growth.weights) continue;
      const u = growth.weights.map((weight) => weight * Math.log(growth.lambda));
      branchings.forEach((terms, i) => {
        if (growth.criticalCases.includes(i)) expect(work(terms, u)).to.be.closeTo(1, 1e-10);
        else expect(work(terms, u)).to.be.below(1 - 1e-9);
      });
    }
    expect([...seen]).to.have.members(["optimal", "not-attained", "unbounded"]);
  });

  it("follows the entropy of binomial coefficients to the edge of their range", () => {
    for (const k of [0.5, 1e-3, 1e-9, 1e-12, 1 - 1e-6]) {
      const entropy = -k * Math.log(k) - (1 - k) * Math.log1p(-k);
      expect(solveRecurrence(BINOMIAL, { target: [1, k] }).lambda).to.be.closeTo(Math.exp(entropy), 1e-10);
    }
    expect(solveRecurrence(BINOMIAL, { target: [1, 1] })).to.include({
      status: "not-attained",
      lambda: 1,
      weights: null,
    });
  });

  it("tells a circle of plain steps from one that branches", () => {
    const steps = "T(n,k) = max(T(n-1,k+1), T(n+1,k-1), 2T(n-1,k))";
    const growth = solveRecurrence(steps, { target: [1, 1] });
    expect(growth.lambda).to.be.closeTo(4, 1e-12);
    expect(growth).to.deep.include({
      criticalCases: [0, 1, 2],
      zeroDecreaseCases: [0, 1],
      weightsUnique: true,
    });
    for (const text of [
      "T(n) = 2T(n)",
      "T(n) = T(n-1) + T(n+1)",
      "T(n) = T(n) + T(n-1)",
      "T(n) = max(2T(n-1), T(n+1))",
    ]) {
      expect(solveRecurrence(text)).to.deep.include({
        status: "infeasible",
        lambda: Infinity,
        criticalCases: [0],
      });
    }
  });

  it("finds a lone critical case whose optimum is smooth", () => {
    // With x = exp(k - n) and y = exp(n - 2k), the case is 3x + y <= 1, and n + k is -ln(x^3 y^2).
    const growth = solveRecurrence("T(n,k) = max(T(n-4,k-2), 3T(n-1,k+1) + T(n+1,k-2))", { target: [1, 1] });
    expect(growth.lambda).to.be.closeTo(5 ** 3 * 2.5 ** 2, 1e-9);
    expect(growth).to.deep.include({ criticalCases: [1], weightsUnique: true });
    const steep = solveRecurrence("T(n,k) = max(T(n+1,k-2) + T(n-3,k-3) + T(n-1,k+1), 3T(n,k-3))", {
      target: [1, 4],
    });
    expect(steep).to.deep.include({ criticalCases: [0], weightsUnique: true });
  });

  it("counts a case that only touches the optima as critical", () => {
    // The last two cases make the product of the first one's terms 1/4, so both terms must be 1/2.
    const text = "T(n,k,h) = max(T(n,k,h-1) + T(n-2,k-2,h), 4T(n-2,k-1,h-1), T(n,k-2,h))";
    const growth = solveRecurrence(text, { target: [2, 3, 1] });
    expect(growth).to.deep.include({ criticalCases: [0, 1, 2], weightsUnique: true });
  });

  it("gives exactly 1 where nothing branches", () => {
    expect(solveRecurrence("T(n) = T(n-1) + n")).to.include({ status: "optimal", lambda: 1, weights: null });
  });

  it("refuses a target that does not fit", () => {
    expect(() => solveRecurrence(BINOMIAL)).to.throw(InputError, /each variable \(n, k\)/);
    expect(() => solveRecurrence(BINOMIAL, { target: [0, 0] })).to.throw(InputError, /zero/);
    expect(() => solveRecurrence(BINOMIAL, { target: [1, NaN] })).to.throw(InputError, /target\[1\]/);
    expect(() => solveRecurrence(BINOMIAL, { target: [4000, 2000] })).to.throw(InputError, /too large/);
  });
});
