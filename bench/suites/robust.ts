// Robust estimates: their speed, what they find, and their false alarms. To include real tables, set REAL_TABLES to a
// folder of CSV files of numeric columns, as R's write.csv(table, row.names = FALSE) writes them.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findOutliers, medcouple, qnScale, robustCovariance } from "halfspace/robust";
import { max, median } from "simple-statistics";
import * as simulated from "../../test/robust/support.js";
import { grouped, normalColumns, packed, type Row, type Suite } from "../harness.js";
import { hasPackage, runR } from "../r.js";

const { cases, clean, cluster, logDeterminant, logNormal, rates, singles, tied } = simulated;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const against = (isMet: boolean, target: string): string => `(${target}${isMet ? "" : ": missed"})`;

/** Any table must be answered within this many seconds. */
const PATIENCE = 5;

function peerSeconds(job: string, columns: Float64Array[]): Row["peers"] {
  const args = [job, columns[0].length, columns.length];
  return { robustbase: hasPackage("robustbase") ? runR("robustbase.R", args, packed(columns))[0] : null };
}

/** The seconds of the quicker of two calls. */
function twice(job: () => void): number {
  return Math.min(once(job).seconds, once(job).seconds);
}

function once<Result>(job: () => Result): { seconds: number; result: Result } {
  const start = performance.now();
  const result = job();
  return { seconds: (performance.now() - start) / 1000, result };
}

function* speedRows(sort: number): Iterable<Row> {
  for (const [n, d, floor, goal] of [
    [100_000, 10, 3, 1],
    [1_000_000, 5, 12, 4],
    [10_000, 50, 11, 4],
  ]) {
    const data = normalColumns(n, d);
    const seconds = twice(() => {
      const { covariance } = robustCovariance(data);
      assert(covariance.every((row, j) => row.every((entry, k) => Math.abs(entry - +(j === k)) < 0.06)));
    });
    const peers = peerSeconds("covMcd", Object.values(data));
    yield { job: `robustCovariance, ${grouped(n)} x ${d}`, seconds, floor, goal, peers };
  }
  const values = normalColumns(1_000_000, 1).x0.map(Math.exp);
  for (const [estimate, peer] of [
    [medcouple, "mc"],
    [qnScale, "Qn"],
  ] as const) {
    const job = `${estimate.name}, 1,000,000 log-normal values`;
    yield {
      job,
      seconds: twice(() => estimate(values)),
      floor: 10,
      goal: 3,
      peers: peerSeconds(peer, [values]),
    };
  }
  const wide = normalColumns(1000, 250);
  const { seconds, result } = once(() => findOutliers(wide));
  const note = `${result.outliers.length} flagged`;
  yield { job: "findOutliers, 1,000 x 250", seconds, floor: Math.round(PATIENCE / sort), note };
}

function* classicRows(): Iterable<Row> {
  for (const [{ name, rows, outliers: known }, rule] of [
    ...cases.map((each) => [each, "distance"]),
    [cases[0], "skewed"],
  ]) {
    const { outliers, distances } = findOutliers(rows, { rule });
    const found = outliers.filter((row) => known.includes(row)).length;
    const nearest = Math.min(...known.map((row: number) => distances[row]));
    const areFarthest = distances.filter((distance) => distance >= nearest).length === known.length;
    const isMet = areFarthest && found === known.length && outliers.length <= found + 3;
    const note = `${found} of ${known.length} found, and ${outliers.length - found} others`;
    yield {
      job: `${name}, rule ${rule}`,
      note: `${note} ${against(isMet, "all, the farthest, at most 3 others")}`,
    };
  }
}

function* simulatedRows(): Iterable<Row> {
  for (const [scenarios, rule, rows, least, most] of [
    [clean, "distance", 4000, 0.003, 0.02],
    [tied, "distance", 2000, 0, 0.04],
    [logNormal, "skewed", 2000, 0, 0.03],
  ] as const) {
    for (const scenario of scenarios) {
      const { falseAlarms } = rates(scenario, rows, (data) => findOutliers(data, { rule }));
      const target = against(
        least <= falseAlarms && falseAlarms <= most,
        `${percent(least)} to ${percent(most)}`,
      );
      yield { job: `${scenario.name}, rule ${rule}`, note: `${percent(falseAlarms)} flagged ${target}` };
    }
  }
  const clusters = [2, 3, 10].flatMap((d) => [
    cluster(d, 0.1),
    cluster(d, 0.2, 1, true),
    cluster(d, 0.3),
    cluster(d, 0.3, 0.1),
  ]);
  for (const scenario of [...clusters, singles]) {
    const { found, falseAlarms } = rates(scenario, 1000, findOutliers);
    const note = `${percent(found)} found ${against(found >= 0.95, "at least 95%")}, ${percent(falseAlarms)} of the others flagged`;
    yield { job: scenario.name, note };
  }
}

function completeRows(path: string): number[][] {
  const lines = readFileSync(path, "utf8").trim().split("\n").slice(1);
  return lines.map((line) => line.split(",").map(Number)).filter((row) => row.every(Number.isFinite));
}

function* realRows(sort: number, folder: string): Iterable<Row> {
  const paths = readdirSync(folder)
    .filter((name) => name.endsWith(".csv"))
    .map((name) => join(folder, name));
  const tables = paths.map(completeRows);
  for (const rule of ["distance", "skewed"] as const) {
    const runs = tables.map((rows) => once(() => findOutliers(rows, { rule })));
    const shares = runs.map(({ result }) => result.outliers.length / result.n);
    yield {
      job: `the slowest of ${tables.length} real tables, rule ${rule}`,
      seconds: max(runs.map(({ seconds }) => seconds)),
      floor: Math.round(PATIENCE / sort),
      note: `${percent(median(shares))} flagged in the median table, ${percent(max(shares))} at most`,
    };
  }
  const job = "determinants of the real tables";
  if (!hasPackage("robustbase")) return yield { job, peers: { robustbase: null } };
  const verdicts = runR("robustbase.R", ["subsets", ...paths]).flatMap((best, t) => {
    if (Number.isNaN(best)) return [];
    const subset = robustCovariance(tables[t], { support: 0.5 }).raw.rows.map((row) => tables[t][row]);
    return logDeterminant(subset) <= best + 1e-8;
  });
  const met = verdicts.filter(Boolean).length;
  const target = against(met >= 0.9 * verdicts.length, "at least 90%");
  yield {
    job,
    note: `no larger than robustbase's in ${met} of the ${verdicts.length} that it can do ${target}`,
  };
}

const suite: Suite = function* (sort) {
  yield* speedRows(sort);
  yield* classicRows();
  yield* simulatedRows();
  const folder = process.env.REAL_TABLES;
  yield* folder ? realRows(sort, folder) : [{ job: "real tables", note: "skipped: REAL_TABLES is not set" }];
};

export default suite;
