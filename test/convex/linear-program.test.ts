import { expect } from "chai";
import loadHighs from "highs";
import { convexProgram, intersectingPrefix, linearProgram, valuedPrefix } from "../../src/convex/index.js";
import { dot } from "../../src/core/numeric/linear-algebra.js";
import { randomIndex, randomNormal, seededRandom } from "../../src/core/random.js";
import { expectClose, expectInputError, trials } from "../qcp/support.js";

const interval = (least, most) => [
  { a: [-1], b: -least },
  { a: [1], b: most },
];

function randomProgram(random, d, n, whole) {
  const draw = () => (whole ? randomIndex(random, 7) - 3 : Number(randomNormal(random).toFixed(3)));
  const vector = () => Array.from({ length: d }, draw);
  return { c: vector(), halfspaces: Array.from({ length: n }, () => ({ a: vector(), b: draw() + 2 })) };
}

describe("linearProgram", () => {
  let highs;
  before(async () => (highs = await loadHighs()));

  function byHighs({ c, halfspaces }) {
    const sum = (a) => a.map((value, k) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${k}`).join(" ");
    const rows = halfspaces.map(({ a, b }, i) => `r${i}: ${sum(a)} <= ${b}`);
    const text = [
      "Minimize",
      sum(c),
      "Subject To",
      ...rows,
      "Bounds",
      ...c.map((_, k) => `x${k} free`),
      "End",
    ];
    const { Status, ObjectiveValue } = highs.solve(text.join("\n"), { presolve: "off" });
    return { status: Status.toLowerCase(), value: ObjectiveValue };
  }

  it("agrees with HiGHS and with the numeric solver on random programs, and proves its verdict", () => {
    const random = seededRandom(1);
    const seen = new Set();
    for (let trial = 0; trial < trials(30, 150); trial++) {
      const d = 1 + (trial % 7);
      const program = randomProgram(random, d, 1 + randomIndex(random, 5 * d), trial % 3);
      const { c, halfspaces } = program;
      const exact = linearProgram(program);
      const objective = { value: (x) => dot(c, x), gradient: () => c };
      const numeric = convexProgram({ dimension: d, objective, constraints: halfspaces }, { ties: "any" });
      const expected = byHighs(program);
      expect([exact.status, numeric.status]).to.deep.equal([expected.status, expected.status]);
      seen.add(exact.status);

      if (exact.status === "unbounded") {
        expect(dot(c, exact.ray)).to.be.below(0);
        for (const { a } of halfspaces) expect(dot(a, exact.ray)).to.be.below(1e-12);
        continue;
      }
      const reduced = linearProgram({ c, halfspaces: exact.basis.map((i) => halfspaces[i]) });
      expect([reduced.status, reduced.valueExact]).to.deep.equal([exact.status, exact.valueExact]);
      if (exact.status === "optimal")
        expectClose([exact.value, numeric.value], [expected.value, expected.value], 1e-8);
    }
    expect([...seen]).to.have.members(["optimal", "infeasible", "unbounded"]);
  });

  it("agrees with HiGHS in 25 variables", () => {
    const program = randomProgram(seededRandom(2), 25, 100, false);
    expectClose(linearProgram(program).value, byHighs(program).value, 1e-9);
  });

  it("reads numbers as decimals", () => {
    const halfspaces = [
      { a: [-1, 0], b: -0.1 },
      { a: [0, -1], b: -0.2 },
      { a: [1, 1], b: 0.3 },
    ];
    expect(linearProgram({ c: [1, 0], halfspaces })).to.deep.include({
      pointExact: ["1/10", "1/5"],
      unique: true,
    });
  });

  it("reaches optima of any size", () => {
    for (const size of [1e-200, 1e30, 1e200]) {
      expect(linearProgram({ c: [1], halfspaces: interval(size, 2 * size) }).value).to.equal(size);
    }
  });

  it("gives some optimum when none is least", () => {
    const solution = linearProgram({ c: [0, 1], halfspaces: [{ a: [0, -1], b: -5 }] });
    expect(solution).to.deep.include({ status: "optimal", value: 5, unique: false, basis: [0] });
    expect(linearProgram({ c: [0], halfspaces: [] })).to.include({
      status: "optimal",
      value: 0,
      unique: false,
    });
    expect(linearProgram({ c: [0], halfspaces: [{ a: [-1], b: 0 }] })).to.deep.include({
      point: [0],
      unique: false,
    });
  });

  it("names a halfspace of the wrong dimension", () => {
    expectInputError(
      () => linearProgram({ c: [1, 1], halfspaces: interval(0, 1) }),
      "mixed-dimensions",
      "halfspaces[0].a",
    );
  });
});

describe("intersectingPrefix and valuedPrefix", () => {
  it("agree with a scan of random intervals", () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 100; trial++) {
      const ends = Array.from({ length: 8 }, () => [
        randomIndex(random, 6) / 10,
        (3 + randomIndex(random, 9)) / 10,
      ]);
      const overlap = (length) => [
        Math.max(...ends.slice(0, length).map(([low]) => low)),
        Math.min(...ends.slice(0, length).map(([, high]) => high)),
      ];
      const length = ends.filter((_, i) => overlap(i + 1)[0] <= overlap(i + 1)[1]).length;
      const [low, high] = overlap(length);
      const expected = length === 0 ? { length } : { length, lexMinPoint: [low], singlePoint: low === high };
      expect(intersectingPrefix(ends.map(([least, most]) => interval(least, most)))).to.deep.include(
        expected,
      );
    }
  });

  it("keep sets of equal value together", () => {
    const sets = [interval(5, 9), interval(0, 6), interval(0, 1), interval(2, 8)];
    expect(valuedPrefix(sets, [2.5, -1, 2.5, 0])).to.deep.include({
      threshold: 2.5,
      length: 2,
      lexMinPoint: [2],
    });
    expect(valuedPrefix(sets.slice(0, 2), [1, 1])).to.include({ threshold: Infinity, length: 2 });
  });

  it("take no sets, and sets that are all of space", () => {
    expect(intersectingPrefix([])).to.deep.equal({ length: 0 });
    expect(intersectingPrefix([[], interval(1, 0)])).to.deep.equal({ length: 1 });
  });

  it("name bad input", () => {
    expectInputError(
      () => intersectingPrefix([interval(0, 1), [{ a: [1, 1], b: 0 }]]),
      "mixed-dimensions",
      "sets[1][0].a",
    );
    expectInputError(() => valuedPrefix([interval(0, 1)], [1, 2]), "unequal-lengths", "2 values");
  });
});
