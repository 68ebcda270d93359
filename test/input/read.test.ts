import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { expect } from "chai";
import { seededRandom } from "../../src/core/random.js";
import { widenFloat32 } from "../../src/input/float32.js";
import { groupRows, readQueries, readTable } from "../../src/input/read.js";
import { plain, refuses } from "./support.js";

describe("readTable", () => {
  const x = [5.1, null, -0.3, 7];
  const y = [1, 2, 3, 4];
  const g = ["a", "b", null, "a"];
  const objects = x.map((_, i) => Object.freeze({ g: g[i], x: x[i], y: y[i] }));
  const apache = (type, values = x) =>
    new arrow.Table({
      g: arrow.vectorFromArray(g),
      x: arrow.vectorFromArray(values, type),
      y: arrow.vectorFromArray(y.map(BigInt)),
    });
  const fromFlechette = (type, options = {}) =>
    flechette.tableFromArrays({ g, x, y }, { types: { x: type, y: flechette.int64() }, ...options });
  const decimals = () =>
    flechette.tableFromArrays({ x: [510n, null, -30n, 700n], y }, { types: { x: flechette.decimal(10, 2) } });
  const shuffled = { g: ["a", "z", null, "b", "a"], x: [7, 0, -0.3, null, 5.1], y: [4, 9, 3, 2, 1] };
  const view = (table) => table.filter((d) => d.y < 9).orderby("y");

  const FORMS = {
    rows: () => Object.freeze(x.map((value, i) => Object.freeze([value, y[i]]))),
    "typed rows": () => x.map((value, i) => Float32Array.of(value ?? NaN, y[i])),
    objects: () => objects,
    "objects that omit what is missing": () =>
      JSON.parse(JSON.stringify(objects, (_, value) => value ?? undefined)),
    columns: () => ({
      g,
      x,
      y,
      when: y.map((day) => new Date(day)),
      ok: y.map(Boolean),
      empty: y.map(() => null),
    }),
    "typed columns": () => ({
      x: Float32Array.from(x, (value) => value ?? NaN),
      y: BigInt64Array.from(y, BigInt),
    }),
    Arquero: () => aq.from(objects),
    "filtered, ordered and grouped Arquero": () => view(aq.table(shuffled)).groupby("g"),
    "Arrow-backed Arquero": () =>
      view(aq.fromArrow(flechette.tableFromArrays(shuffled, { types: { x: flechette.float32() } }))),
    "Arquero over apache-arrow": () => aq.fromArrow(apache(new arrow.Float32())),
    "apache-arrow": () => apache(new arrow.Float64()),
    "sliced and joined apache-arrow": () => {
      const table = apache(new arrow.Float32());
      return table.slice(0, 1).concat(table.slice(1, 3), table.slice(3));
    },
    "apache-arrow's rows": () => apache(new arrow.Float64()).toArray(),
    "apache-arrow decimals": () => {
      const table = arrow.tableFromIPC(flechette.tableToIPC(decimals(), {}));
      return table.slice(0, 2).concat(table.slice(2));
    },
    Flechette: () => fromFlechette(flechette.float64()),
    "Flechette in chunks": () => fromFlechette(flechette.float32(), { maxBatchRows: 3 }),
    "Flechette decimals": decimals,
    "Flechette with timestamps": () =>
      flechette.tableFromArrays(
        { x, y, t: y.map((ms) => new Date(ms)) },
        { types: { t: flechette.timestamp() } },
      ),
  };
  for (const [form, make] of Object.entries(FORMS)) {
    it(`reads ${form}`, () => {
      const table = readTable(make());
      expect(plain(table)).to.deep.equal([
        [5.1, -0.3, 7],
        [1, 3, 4],
      ]);
      expect(table).to.deep.include({
        rows: Int32Array.of(0, 2, 3),
        rowCount: 4,
        dropped: 1,
        n: 3,
        weights: null,
      });
      expect(table.names).to.deep.equal(form.match(/^(typed )?rows/) ? ["0", "1"] : ["x", "y"]);
    });
  }

  it("reads a flat array as one column", () => {
    expect(plain(readTable([null, 3, 1]))).to.deep.equal([[3, 1]]);
    expect(plain(readTable(Float32Array.of(0.1)))).to.deep.equal([[0.1]]);
  });

  it("uses a clean Float64Array without a copy, even if its sum overflows", () => {
    const huge = new Float64Array(9).fill(1e308);
    const table = readTable({ huge });
    expect(table.columns[0]).to.equal(huge);
    expect(table.rows).to.equal(null);
  });

  it("finds a column that the first rows lack, and chooses columns in the order given", () => {
    const data = [{ a: 1 }, { a: 2, b: 3, id: 4 }];
    expect(readTable(data, {}, ["id"]).names).to.deep.equal(["a", "b"]);
    expect(plain(readTable(data, { columns: ["b", "a"] }))).to.deep.equal([[3], [2]]);
  });

  it("sets rows of weight zero aside", () => {
    const table = readTable({ x: [1, 2, null, 4, 5], w: [2, 0, 0, null, 3n] }, { weights: "w" });
    expect(table).to.deep.include({ names: ["x"], n: 5, dropped: 2, rows: Int32Array.of(0, 4) });
    expect(table.weights).to.deep.equal(Float64Array.of(2, 3));
    expect(table.weightless).to.deep.equal({ columns: [Float64Array.of(2)], rows: Int32Array.of(1) });
    expect(readTable([1, 2], { weights: [1, 1] })).to.include({ weights: null, weightless: null });
  });

  it("takes a BigInt only if a double prints as it", () => {
    expect(plain(readTable([-(10n ** 25n), 2n ** 53n]))).to.deep.equal([[-1e25, 2 ** 53]]);
    for (const value of [2n ** 53n + 1n, 10n ** 400n])
      refuses(() => readTable([value]), "inexact-number", { value });
    const table = flechette.tableFromArrays({ id: BigInt64Array.of(1n, 2n ** 53n + 1n) });
    refuses(() => readTable(table), "inexact-number", { row: 1, column: "id" });
  });

  it("names the place and value of a bad cell, wherever it lies", () => {
    for (let row = 0; row < 7; row++) {
      const put = (value) => [1, 2, 3, 4, 5, 6, 7].with(row, value);
      refuses(() => readTable({ x: Float64Array.from(put(-Infinity)) }), "not-finite", {
        row,
        value: -Infinity,
      });
      refuses(
        () => readTable({ x: put(1), y: put("1O") }),
        "not-a-number",
        { row, column: "y", value: "1O" },
        '"1O"',
      );
      refuses(() => readTable(put(true).map((v) => [0, v])), "not-a-number", {
        row,
        column: "1",
        value: true,
      });
      refuses(() => readTable(put("2").map((v) => ({ v }))), "not-a-number", { row, column: "v" }, "is text");
    }
    refuses(() => readTable(objects, { columns: ["g"] }), "not-a-number", {
      row: 0,
      column: "g",
      value: "a",
    });
    refuses(() => readTable(objects, { missing: "error" }), "missing-value", { row: 1, column: "x" });
  });

  it("finds one gap anywhere in a long column", () => {
    for (let row = 0; row < 2100; row++) {
      expect(readTable({ x: new Float64Array(2100).with(row, NaN) }).dropped).to.equal(1);
    }
  });

  it("refuses bad weights", () => {
    for (const value of [-1, -0.5, Infinity, "2"]) {
      refuses(() => readTable([1, 2], { weights: [1, value] }), "bad-weight", { row: 1, value });
      refuses(() => readTable({ x: [1], w: [value] }, { weights: "w" }), "bad-weight", {
        column: "w",
        value,
      });
    }
    for (const weights of [[1], [1, NaN], [2 ** 52, 2 ** 52]])
      refuses(() => readTable([1, 2], { weights }), "bad-weight");
    refuses(() => readTable([1, 2], { weights: [0, 0] }), "no-rows");
  });

  it("refuses what is not a table of numbers", () => {
    for (const data of [[], {}, { x: [] }, [null], aq.from(objects).filter(() => false)]) {
      refuses(() => readTable(data), "no-rows");
    }
    refuses(() => readTable({ x: [1], y: [NaN] }), "no-rows", { column: "y" });
    refuses(() => readTable([[1, 2], [3]]), "ragged-rows", { row: 1 });
    refuses(() => readTable([[1, 2], null]), "ragged-rows", { row: 1 });
    refuses(() => readTable([{ x: 1 }, 2]), "ragged-rows", { row: 1 });
    refuses(() => readTable({ x: [1, 2], y: [1] }), "ragged-rows", { column: "y" });
    refuses(() => readTable([{ x: "1" }]), "no-columns", {}, 'holds "1"');
    for (const data of [null, "a.csv", new Set([1]), Promise.resolve([]), { x: 1 }]) {
      refuses(() => readTable(data), "not-a-table");
    }
  });

  it("refuses bad options", () => {
    const data = [{ length: 1, body_mass_g: 2 }];
    refuses(
      () => readTable(data, { columns: ["lenght"] }),
      "unknown-column",
      { column: "lenght" },
      'mean "length"',
    );
    refuses(() => readTable(data, { weights: "mass" }), "unknown-column", {}, 'mean "body_mass_g"');
    refuses(() => readTable(data, { columns: ["toString"] }), "unknown-column");
    refuses(() => readTable(data, { columns: ["length", "length"] }), "duplicate-column");
    refuses(() => readTable(data, { columns: [] }), "no-columns");
    for (const options of [{ columns: "length" }, { missing: "skip" }, { weights: 2 }, ["length"]]) {
      refuses(() => readTable(data, options), "bad-option");
    }
  });

  it("an option whose name is one slip from the right one, but no other unknown key", () => {
    for (const [typed, meant] of Object.entries({
      colums: "columns",
      weight: "weights",
      time_limit: "timeLimit",
    }))
      expect(() => readTable([1, 2], { [typed]: 1 })).to.throw(
        `There is no option \`${typed}\`. Did you mean \`${meant}\`?`,
      );
    expect(readTable([1, 2], { labels: [], title: "a" }).n).to.equal(2);
  });
});

