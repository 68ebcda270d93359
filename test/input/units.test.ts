import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { expect } from "chai";
import { seededRandom } from "../../src/core/random.js";
import { millisecondsOf } from "../../src/input/dates.js";
import { antilogarithm } from "../../src/input/logs.js";
import { defaultColumns, readQueries, readTable } from "../../src/input/read.js";
import { tableSplitter } from "../../src/input/split.js";
import { ownWeight, wholeWeight } from "../../src/input/weights.js";
import { plain, refuses } from "./support.js";

describe("logarithms", () => {
  const data = { x: [1, 10, -1, 100], y: [-3, 0, null, 5] };

  it("are taken of the named columns, in the rows that are used and in query points", () => {
    const table = readTable(data, { log: ["x"], weights: [1, 1, 1, 0] });
    expect(plain(table)).to.deep.equal([
      [0, Math.LN10],
      [-3, 0],
    ]);
    expect(plain(table.weightless)).to.deep.equal([[Math.log(100)], [5]]);
    expect(table.conversion).to.deep.equal({ log: ["x"] });
    expect(plain(readQueries({ y: -1, x: 2 }, table))).to.deep.equal([[Math.LN2], [-1]]);
    for (const log of [false, [], null]) expect(readTable(data, { log })).not.to.have.property("conversion");
  });

  it("are refused with the row and the column", () => {
    refuses(
      () => readTable(data, { log: true }),
      "not-positive",
      { row: 0, column: "y", value: -3 },
      'Row 0, column "y"',
    );
    refuses(() => readTable([null, 1, 0], { log: true, weights: [1, 1, 0] }), "not-positive", { row: 2 });
    const table = readTable(data, { log: ["x"] });
    refuses(
      () =>
        readQueries(
          [
            [null, 1],
            [0, 1],
          ],
          table,
        ),
      "not-positive",
      { row: 1, column: "x" },
      "`at`",
    );
    refuses(() => readTable(data, { columns: ["y"], log: ["x"] }), "unknown-column");
    refuses(() => readTable(data, { log: "x" }), "not-a-list");
  });

  it("lead back to the decimals that were typed", () => {
    const random = seededRandom(3);
    for (let i = 0; i < 3000; i++) {
      const value = Number(
        `${Math.ceil(random() * 10 ** (1 + (i % 12)))}e${Math.floor(580 * random()) - 300}`,
      );
      expect(antilogarithm(Math.log(value))).to.equal(value);
    }
  });
});

describe("weights with decimals", () => {
  it("are made whole, and their sums are exact", () => {
    const table = readTable([1, 2, 3, 4], { weights: [0.1, 0.2, 0.07, 0] });
    expect([[...table.weights], ownWeight(table, table.n)]).to.deep.equal([[10, 20, 7], 0.37]);
    expect([0.07, 0.071, 1e-9].map((level) => wholeWeight(table, level))).to.deep.equal([7, 8, 1]);
    const tiny = readTable([1, 2], { weights: [1e-30, 2.5e-30] });
    expect(ownWeight(tiny, tiny.n)).to.equal(3.5e-30);
    expect(readTable([1, 2], { weights: [10, 200] })).not.to.have.property("conversion");
  });

  it("are in each group what they would be in a table of its own", () => {
    const split = tableSplitter(readTable([1, 2, 3, 4, 5], { weights: [0.125, 1.5, 2.5, 1, 1] }));
    expect(split(Int32Array.of(1, 2))).to.deep.include({
      weights: Float64Array.of(15, 25),
      n: 40,
      conversion: { weightPlaces: 1 },
    });
    expect(split(Int32Array.of(3, 4))).to.deep.include({
      weights: null,
      n: 2,
      conversion: { weightPlaces: 0 },
    });
  });

  it("are refused if they are too long, with a number of digits that will do", () => {
    const random = seededRandom(5);
    for (const size of [1e-6, 1, 1e3, 1e9]) {
      const weights = Array.from({ length: 200 }, () => size * random());
      const { message } = refuses(() => readTable(weights, { weights }), "bad-weight", {}, "`weightDigits`");
      const weightDigits = Number(/to (\d+) decimal/.exec(message)[1]);
      expect(readTable(weights, { weights, weightDigits }).conversion).to.include({ weightDigits });
    }
    refuses(() => readTable([1, 2], { weights: [1e-9, 1e9] }), "bad-weight", { value: 1e-9 });
    refuses(() => readTable([1], { weights: [1], weightDigits: -1 }), "out-of-range");
  });

  it("are rounded as they print, and marked only if that changes one", () => {
    const table = readTable(
      { x: [1, 2, 3, 4], w: [1.005, 0.004, 2, null] },
      { weights: "w", weightDigits: 2 },
    );
    expect([[...table.weights], [...table.weightless.rows], table.dropped]).to.deep.equal([
      [101, 200],
      [1],
      1,
    ]);
    expect(readTable([1, 2], { weights: [0.5, 2], weightDigits: 2 }).conversion).to.deep.equal({
      weightPlaces: 1,
    });
  });
});

