// The cases of outliers.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { findOutliers } from "../../src/robust/index.js";
import { clean, rates } from "./support.js";

describe("findOutliers", () => {
  it("keeps its rate of false alarms on normal rows", () => {
    for (const scenario of clean) {
      expect(rates(scenario, 1400, findOutliers).falseAlarms, scenario.name).to.be.within(0.003, 0.02);
    }
    const { falseAlarms } = rates(clean[3], 4000, (rows) => findOutliers(rows, { alpha: 0.1 }));
    expect(falseAlarms).to.be.within(0.085, 0.115);
  });
});
