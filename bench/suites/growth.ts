// How the median's time and memory grow, and what the strategy, the vector kernels and the condensed sample change.
// With PLOT=FILE.svg, it also draws time against n.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Median, tukeyMedian, verifyMedian } from "halfspace";
import { linearRegression } from "simple-statistics";
import { controlsOf } from "../../src/api/options.js";
import { Job } from "../../src/depth/job.js";
import { deepestOf } from "../../src/depth/median/deepest.js";
import { findDeepest } from "../../src/depth/median/median.js";
import { type Curve, growthPlot } from "../growth-plot.js";
import { grouped, inTurns, normalColumns, packed, type Row, type Suite, warmSeconds } from "../harness.js";
import { timeMedian } from "../medians.js";

const CURVES = [
  { d: 2, sizes: [1000, 10_000, 100_000, 1_000_000] },
  { d: 3, sizes: [300, 1000, 3000, 10_000, 30_000] },
  { d: 4, sizes: [100, 200, 500, 1000] },
];
const STRATEGY_SIZES = [
  { d: 2, n: 1000 },
  { d: 3, n: 100 },
  { d: 4, n: 30 },
];
/** The planar table is too small to be condensed, which also needs WebAssembly and would count as the kernels' gain. */
const KERNEL_SIZES = [
  { d: 2, n: 30_000 },
  { d: 3, n: 10_000 },
  { d: 4, n: 200 },
];

const MOST_TENFOLD_RATIO = 12;
const MOST_MEGABYTES = 400;

const suite: Suite = async function* () {
  const curves: Curve[] = [];
  for (const { d, sizes } of CURVES) curves.push(yield* curveRows(d, sizes));
  if (process.env.PLOT) writeFileSync(process.env.PLOT, await growthPlot(curves));
  yield tenfoldRow(curves[0]);
  yield memoryRow(2, 1_000_000);
  yield firstCallRow(2, 1000);
  for (const { d, n } of STRATEGY_SIZES) yield await strategiesRow(d, n);
  for (const { d, n } of KERNEL_SIZES) yield kernelsRow(d, n);
  yield await condensedRow(1_000_000);
};
export default suite;

const jobOf = (d: number, n: number): string => `median, ${d}D, ${grouped(n)} rows`;
const atMost = (limit: number, value: number): string =>
  `(at most ${limit}${value > limit ? ", missed" : ""})`;

async function* curveRows(d: number, sizes: number[]): AsyncGenerator<Row, Curve> {
  const points: Curve["points"] = [];
  for (const n of sizes) {
    const { seconds, result } = await timeMedian(normalColumns(n, d));
    points.push({ n, seconds });
    yield { job: jobOf(d, n), seconds, note: `depth ${grouped(result.depth)}, verified` };
  }
  const exponent = linearRegression(points.map(({ n, seconds }) => [Math.log(n), Math.log(seconds)])).m;
  yield { job: `fitted exponent, ${d}D`, note: exponent.toFixed(2) };
  return { d, points, exponent };
}

function tenfoldRow({ d, points }: Curve): Row {
  const [small, large] = points.slice(-2);
  const ratio = large.seconds / small.seconds;
  return {
    job: `${d}D, from ${grouped(small.n)} rows to ${grouped(large.n)}`,
    note: `${ratio.toFixed(1)} times the time ${atMost(MOST_TENFOLD_RATIO, ratio)}`,
  };
}

function memoryRow(d: number, n: number): Row {
  const { times, peakBytes, median } = inFreshProcess(d, n, 0);
  assert(verifyMedian(normalColumns(n, d), median));
  const megabytes = Math.round(peakBytes / 1e6);
  const note = `the process peaks at ${megabytes} MB ${atMost(MOST_MEGABYTES, megabytes)}`;
  return { job: `${jobOf(d, n)}, first call`, seconds: times[0], note };
}

function firstCallRow(d: number, n: number): Row {
  const { times, median } = inFreshProcess(d, n, 1);
  assert(verifyMedian(normalColumns(n, d), median));
  const note = `${(times[0] / warmSeconds(times)).toFixed(1)} times a warm call`;
  return { job: `${jobOf(d, n)}, first call`, seconds: times[0], note };
}

async function strategiesRow(d: number, n: number): Promise<Row> {
  const data = normalColumns(n, d);
  const [incremental, recursive] = await inTurns(
    (["incremental", "recursive"] as const).map((strategy) => () => tukeyMedian(data, { strategy })),
  );
  assert(verifyMedian(data, incremental.result));
  assert.deepEqual(recursive.result.region, incremental.result.region);
  return {
    job: `${jobOf(d, n)}, incremental strategy`,
    seconds: incremental.seconds,
    peers: { "recursive strategy": recursive.seconds },
    note: `${(recursive.seconds / incremental.seconds).toFixed(1)} times as fast; the same region`,
  };
}

function kernelsRow(d: number, n: number): Row {
  const vector = inFreshProcess(d, n, 2);
  const plain = inFreshProcess(d, n, 2, ["--import", "data:text/javascript,delete globalThis.WebAssembly"]);
  assert.deepEqual(plain.median.region, vector.median.region);
  const [seconds, plainSeconds] = [warmSeconds(vector.times), warmSeconds(plain.times)];
  return {
    job: `${jobOf(d, n)}, vector kernels`,
    seconds,
    peers: { "without WebAssembly": plainSeconds },
    note: `${(plainSeconds / seconds).toFixed(1)} times as fast; the same region`,
  };
}

/** Both searches have the vector kernels. No option turns condensing off, so this calls the engine itself. */
async function condensedRow(n: number): Promise<Row> {
  const sample = { columns: Object.values(normalColumns(n, 2)), weights: null };
  const [condensed, whole] = await inTurns(
    [() => deepestOf(sample, controlsOf({})).level, () => findDeepest(Job.of(sample, controlsOf({}))).level],
    { leastRounds: 3 },
  );
  assert.equal(condensed.result, whole.result);
  return {
    job: `${jobOf(2, n)}, condensed sample`,
    seconds: condensed.seconds,
    peers: { "whole sample": whole.seconds },
    note: `${(whole.seconds / condensed.seconds).toFixed(1)} times as fast; the same depth`,
  };
}

/** Repeats the median of normal data for `duration` seconds, and at least once. */
function inFreshProcess(
  d: number,
  n: number,
  duration: number,
  flags: string[] = [],
): { times: number[]; peakBytes: number; median: Median } {
  const script = fileURLToPath(new URL("../median-process.js", import.meta.url));
  const input = packed(Object.values(normalColumns(n, d)));
  const args = [...flags, script, String(d), String(duration)];
  return JSON.parse(execFileSync(process.execPath, args, { input, encoding: "utf8" }));
}
