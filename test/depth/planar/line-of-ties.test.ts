import { expect } from "chai";
import { controlsOf } from "../../../src/api/options.js";
import { Job } from "../../../src/depth/job.js";
import { deepestOnLine } from "../../../src/depth/median/line-of-ties.js";
import { findDeepest } from "../../../src/depth/median/median.js";
import { pilotOf } from "../../../src/depth/median/pilot.js";
import { describeHalfspace, pullBack, regionOf } from "../../../src/depth/region/region.js";
import { tukeyMedian, verifyMedian } from "../../../src/index.js";
import { tableOf } from "../../support/tables.js";
import { sampleOf } from "./shapes.js";

function onLine(rows, weights) {
  const job = Job.of(sampleOf(rows, weights), controlsOf({}));
  return { job, deepest: deepestOnLine(job, pilotOf(job, 900, findDeepest), findDeepest) };
}

describe("a median on a line of ties", () => {
  const whole = (x) => Math.round(1e5 * x);
  for (const [seed, [name, shape]] of Object.entries({
    level: ([x, y], i) => [x, i % 3 ? 0 : y],
    upright: ([x, y], i) => [i % 2 ? 0.1 : x, Math.exp(y)],
    slanted: ([x, y], i) => [whole(x), 7 - 2 * whole(x) + (i % 5 ? 0 : Math.round(50 * y))],
  }).entries()) {
    it(`is found among fewer points if the line is ${name}, and holds for them all`, () => {
      const rows = tableOf("normal", 3000, 2, seed + 1).map(shape);
      const weights = seed === 1 ? rows.map((_, i) => 1 + (i % 7)) : undefined;
      const { job, deepest } = onLine(rows, weights);
      const { frame, level, polytope, certificate } = deepest;
      expect(frame.size).to.be.below(0.8 * job.size);
      const expected = tukeyMedian(rows, { weights });
      expect(regionOf(frame, level, polytope).region).to.deep.equal(expected.region);
      const halfspaces = certificate.map((bound) => describeHalfspace(frame, pullBack(frame, bound)));
      expect(verifyMedian(rows, { ...expected, certificate: halfspaces }, { weights })).to.equal(true);
    });
  }

  it("is not claimed where the median lies beside the line", () => {
    const rows = tableOf("normal", 3000, 2, 4).map(([x, y]) => [x, Math.max(0, y)]);
    expect(onLine(rows).deepest).to.equal(undefined);
  });
});
