import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { expect } from "chai";
import { groupRows, readTable } from "../../src/input/read.js";
import { decimalLabel, decimalValue, timeLabel } from "../../src/input/scaled.js";

const values = [5.1, 5.1, null, -5.2, 47.60621, 0.3];
const present = values.filter((value) => value !== null);
const column = (data) => [...readTable(data).columns[0]];
const build = (cells, type) => flechette.tableFromArrays({ x: cells }, { types: { x: type } });
const inApache = (table) => arrow.tableFromIPC(flechette.tableToIPC(table, { format: "stream" }));

describe("the numbers of an Arrow column", () => {
  const { float32, decimal, dictionary, runEndEncoded, int32 } = flechette;

  it("mean their decimals, however they are encoded and whoever holds them", () => {
    for (const type of [float32(), decimal(20, 5), dictionary(float32())]) {
      const digits = values.map((value) => value && BigInt(Math.round(value * 1e5)));
      const table = build(type.scale ? digits : values, type);
      const apache = inApache(table);
      for (const data of [table, apache, apache.toArray(), aq.fromArrow(table), aq.fromArrow(apache)]) {
        expect(column(data)).to.deep.equal(present);
      }
      for (const data of [apache.slice(3), apache.toArray().slice(3), aq.fromArrow(table).slice(3)]) {
        expect(column(data)).to.deep.equal(values.slice(3));
      }
    }
    expect(column(build(values, runEndEncoded(int32(), float32())))).to.deep.equal(present);
  });

  it("are not seen in doubles that single precision happens to hold", () => {
    for (const x of [
      [0.5, 1 / 1024, 12.00390625],
      [Math.fround(5.1), 5.2],
      [2 ** 25, 2 ** 30],
    ]) {
      expect(column(aq.table({ x }))).to.deep.equal(x);
    }
  });

  it("are refused, and not left out, once a decimal has lost its scale", () => {
    const rows = inApache(build(present, decimal(20, 5))).toArray();
    expect(() => readTable(rows.map((row) => ({ ...row, y: 1 })))).to.throw(/column "x".*lost its scale/);
  });
});

describe("the labels of an Arrow column", () => {
  const labelsOf = (data) => groupRows(data, ["x"]).map(({ key }) => key.x);

  it("stay apart where a double or a Date would merge them", () => {
    const ids = [1234567890123456789n, 1234567890123456790n];
    const table = build([...ids, 7n], flechette.decimal(20, 0));
    for (const data of [table, inApache(table), inApache(table).toArray()]) {
      expect(labelsOf(data)).to.deep.equal([...ids.map(String), 7]);
    }
    const ticks = arrow.makeData({
      type: new arrow.TimestampNanosecond(),
      data: BigInt64Array.of(0n, 1n, -1n),
    });
    expect(labelsOf(new arrow.Table({ x: arrow.makeVector(ticks) }))).to.deep.equal([
      new Date(0),
      "1970-01-01T00:00:00.000000001Z",
      "1969-12-31T23:59:59.999999999Z",
    ]);
  });
});

describe("a scaled integer", () => {
  it("is rounded once as a number, and not at all as a label", () => {
    expect(decimalValue(590390000000000000000n, 18)).to.equal(590.39);
    const labels = [
      [1500n, 2],
      [100n, 0],
      [0n, 3],
      [-5n, 3],
      [12n, -2],
      [10n ** 20n + 10n, 20],
    ];
    expect(labels.map(([digits, scale]) => decimalLabel(digits, scale))).to.deep.equal([
      15,
      100,
      0,
      -0.005,
      1200,
      "1.0000000000000000001",
    ]);
    expect(timeLabel(1500n, 6)).to.equal("1970-01-01T00:00:00.001500Z");
  });
});
