import { expect } from "chai";
import { solveImplicit, tupleProgram } from "../../src/implicit/index.js";

describe("tupleProgram", () => {
  it("partitions down to lists that hold every tuple", () => {
    for (const [n, k, count] of [
      [70, 1, 70],
      [20, 2, 190],
      [9, 3, 84],
      [9, 7, 36],
      [4, 4, 1],
    ]) {
      const program = tupleProgram({ n, k, solve: () => ({ basis: [] }), decide: () => [] });
      const expand = (part) => program.list(part) ?? program.partition(part).flatMap(expand);
      const tuples = program.roots.flatMap(expand);
      expect(new Set(tuples.map(String)).size).to.equal(count);
      expect(
        tuples.every(
          (tuple) => tuple.length === k && tuple.every((item, i) => i === 0 || tuple[i - 1] < item),
        ),
      ).to.equal(true);
    }
  });

  it("finds the heaviest triple by both strategies", () => {
    const weight = (item) => (item * 37) % 101;
    const total = (tuple) => tuple.reduce((sum, item) => sum + weight(item), 0);
    const program = tupleProgram({
      n: 101,
      k: 3,
      solve(tuples) {
        const basis = tuples.toSorted((a, b) => total(b) - total(a)).slice(0, 1);
        return { basis, value: total(basis.flat()) };
      },
      decide(items, { value }) {
        const heaviest = items.toSorted((a, b) => weight(b) - weight(a)).slice(0, 3);
        return total(heaviest) > value ? [heaviest] : [];
      },
    });
    for (const strategy of ["incremental", "recursive"] as const) {
      expect(solveImplicit(program, { strategy }).solution.value).to.equal(100 + 99 + 98);
    }
  });
});
