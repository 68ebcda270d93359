import { expect } from "chai";
import { seededRandom } from "../../src/core/random.js";
import { solveImplicit } from "../../src/implicit/index.js";

// The smallest gap between two of n numbers, as a program with one constraint for each pair.
function smallestGap(values) {
  const pairs = (part) => part.flatMap((a, i) => part.slice(0, i).map((b) => ({ gap: Math.abs(a - b) })));
  return {
    roots: [values],
    solve(constraints) {
      const basis = constraints.toSorted((a, b) => a.gap - b.gap).slice(0, 1);
      return { basis, gap: basis[0]?.gap ?? Infinity };
    },
    decide(part, { gap }) {
      const sorted = part.toSorted((a, b) => a - b);
      const i = sorted.findIndex((value, at) => at > 0 && value - sorted[at - 1] < gap);
      return i < 0 ? [] : [{ gap: sorted[i] - sorted[i - 1] }];
    },
    partition: (part) => [0, 1, 2].map((third) => part.filter((_, i) => i % 3 !== third)),
    list: (part) => (part.length <= 6 ? pairs(part) : undefined),
    everyPair: () => pairs(values),
  };
}

describe("solveImplicit", () => {
  for (const strategy of ["incremental", "recursive"]) {
    it(`finds the smallest gap with the ${strategy} strategy`, () => {
      for (let seed = 1; seed <= 20; seed++) {
        const program = smallestGap(Array.from({ length: 10 * seed }, seededRandom(seed)));
        const { solution, effort } = solveImplicit(program, { strategy, seed });
        expect(solution.gap).to.equal(Math.min(...program.everyPair().map(({ gap }) => gap)));
        expect(effort.decisions).to.be.above(0);
      }
    });
  }

  it("cuts the frontier as the guide advises, and starts afresh when a part expires", () => {
    const plain = smallestGap(Array.from({ length: 40 }, seededRandom(3)));
    let expiries = 1;
    const guide = {
      outlook: (part) => (part.length > 20 ? "cut" : part[0] < 0.5 ? 0 : 1),
      expired: (part) => part.length <= 20 && expiries-- > 0,
    };
    const { solution, effort } = solveImplicit({ ...plain, guide });
    expect(solution.gap).to.equal(solveImplicit(plain).solution.gap);
    expect(effort.cells).to.equal(1 + 2 * (3 + 9));
  });

  it("names an unknown strategy", () => {
    expect(() => solveImplicit(smallestGap([1, 2]), { strategy: "greedy" })).to.throw(/strategy.*greedy/);
  });
});