describe("readQueries", () => {
  const named = readTable({ x: [1], y: [2] });
  const unnamed = readTable([[1, 2]]);

  it("matches by name if both have names, else by position", () => {
    const at = [{ label: "a", y: 4, x: 3 }];
    expect(plain(readQueries(at, named))).to.deep.equal([[3], [4]]);
    expect(plain(readQueries(at, unnamed))).to.deep.equal([[4], [3]]);
    expect(plain(readQueries([[3, 4]], named))).to.deep.equal([[3], [4]]);
    const some = readTable([[1, 2, 3]], { columns: ["2", "0"] });
    expect(plain(readQueries([[4, 5, 6]], some))).to.deep.equal([[6], [4]]);
  });

  it("takes one bare point, or none", () => {
    for (const at of [[3, 4], Float64Array.of(3, 4), { y: 4, x: 3 }]) {
      expect(plain(readQueries(at, named))).to.deep.equal([[3], [4]]);
    }
    expect(plain(readQueries([3, 4], readTable([1])))).to.deep.equal([[3, 4]]);
    for (const at of [[], { x: [], y: [] }]) expect(plain(readQueries(at, named))).to.deep.equal([[], []]);
  });

  it("leaves out points with missing values", () => {
    expect(
      readQueries(
        [
          [1, null],
          [3, 4],
        ],
        named,
      ),
    ).to.deep.include({ rowCount: 2, rows: Int32Array.of(1) });
    expect(readQueries([null, null], named)).to.deep.include({ rowCount: 1, rows: Int32Array.of() });
  });

  it("refuses points of another shape", () => {
    refuses(() => readQueries([1, 2, 3], named), "wrong-dimension");
    refuses(() => readQueries([{ x: 1, z: 2 }], named), "unknown-column", { column: "y" }, "`at`");
    refuses(() => readQueries([[1, Infinity]], named), "not-finite", { row: 0 });
  });
});

