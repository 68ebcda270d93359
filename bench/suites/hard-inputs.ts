// The median of awkward data, as a multiple of its time on normal data of the same size.
// The real tables need R's ggplot2 and npm's vega-datasets; VEGA_DATASETS may name the latter's folder.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type Median, tukeyMedian, verifyMedian } from "halfspace";
import { randomIndex, randomNormal, type Random, seededRandom } from "../../src/core/random.js";
import { type Columns, grouped, normalColumns, type Row, type Suite, warmSeconds } from "../harness.js";
import { timeMedian } from "../medians.js";
import { hasPackage, runR } from "../r.js";

const LIMIT = 3;
const SECONDS = 6;
const CORRELATION = 0.999;

const SIZES = [
  { d: 2, n: 100_000 },
  { d: 3, n: 10_000 },
];

const CENTERS = [
  [0, 0, 0],
  [20, 2, 5],
  [6, 18, -4],
  [-9, 11, 16],
  [13, -12, 10],
];

/** Each turns a standard normal row into a row of its kind. */
const KINDS: Record<string, (row: number[], random: Random) => number[]> = {
  "rounded to one decimal": (row) => row.map((value) => Math.round(10 * value) / 10),
  "skewed (log-normal)": (row) => row.map(Math.exp),
  "in five clusters": (row, random) => {
    const center = CENTERS[randomIndex(random, CENTERS.length)];
    return row.map((value, c) => value + center[c]);
  },
  "heavy-tailed (Cauchy)": (row, random) => {
    const divisor = Math.abs(randomNormal(random));
    return row.map((value) => value / divisor);
  },
  [`correlated at ${CORRELATION}`]: (row, random) => {
    const shared = Math.sqrt(CORRELATION) * randomNormal(random);
    return row.map((value) => shared + Math.sqrt(1 - CORRELATION) * value);
  },
};

/** The shares of the rows that are set to zero, in further tables that have no floor. */
const ZERO_SHARES = [0.1, 0.6];

const TABLES = [
  { name: "ggplot2's diamonds", load: diamonds, names: ["carat", "price", "depth"] },
  { name: "vega-datasets' flights", load: flights, names: ["delay", "distance", "time"] },
];

const suite: Suite = async function* (sort) {
  for (const { d, n } of SIZES) {
    const normal = normalColumns(n, d);
    const job = `median, ${d}D, ${grouped(n)} rows`;
    yield { job: `${job}, normal`, seconds: (await timeMedian(normal)).seconds };
    for (const [kind, change] of Object.entries(KINDS)) {
      const { usual, ...row } = against(normal, changed(normal, change));
      yield { job: `${job}, ${kind}`, floor: Number(((LIMIT * usual) / sort).toPrecision(3)), ...row };
    }
    for (const share of ZERO_SHARES) {
      const data = changed(normal, (row, random) => (random() < share ? row.fill(0) : row));
      yield { job: `${job}, ${100 * share}% of them all zero`, ...against(normal, data) };
    }
  }
  for (const table of TABLES) yield* tableRows(table);
};
export default suite;

/** The two take turns, so that both meet the same disturbances. `usual` is the time of the normal data. */
function against(normal: Columns, data: Columns): Pick<Row, "seconds" | "note"> & { usual: number } {
  const times: number[][] = [[], []];
  const results: Median[] = [];
  const start = performance.now();
  do {
    for (const [i, table] of [normal, data].entries()) {
      const before = performance.now();
      results[i] = tukeyMedian(table);
      times[i].push((performance.now() - before) / 1000);
    }
  } while (performance.now() - start < 1000 * SECONDS);
  assert(verifyMedian(data, results[1]), "The median failed its verification.");
  const [usual, seconds] = times.map(warmSeconds);
  const note = `${(seconds / usual).toFixed(2)} times normal data; depth ${grouped(results[1].depth)}, verified`;
  return { seconds, usual, note };
}

function changed(normal: Columns, change: (typeof KINDS)[string]): Columns {
  const random = seededRandom(2);
  const data = structuredClone(normal);
  const columns = Object.values(data);
  for (let i = 0; i < columns[0].length; i++) {
    const row = columns.map((column) => column[i]);
    change(row, random).forEach((value, c) => (columns[c][i] = value));
  }
  return data;
}

function* tableRows({ name, load, names }: (typeof TABLES)[number]): Iterable<Row> {
  const columns = load(names);
  if (!columns) return yield { job: name, note: "not installed" };
  const n = columns[0].length;
  for (const d of [2, 3]) {
    const chosen = names.slice(0, d);
    const data = Object.fromEntries(chosen.map((column, c) => [column, columns[c]]));
    yield { job: `${name}, ${grouped(n)} rows: ${chosen.join(", ")}`, ...against(normalColumns(n, d), data) };
  }
}

function diamonds(names: string[]): Float64Array[] | null {
  if (!hasPackage("ggplot2")) return null;
  const values = Float64Array.from(runR("diamonds.R", names));
  const n = values.length / names.length;
  return names.map((_, c) => values.slice(c * n, (c + 1) * n));
}

function flights(names: string[]): Float64Array[] | null {
  const folder = process.env.VEGA_DATASETS ?? installedFolder("vega-datasets");
  if (!folder) return null;
  const rows: Record<string, number>[] = JSON.parse(
    readFileSync(join(folder, "data/flights-200k.json"), "utf8"),
  );
  return names.map((name) => Float64Array.from(rows, (row) => row[name]));
}

function installedFolder(name: string): string | undefined {
  const roots = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return roots.map((root) => join(root, name)).find(existsSync);
}
