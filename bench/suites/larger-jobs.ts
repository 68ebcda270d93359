// Jobs on standard normal data that no exact peer is known to finish. ONLY=text keeps those whose names hold that text.
import assert from "node:assert/strict";
import { depthContours, depthRegion, tukeyDepth, tukeyMedian } from "halfspace";
import { type Columns, grouped, normalColumns, type Suite, time } from "../harness.js";

/** Each job gives one number by which its answer is checked, and says what that is. */
const KINDS = {
  median: ["depth", (data) => tukeyMedian(data).depth],
  "depth of every row": ["sum", (data) => tukeyDepth(data).reduce((sum, depth) => sum + depth)],
  "region n/4": ["vertices", (data) => depthRegion(data, data.x0.length / 4).vertices.length],
  "default contours": ["vertices", (data) => depthContours(data).flatMap(({ vertices }) => vertices).length],
} satisfies Record<string, [string, (data: Columns) => number]>;

const JOBS = [
  { kind: "median", d: 3, n: 100_000, floor: 12, goal: 5, answer: 49_693 },
  { kind: "median", d: 4, n: 5000, floor: 15, goal: 5, answer: 2421 },
  { kind: "median", d: 5, n: 100, floor: 20, goal: 5, answer: 38 },
  { kind: "median", d: 5, n: 300, floor: 20, goal: 8, answer: 128 },
  { kind: "median", d: 5, n: 1000, floor: 200, goal: 50, answer: 457 },
  { kind: "depth of every row", d: 2, n: 100_000, floor: 13, goal: 4, answer: 1_462_326_998 },
  { kind: "depth of every row", d: 3, n: 10_000, floor: 30, goal: 10, answer: 8_919_232 },
  { kind: "region n/4", d: 3, n: 10_000, floor: 25, goal: 8, answer: 6800 },
  { kind: "default contours", d: 3, n: 1000, floor: 10, goal: 4, answer: 7627 },
] as const;

const suite: Suite = async function* () {
  for (const { kind, d, n, floor, goal, answer } of JOBS) {
    const job = `${kind}, ${d}D, ${grouped(n)} rows`;
    if (!job.includes(process.env.ONLY ?? "")) continue;
    const [measure, run] = KINDS[kind];
    const data = normalColumns(n, d);
    const { seconds, best, result } = await time(() => run(data));
    assert.equal(result, answer, `${job}: ${measure} ${result}, not ${answer}.`);
    yield { job, seconds, best, floor, goal, note: `${measure} ${grouped(answer)}` };
  }
};
export default suite;
