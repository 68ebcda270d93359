import { expect } from "chai";
import { decode, encode } from "../../src/batch/codec.js";
import { hidePasswords } from "../../src/batch/passwords.js";
import { payloadOf, readOutcomes, readPayload } from "../../src/batch/payload.js";
import { InputError } from "../../src/core/errors.js";
import { readQueries, readTable } from "../../src/input/read.js";

describe("what passes through a queue", () => {
  const table = readTable({ x: [1, NaN, 3, 4], y: [1, 2, -0, 4] }, { weights: [2, 1, 1, 0] });
  const request = {
    kind: "depth",
    table,
    settings: {
      at: readQueries(
        [
          [1, NaN],
          [2, 2],
        ],
        table,
      ),
    },
  };
  const sent = (changes) => payloadOf({ requests: [{ ...request, ...changes }], timeout: 2 });

  it("keeps the values that JSON would lose", () => {
    const value = {
      a: [NaN, -0, Infinity, -Infinity, null, 0.1],
      b: Float64Array.of(9, NaN, -0).subarray(1),
      c: Int32Array.of(-1),
    };
    expect(decode(encode(value))).to.deep.equal(value);
    expect(readPayload(JSON.parse(JSON.stringify(sent({}))))).to.deep.equal({
      requests: [request],
      timeout: 2,
    });
  });

  it("is refused unless it is a well-formed job of this version", () => {
    const tables = [
      { columns: [Float64Array.of(1, NaN), table.columns[1]] },
      { columns: [Float64Array.of(1), table.columns[1]] },
      {
        columns: [
          [1, 2],
          [3, 4],
        ],
      },
      { weights: Float64Array.of(2.5, 0.5) },
      { rows: Int32Array.of(2, 0) },
      { rows: Int32Array.of(0, 4) },
      { names: ["x"] },
      { n: 9 },
    ];
    const payloads = [
      null,
      { ...sent({}), halfspace: "0.0.0" },
      { ...sent({}), bundle: "{" },
      sent({ kind: "constructor" }),
      sent({ settings: { at: { columns: [], rows: null, rowCount: 1 } } }),
      ...tables.map((changes) => sent({ table: { ...table, ...changes } })),
    ];
    for (const payload of payloads) expect(() => readPayload(payload)).to.throw(InputError);
    for (const value of [7, "[]", "[1]"]) expect(() => readOutcomes(value, 1)).to.throw(InputError);
  });

  it("is never named with its password", () => {
    for (const url of [
      "redis://:s3cret@h",
      "rediss://me:s3cret@x@h:1/2",
      "redis://:a/ s3cret#@h",
      "redis://h?password=s3cret",
    ])
      expect(hidePasswords(`unknown option '--queu=${url}'`))
        .to.include("redis")
        .and.not.include("s3cret");
  });
});
