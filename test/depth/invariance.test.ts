import { expect } from "chai";
import { seededRandom, shuffle } from "../../src/core/random.js";
import { bagplot, depthContours, tukeyDepth, tukeyMedian } from "../../src/index.js";
import { rounded, tableOf } from "../support/tables.js";

const digitsOf = (x) => x.toExponential().split("e")[0];
const shift = (x, exponent) => Number(`${digitsOf(x)}e${Number(x.toExponential().split("e")[1]) + exponent}`);

const tables = {
  "a tied plane": rounded(tableOf("normal", 600, 2, 1)),
  "a smooth plane": tableOf("normal", 500, 2, 2),
  "a tied space": rounded(tableOf("normal", 150, 3, 3)),
  "a grid in four dimensions": tableOf("grid", 60, 4, 5),
};

for (const [name, rows] of Object.entries(tables)) {
  describe(`the results for ${name}`, () => {
    let median, depths;
    before(() => ([median, depths] = [tukeyMedian(rows), tukeyDepth(rows)]));

    it("do not change with the order of the rows or the seed", () => {
      for (const seed of [2, 3]) {
        const order = shuffle([...rows.keys()], seededRandom(seed));
        const shuffled = order.map((i) => rows[i]);
        expect(tukeyMedian(shuffled, { seed }).region).to.deep.equal(median.region);
        expect([...tukeyDepth(shuffled, { seed })]).to.deep.equal(order.map((i) => depths[i]));
      }
    });

    it("do not change with the units of a column", () => {
      // Only decimals of up to 15 digits are sure to keep their digits when the exponent moves.
      const short = rows.map(([x, ...rest]) => [Number(x.toPrecision(15)), ...rest]);
      const [median, depths] = [tukeyMedian(short), tukeyDepth(short)];
      for (const exponent of [-40, 25]) {
        const scaled = short.map(([x, ...rest]) => [shift(x, exponent), ...rest]);
        expect(scaled.map(([x]) => digitsOf(x))).to.deep.equal(short.map(([x]) => digitsOf(x)));
        const { depth, point, region } = tukeyMedian(scaled);
        expect([depth, region.vertices.length, ...point.slice(1)]).to.deep.equal([
          median.depth,
          median.region.vertices.length,
          ...median.point.slice(1),
        ]);
        expect(point[0] / 10 ** exponent).to.be.closeTo(median.point[0], 1e-14);
        expect(tukeyDepth(scaled)).to.deep.equal(depths);
      }
    });

    it("do not change with a constant column", () => {
      const wider = rows.map((row) => row.toSpliced(1, 0, 7.25));
      const { depth, point, region } = tukeyMedian(wider);
      expect([depth, point, region.dimension, region.volume]).to.deep.equal([
        median.depth,
        median.point.toSpliced(1, 0, 7.25),
        median.region.dimension,
        0,
      ]);
      expect(tukeyDepth(wider)).to.deep.equal(depths);
    });

    it("are the same for repeated rows as for weights", () => {
      const weights = rows.map((_, i) => i % 4);
      const repeated = rows.flatMap((row, i) => Array(weights[i]).fill(row));
      expect(tukeyMedian(rows, { weights }).region).to.deep.equal(tukeyMedian(repeated).region);
      expect(tukeyDepth(rows, { weights })).to.deep.equal(tukeyDepth(repeated, { at: rows }));
    });

    it("scale with weights too large for 32 bits", () => {
      const weights = rows.map(() => 1e12);
      const heavy = tukeyMedian(rows, { weights });
      expect([heavy.depth, heavy.point]).to.deep.equal([1e12 * median.depth, median.point]);
      expect(tukeyDepth(rows, { weights })).to.deep.equal(depths.map((depth) => 1e12 * depth));
    });
  });
}

describe("at sizes that reach the fast paths", () => {
  it("a job that starts in the middle of another, from its progress, changes neither", () => {
    const other = tableOf("normal", 20, 4, 2);
    const expected = tukeyMedian(other);
    for (const n of [75, 200]) {
      const rows = tableOf("normal", n, 4, 1);
      const inner = [];
      const onProgress = () => inner.length < 4 && inner.push(tukeyMedian(other));
      expect(tukeyMedian(rows, { onProgress })).to.deep.equal(tukeyMedian(rows));
      expect(inner).to.not.have.length(0);
      expect(inner).to.deep.equal(inner.map(() => expected));
    }
  });

  for (const [name, change] of Object.entries({
    smooth: (rows) => rows,
    tied: rounded,
    correlated: (rows) => rows.map(([x, y]) => [x, x + y / 1000]),
  })) {
    it(`condensing ${name} rows round a point keeps its depth`, () => {
      const rows = change(tableOf("normal", 40_000, 2, 11));
      const at = [...rows.slice(0, 12), [0, 0], [0.4, 0.4], [9, 0], [1e300, 1], ...rows.slice(12, 24)];
      const weights = rows.map((_, i) => 1 + (i % 3));
      for (const options of [{}, { weights }]) {
        const together = [...tukeyDepth(rows, { ...options, at })];
        expect([...tukeyDepth(rows, { ...options, at: at.slice(0, 16) })]).to.deep.equal(
          together.slice(0, 16),
        );
      }
    });
  }

  it("the bag lies between the two regions that hold half of the rows", () => {
    const rows = tableOf("normal", 6000, 2, 13);
    const depths = tukeyDepth(rows);
    const level = depths.toSorted()[2999];
    const { classes } = bagplot(rows);
    expect(
      classes.every((kind, i) => depths[i] === level || (kind === "bag") === depths[i] > level),
    ).to.equal(true);
    expect(depthContours(rows, { coverage: [0.5, 0.9] }).map(({ depth }) => depth)).to.deep.equal([
      depths.toSorted()[3000],
      depths.toSorted()[600],
    ]);
  });
});
