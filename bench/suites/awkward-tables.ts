// Awkward kinds of table, as multiples of the time of the normal data that they are made from.
// A kind's row is its worst seed. ONLY=text keeps the kinds whose names hold that text.
import { awkwardTable, type KINDS } from "../awkward-tables.js";
import type { Suite } from "../harness.js";
import type { Trial } from "../trial-process.js";
import { type Outcome, Report, runTrials, worstFirst } from "../trials.js";

type Case = [kind: keyof typeof KINDS, job: Trial["job"], n: number, d: number];

/** Seconds of turns for each table, and the most that it may take. */
const SECONDS = 1;
const CAP = 15;
const LEAST_FLOOR = 2;

const AWKWARD: Case[] = [
  ["two clusters 1e11 apart", "median", 300, 3],
  ["two clusters 1e11 apart", "depths", 5000, 2],
  ["a third of the rows with a wild cell", "median", 400, 3],
  ["p-values down to 1e-302", "median", 500, 2],
  ["p-values down to 1e-302", "depths", 1000, 2],
  ["one no-data cell of -1.8e308", "median", 1000, 2],
  ["one no-data cell of -3.4e38", "median", 10_000, 2],
  ["a third of the rows a rounding error off one line", "median", 600, 3],
  ["z-scores of ratings", "median", 700, 3],
  ["z-scores of ratings", "median", 300, 4],
  ["each row with its mirror image", "median", 1000, 3],
  ["a column of 0 and 1", "depths", 16_000, 2],
  ["nine rows in ten on one line", "depths", 5000, 2],
  ["weights that add up to 2^40", "depths", 5000, 2],
  ["weights that add up to 2^40", "median", 3000, 3],
];

const LARGE = (
  [
    "rounded to one decimal",
    "skewed (log-normal)",
    "in five clusters",
    "heavy-tailed (Cauchy)",
    "correlated at 0.999",
    "with a gap through the middle",
    "a third of the rows on a line through the middle",
    "six rows in ten all zero",
    "a column of 0 and 1",
  ] as const
).flatMap((kind): Case[] => [
  [kind, "median", 100_000, 2],
  [kind, "median", 10_000, 3],
]);

const HUGE = (
  [
    "with a gap through the middle",
    "a third of the rows on a line through the middle",
    "a column of 0 and 1",
  ] as const
).map((kind): Case => [kind, "median", 1_000_000, 2]);

const suite: Suite = async function* (sort) {
  const report = new Report(sort, LEAST_FLOOR);
  for (const [name, cases, seeds] of [
    ["awkward tables", AWKWARD, [1, 2, 3]],
    ["large tables", LARGE, [1]],
    ["a million rows", HUGE, [1]],
  ] as const) {
    const all: Outcome[] = [];
    for (const [kind, job, n, d] of cases.filter(([kind]) => kind.includes(process.env.ONLY ?? ""))) {
      const trials = seeds.map((seed): [string, Trial] => [
        `${kind}, seed ${seed}`,
        { job, table: awkwardTable(kind, n, d, seed), seed, seconds: SECONDS },
      ]);
      const outcomes = await runTrials(trials, CAP);
      all.push(...outcomes);
      yield report.rowOf(worstFirst(outcomes)[0]);
    }
    if (all.length > 0) yield report.summaryOf(name, all);
  }
};
export default suite;
