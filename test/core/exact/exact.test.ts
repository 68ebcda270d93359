import { expect } from "chai";
import fc from "fast-check";
import { decimalUnit, exactMultiple } from "../../../src/core/exact/decimal.js";
import { cofactors } from "../../../src/core/exact/echelon.js";
import { enclosingSimplex, leastPoint } from "../../../src/core/exact/exact-lp.js";
import { Halfspace } from "../../../src/core/exact/halfspace.js";
import { clearFractions, exactDot, nearestNumber } from "../../../src/core/exact/integers.js";
import { Polytope } from "../../../src/core/exact/polytope.js";
import { determinant } from "../../support/oracle.js";

const check = (arbitrary, predicate) =>
  fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns: 300 });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const short = fc
  .tuple(fc.integer(), fc.integer({ min: -45, max: 30 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));

describe("exact arithmetic", () => {
  it("rounds fractions as division and parsing do", () => {
    check(
      fc.tuple(fc.maxSafeInteger(), fc.integer({ min: 1 })),
      ([a, b]) => nearestNumber(BigInt(a), BigInt(b)) === a / b,
    );
    check(
      fc.tuple(fc.bigInt(), fc.nat(300)),
      ([a, power]) => nearestNumber(a, 10n ** BigInt(power)) === Number(`${a}e-${power}`),
    );
  });

  it("turns doubles into integers without loss", () => {
    check(finite, (x) => nearestNumber(...clearFractions([x, 1])) === x);
  });

  it("reads a column as whole multiples of a unit", () => {
    check(fc.array(fc.oneof(short, finite), { minLength: 1, maxLength: 3 }), (values) => {
      const unit = decimalUnit(Float64Array.from(values));
      const digits = (text) => text.replace(/e.*|[-.]/g, "").replace(/0+$/, "");
      return values.every((x) => {
        const multiple = exactMultiple(x, unit);
        return (
          Number(`${multiple}e${unit.exponent}`) === x &&
          digits(String(multiple)) === digits(x.toExponential())
        );
      });
    });
  });

  it("finds cofactors that give the determinant", () => {
    const matrix = fc.integer({ min: 1, max: 6 }).chain((n) =>
      fc.array(fc.array(fc.bigInt(-3n, 3n), { minLength: n, maxLength: n }), {
        minLength: n,
        maxLength: n,
      }),
    );
    check(matrix, (rows) => exactDot(cofactors(rows.slice(0, -1)), rows.at(-1)) === determinant(rows));
  });
});

describe("polytopes and linear programs", () => {
  const cutAll = (d, halfspaces) => {
    const polytope = Polytope.simplex(enclosingSimplex(d, 10));
    for (const halfspace of halfspaces) if (!polytope.isEmpty) polytope.cut(halfspace);
    return polytope;
  };

  it("builds the cross-polytope, where many facets meet at each corner", () => {
    const signs = (bits) => [0, 1, 2, 3].map((axis) => ((bits >> axis) & 1 ? 1 : -1));
    const { corners } = cutAll(
      4,
      Array.from({ length: 16 }, (_, bits) => Halfspace.fromNumbers(signs(bits), 1)),
    );
    expect(corners.map(({ neighbours }) => neighbours.length)).to.deep.equal(Array(8).fill(6));
  });

  it("agree on the least point of flat and empty intersections", () => {
    const small = fc.integer({ min: -2, max: 2 });
    const rows = fc.array(
      fc.tuple(small, small, small, small).filter(([a, b, c]) => a || b || c),
      { maxLength: 9 },
    );
    check(rows, (found) => {
      const halfspaces = found.map(([a, b, c, offset]) => Halfspace.fromNumbers([a, b, c], offset));
      const outer = enclosingSimplex(3, 10);
      const { vertex, basis } = leastPoint([...outer, ...halfspaces], outer.slice(0, 3));
      const [least] = cutAll(3, halfspaces)
        .corners.map((corner) => corner.vertex)
        .sort((a, b) => a.compare(b));
      return vertex ? vertex.compare(least) === 0 : least === undefined && basis.length <= 4;
    });
  });
});
