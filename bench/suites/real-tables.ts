// The tables that four R packages ship, as recorded and as z-scores, as multiples of the time of normal data.
// It lists the worst jobs and all that miss the floor. ONLY=text keeps the tables whose names hold that text.
import { zScores } from "../awkward-tables.js";
import type { Suite } from "../harness.js";
import { hasPackage, outputOfR } from "../r.js";
import type { Trial } from "../trial-process.js";
import { type Outcome, Report, runTrials, worstFirst } from "../trials.js";

const PACKAGES = ["datasets", "MASS", "robustbase", "ggplot2"];

/** Each job takes the first `d` numeric columns of the tables that have at most `mostRows` rows complete in them. */
const JOBS = [
  { job: "depths", d: 2, mostRows: 10_000 },
  { job: "median", d: 3, mostRows: 10_000 },
  { job: "depths", d: 3, mostRows: 3000 },
  { job: "median", d: 4, mostRows: 1200 },
] as const;

/** Seconds of turns for each of about 850 jobs, and the most that one may take. */
const SECONDS = 0.08;
const CAP = 12;
const LEAST_FLOOR = 3;
const WORST_LISTED = 10;

interface RealTable {
  name: string;
  columns: number[][];
}

function tablesOf(packages: readonly string[]): RealTable[] {
  return outputOfR("tables.R", packages)
    .split("\n")
    .map((line) => line.split("\t"))
    .map(([name, ...columns]) => ({ name, columns: columns.map((column) => column.split(" ").map(Number)) }));
}

function* trialsOf(
  tables: RealTable[],
  { job, d, mostRows }: (typeof JOBS)[number],
): Iterable<[string, Trial]> {
  for (const { name, columns } of tables.filter((table) => table.columns.length >= d)) {
    const chosen = columns.slice(0, d);
    const rows = chosen[0]
      .map((_, i) => chosen.map((column) => column[i]))
      .filter((row) => row.every(Number.isFinite));
    if (rows.length === 0 || rows.length > mostRows) continue;
    yield [name, { job, table: { rows }, seed: 1, seconds: SECONDS }];
    yield [`z-scores of ${name}`, { job, table: { rows: zScores(rows) }, seed: 1, seconds: SECONDS }];
  }
}

const suite: Suite = async function* (sort) {
  const found = PACKAGES.filter(hasPackage);
  for (const name of PACKAGES) if (!found.includes(name)) yield { job: `R's ${name}`, note: "not installed" };
  if (found.length === 0) return;
  const tables = tablesOf(found).filter(({ name }) => name.includes(process.env.ONLY ?? ""));

  const report = new Report(sort, LEAST_FLOOR);
  const all: Outcome[] = [];
  for (const job of JOBS) {
    const outcomes = await runTrials(trialsOf(tables, job), CAP);
    all.push(...outcomes);
    if (outcomes.length > 0) yield report.summaryOf(`${job.job}, ${job.d}D`, outcomes);
  }
  yield report.summaryOf(`${tables.length} tables`, all);
  yield* worstFirst(all)
    .filter((outcome, place) => place < WORST_LISTED || report.missesFloor(outcome))
    .map(report.rowOf);
};
export default suite;
