import { expect } from "chai";
import { solveLpType } from "../../../src/qcp/index.js";
import { largest } from "../support.js";

describe("solveLpType", () => {
  const interval = {
    initial: [Infinity, -Infinity],
    violates: ([low, high], x) => x < low || x > high,
    improve: ([low, high], x) => [Math.min(low, x), Math.max(high, x)],
  };

  it("takes a linear number of tests, even on sorted input", () => {
    const constraints = Array.from({ length: 100_000 }, (_, i) => i);
    let tests = 0;
    const violates = (basis, x) => (tests++, interval.violates(basis, x));
    const { status, basis } = solveLpType({ ...interval, constraints, violates });
    expect([status, basis]).to.deep.equal(["optimal", [0, largest(constraints)]]);
    expect(tests).to.be.below(20 * constraints.length);
  });

  it("ends a basis step that cycles", () => {
    const problem = {
      constraints: [1, 2],
      initial: 0,
      violates: (basis, x) => basis !== x,
      improve: (_, x) => x,
    };
    expect(solveLpType(problem, { maxIterations: 50 })).to.include({
      status: "out-of-iterations",
      iterations: 50,
    });
  });
});
