import { expect } from "chai";
import { roughDate, roughDuration, rounderFor, withDigits } from "../../dist/cli/digits.js";

describe("numbers for people", () => {
  it("keep their whole part, and the digits that a step calls for", () => {
    const cases = [
      [[1 / 3, 4], "0.3333"],
      [[-123456.78, 4], "-123457"],
      [[2 ** 53 - 1, 4], "9007199254740991"],
      [[1.23456e-9, 4], "1.235e-9"],
      [[1.23456e300, 4], "1.235e+300"],
      [[47.6062095, 4, 2e-5], "47.60621"],
      [[Infinity, 4], "Infinity"],
    ];
    for (const [given, text] of cases) expect(withDigits(...given)).to.equal(text);
  });

  it("tell apart the values of a column that lie close together", () => {
    const round = rounderFor(Float64Array.of(1e6 + 0.1, NaN, 1e6 + 0.2, 1e6 + 0.3, 1e6 + 0.4), 6, false);
    expect(round(1e6 + 0.2512345)).to.equal(1000000.2512);
  });

  it("show dates to the day, or as finely as they must", () => {
    const time = Date.UTC(2024, 2, 5, 14, 30, 15, 250);
    expect([1e9, 1e5, 0].map((step) => roughDate(time, step))).to.deep.equal([
      "2024-03-05",
      "2024-03-05T14:30:00Z",
      "2024-03-05T14:30:15.250Z",
    ]);
    expect([3.5 * 864e5, 54e5].map((length) => roughDuration(length, 4))).to.deep.equal([
      "3.5 days",
      "90 minutes",
    ]);
  });
});
