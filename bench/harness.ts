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

export interface Timing<Result> {
  seconds: number;
  best: number;
  result: Result;
}

/** The median seconds of warm calls, the least, and the result. Jobs of over four seconds run only once. */
export async function time<Result>(job: () => Result): Promise<Timing<Awaited<Result>>> {
  const times: number[] = [];
  const start = performance.now();
  let result: Awaited<Result>;
  do {
    const before = performance.now();
    result = await job();
    times.push((performance.now() - before) / 1000);
  } while (performance.now() - start < 4000 && times.length < 1001);
  return { seconds: warmSeconds(times), best: Math.min(...times), result };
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
