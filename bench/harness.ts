import { randomNormal, seededRandom } from "../src/core/random.js";

/** One line of the report. Times are in seconds; the report turns them into sorts. */
export interface Row {
  job: string;
  seconds?: number;
  /** The quickest call, which is nearer to what an idle machine gives. */
  best?: number;
  /** The most that the job may take, and what it should take, in sorts. */
  floor?: number;
  goal?: number;
  /** Each peer's seconds, or `null` if it is not installed. */
  peers?: Record<string, number | null>;
  /** The checked answer, a ratio, or whatever else the row shows. */
  note?: string;
}

/** The default export of each file in bench/suites. `sort` is the seconds in one sort. */
export type Suite = (sort: number) => AsyncIterable<Row> | Iterable<Row>;

const MOST_ROUNDS = 1001;

export interface Timing<Result> {
  seconds: number;
  best: number;
  result: Result;
}

/** A job to time. If it must first prepare, it calls `startClock` when it is ready. */
export type Timed<Result> = (startClock: () => void) => Result;

/**
 * Times some jobs in turns, so that all meet the same disturbances, for about `seconds` in all and for at least
 * `leastRounds`. Each gets the median seconds of its warm calls, the least, and its last result.
 */
export async function inTurns<Result>(
  jobs: readonly Timed<Result>[],
  { seconds = 4, leastRounds = 1 } = {},
): Promise<Timing<Awaited<Result>>[]> {
  const times = jobs.map((): number[] => []);
  const results: Awaited<Result>[] = [];
  const end = performance.now() + 1000 * seconds;
  for (let round = 0; round < leastRounds || (performance.now() < end && round < MOST_ROUNDS); round++) {
    for (const [i, job] of jobs.entries()) {
      let start = performance.now();
      results[i] = await job(() => (start = performance.now()));
      times[i].push((performance.now() - start) / 1000);
    }
  }
  return times.map((own, i) => ({ seconds: warmSeconds(own), best: Math.min(...own), result: results[i] }));
}

/** Times one job. If it takes over four seconds, it runs only once. */
export async function time<Result>(job: () => Result): Promise<Timing<Awaited<Result>>> {
  return (await inTurns([() => job()]))[0];
}

/** The median of the later half of some calls' times. */
export function warmSeconds(times: readonly number[]): number {
  const warm = times.slice(Math.floor(times.length / 2)).sort((a, b) => a - b);
  return warm[warm.length >> 1];
}

export type Columns = Record<string, Float64Array>;

/** `n` rows of `d` standard normal columns, named x0, x1 and so on. */
export function normalColumns(n: number, d: number, seed = 1): Columns {
  const random = seededRandom(seed);
  const columns = Array.from({ length: d }, () => new Float64Array(n));
  for (let i = 0; i < n; i++) for (const column of columns) column[i] = randomNormal(random);
  return Object.fromEntries(columns.map((column, c) => [`x${c}`, column]));
}

/** The columns end to end, to send to another process. */
export function packed(columns: readonly Float64Array[]): Float64Array {
  const values = new Float64Array(columns.length * columns[0].length);
  columns.forEach((column, c) => values.set(column, c * column.length));
  return values;
}

/** A count with commas between its thousands. */
export const grouped = (count: number): string => count.toLocaleString("en");

export function rowsOf(data: Columns): number[][] {
  const columns = Object.values(data);
  return Array.from(columns[0], (_, i) => columns.map((column) => column[i]));
}
