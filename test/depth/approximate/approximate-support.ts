// What approximate.test.ts and approximate.check.ts share.
import { expect } from "chai";
import { tukeyDepth } from "../../../src/index.js";

export const method = "approximate";

export function expectNeverBelow(found, exact) {
  exact.forEach((depth, i) => expect(found[i], `row ${i}`).to.be.at.least(depth));
}

export function expectSound(median, greatest, rows, weights = undefined) {
  const { bounds, depth, point, exact, errs } = median;
  expect(greatest).to.be.within(bounds.lower, bounds.upper);
  expect(depth).to.be.within(tukeyDepth(rows, { weights, at: [point] })[0], bounds.upper);
  expect(errs).to.equal(exact ? "never" : "high");
  if (exact) expect(bounds).to.deep.equal({ lower: greatest, upper: greatest });
}