describe("groupRows", () => {
  const groups = (data, by) => groupRows(data, by).map(({ key, rows }) => [...Object.values(key), [...rows]]);

  it("keeps the order of first appearance, and missing labels together", () => {
    const data = { g: ["b", null, "null", "b", NaN, 1, "1", "b"], h: [1, 1, 1, 2, 1, 1, 1, 1n] };
    expect(groups(data, ["g", "h"])).to.deep.equal([
      ["b", 1, [0, 7]],
      [null, 1, [1, 4]],
      ["null", 1, [2]],
      ["b", 2, [3]],
      [1, 1, [5]],
      ["1", 1, [6]],
    ]);
    expect(groups([1, 2], [])).to.deep.equal([[[0, 1]]]);
  });

  it("compares dates by time, and follows a table's visible order", () => {
    const table = aq.table({ t: [5, 6, 5].map((ms) => new Date(ms)), x: [2, 1, 3] }).orderby("x");
    expect(groups(table, ["t"])).to.deep.equal([
      [new Date(6), [0]],
      [new Date(5), [1, 2]],
    ]);
  });

  it("refuses unknown columns and labels that are objects", () => {
    refuses(() => groupRows([{ species: "a" }], ["specie"]), "unknown-column", {}, 'mean "species"');
    refuses(() => groupRows([{ g: [1] }], ["g"]), "bad-label", { row: 0, column: "g" });
  });
});

describe("widenFloat32", () => {
  it("gives back any decimal of up to six digits", () => {
    const random = seededRandom(1);
    for (let i = 0; i < 20_000; i++) {
      const decimal = Number(`${Math.floor(random() * 2e6) - 1e6}e${Math.floor(random() * 60) - 30}`);
      expect(widenFloat32(Math.fround(decimal))).to.equal(decimal);
    }
  });

  it("agrees with NumPy on ties, powers of two and the extremes", () => {
    const cases = [
      [1 / 3, 0.33333334],
      [2097152.25, 2097152.2],
      [131072.125, 131072.12],
      [2 ** 87, 1.5474251e26],
      [2 ** -96, 1.2621775e-29],
      [2 ** -149, 1e-45],
      [2 ** 128 - 2 ** 104, 3.4028235e38],
      [2 ** 24, 16777216],
    ];
    for (const [value, decimal] of cases) expect(widenFloat32(Math.fround(value))).to.equal(decimal);
  });
});