describe("dates", () => {
  const times = [Date.UTC(1969, 11, 31), null, Date.UTC(2024, 1, 29)];
  const days = times.map((time) => time && new Date(time));
  const x = [1, 2, 3];

  it("count as milliseconds in any form of table, but only when they are named", () => {
    const typed = flechette.tableFromArrays({ day: days, x }, { types: { day: flechette.dateDay() } });
    for (const data of [
      { day: days, x },
      { day: days.with(1, new Date(NaN)), x },
      { day: ["1969-12-31", null, "2024-02-29T01:00+01:00"], x },
      days.map((day, i) => ({ day, x: x[i] })),
      aq.table({ day: days, x }),
      typed,
      aq.fromArrow(typed),
      new arrow.Table({
        day: arrow.vectorFromArray(times, new arrow.TimestampNanosecond()),
        x: arrow.vectorFromArray(x),
      }),
    ]) {
      const table = readTable(data, { columns: ["day", "x"], log: true });
      expect(plain(table)[0]).to.deep.equal([times[0], times[2]]);
      expect(table.conversion).to.deep.equal({ log: ["x"], dates: ["day"] });
      expect(readTable(data).names).to.deep.equal(["x"]);
      expect(defaultColumns(data)).to.deep.equal({ columns: ["x"], leftOut: ["day"] });
    }
    expect(readTable({ day: times, x }, { dates: ["day"] }).names).to.deep.equal(["x"]);
  });

  it("are taken in query points", () => {
    const table = readTable({ day: times, x }, { columns: ["day", "x"], dates: ["day"] });
    for (const at of [[days[2], 5], [[days[2], 5]], { x: 5, day: "2024-02-29" }, [times[2], 5]])
      expect(plain(readQueries(at, table))).to.deep.equal([[times[2]], [5]]);
    expect(plain(readQueries(days[0], readTable(days, { columns: ["0"] })))).to.deep.equal([[times[0]]]);
    refuses(() => readQueries([5, days[0]], table), "not-a-number");
  });

  it("do not mix with numbers, and have no logarithm", () => {
    refuses(() => readTable({ day: [days[0], 5] }, { columns: ["day"] }), "not-a-date", {
      row: 1,
      column: "day",
    });
    refuses(() => readTable({ day: [5, days[0]] }, { columns: ["day"] }), "not-a-number", { row: 1 });
    refuses(() => readTable({ day: days }, { columns: ["day"], log: ["day"] }), "bad-option");
  });

  it("are read from ISO text alone", () => {
    const noon = Date.UTC(2024, 2, 1, 12);
    for (const text of [
      "2024-03-01 12:00",
      "2024-03-01T12:00:00.000999Z",
      "2024-03-01 13:00:00+01",
      "2024-03-01T06:30-0530",
      "2024-03-01 12:00:00 UTC",
    ])
      expect(millisecondsOf(text), text).to.equal(noon);
    expect(millisecondsOf("2024-03")).to.equal(Date.UTC(2024, 2));
    for (const text of [
      "2023-02-29",
      "2024-13-01",
      "2024-03-01 25:00",
      "03/01/2024",
      "2024",
      "12:00",
      "2019-20",
    ])
      expect(millisecondsOf(text), text).to.equal(undefined);
  });
});
