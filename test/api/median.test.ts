import { expect } from "chai";
import { InputError, tukeyDepth, tukeyMedian, verifyMedian } from "../../src/index.js";
import { tableOf } from "../support/tables.js";

describe("tukeyMedian", () => {
  it("drops rows with a missing value, and counts them", () => {
    const rows = [
      { x: 0, y: 0 },
      { x: 4, y: 0 },
      { x: null, y: 1 },
      { x: 0, y: 4 },
      { x: 4, y: 4 },
    ];
    expect(tukeyMedian(rows)).to.deep.include({
      point: [2, 2],
      depth: 2,
      n: 4,
      dropped: 1,
      columns: ["x", "y"],
    });
    expect([...tukeyDepth(rows)]).to.deep.equal([1, 1, NaN, 1, 1]);
  });

  it("gives plain data, and leaves the caller's alone", () => {
    const data = { x: Float64Array.of(3, 1, 2, 5, -0), y: Float64Array.of(1, 1, 7, 2, 4) };
    const before = structuredClone(data);
    const median = tukeyMedian(data);
    expect(JSON.parse(JSON.stringify(median))).to.deep.equal(median);
    expect(data).to.deep.equal(before);
  });

  it("counts its work, and reports progress that rises to 1", () => {
    for (const strategy of ["incremental", "recursive"]) {
      const reports = [];
      const { effort } = tukeyMedian(tableOf("normal", 200, 2, 1), {
        strategy,
        onProgress: (report) => reports.push(report),
      });
      expect(Math.min(effort.rounds, effort.cells, effort.decisions)).to.be.above(1);
      expect(reports.at(-1)).to.deep.equal({ ...effort, fraction: 1 });
      expect(reports.map(({ fraction }) => fraction)).to.deep.equal(
        reports.map(({ fraction }) => fraction).sort((a, b) => a - b),
      );
    }
  });

  it("refuses a job that is too large, and says what to do", () => {
    const wide = tableOf("normal", 1000, 12, 1);
    for (const job of [tukeyMedian, tukeyDepth]) {
      expect(() => job(wide))
        .to.throw(InputError, /1000 distinct rows in 12 dimensions.*approximate.*workLimit/)
        .with.property("code", "too-large");
    }
    const small = tableOf("normal", 30, 3, 1);
    expect(() => tukeyMedian(small, { workLimit: 1e-9 })).to.throw(InputError, /workLimit/);
    expect(tukeyMedian(small, { workLimit: Infinity })).to.deep.equal(tukeyMedian(small));
  });

  it("judges size by the dimension that the rows span", () => {
    const [a, b] = tableOf("grid", 2, 40, 4);
    expect(tukeyMedian([a, b]).point).to.deep.equal(a.map((x, c) => (x + b[c]) / 2));
    const simplex = Array.from({ length: 13 }, (_, i) =>
      Array.from({ length: 12 }, (_, c) => (c === i ? 13 : 0)),
    );
    expect(tukeyMedian(simplex)).to.deep.include({ depth: 1, point: Array(12).fill(1) });
  });

  it("names a bad option", () => {
    for (const [name, value] of Object.entries({
      strategy: "fast",
      seed: 0.5,
      workLimit: -1,
      onProgress: 3,
    })) {
      expect(() => tukeyMedian([[1, 2]], { [name]: value })).to.throw(InputError, name);
    }
  });
});

describe("verifyMedian", () => {
  const rows = tableOf("normal", 60, 2, 3);
  const median = tukeyMedian(rows);
  const turned = ({ exact }) => ({ exact: exact.map((term) => String(-BigInt(term))) });

  for (const [fault, change] of Object.entries({
    "a depth that is too high": { depth: median.depth + 1 },
    "a depth that is too low": { depth: median.depth - 1 },
    "another point": { point: [median.point[0] + 1e-9, median.point[1]] },
    "a region with a vertex missing": {
      region: { ...median.region, vertices: median.region.vertices.slice(1) },
    },
    "a certificate with a halfspace missing": { certificate: median.certificate.slice(1) },
    "a certificate turned inside out": { certificate: median.certificate.map(turned) },
    "a certificate of nonsense": { certificate: [null, { exact: ["1", "x", "2"] }] },
    "no certificate": { certificate: undefined },
  })) {
    it(`rejects ${fault}`, () => expect(verifyMedian(rows, { ...median, ...change })).to.equal(false));
  }

  it("rejects the median of other rows, and what is not a median", () => {
    expect(verifyMedian(tableOf("normal", 60, 2, 4), median)).to.equal(false);
    expect(verifyMedian(rows, null)).to.equal(false);
  });
});
