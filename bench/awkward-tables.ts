// Ordinary kinds of table that are hard for an exact engine. Each is made from standard normal rows.
import { mean, standardDeviation } from "simple-statistics";
import { normalColumns, rowsOf } from "./harness.js";

export interface Table {
  rows: number[][];
  weights?: number[];
}

type Kind = (normal: number[][]) => Table;

const toPlaces = (x: number, places: number): number => Number(x.toFixed(places));
const whole = (x: number): number => toPlaces(x, 0);

function byRow(change: (row: number[], i: number) => number[]): Kind {
  return (normal) => ({ rows: normal.map(change) });
}

function byCell(change: (z: number, i: number, c: number) => number): Kind {
  return byRow((row, i) => row.map((z, c) => change(z, i, c)));
}

export function zScores(rows: number[][]): number[][] {
  const columns = rows[0].map((_, c) => rows.map((row) => row[c]));
  const [centres, spreads] = [columns.map(mean), columns.map(standardDeviation)];
  return rows.map((row) => row.map((x, c) => (x - centres[c]) / (spreads[c] || 1)));
}

/** The logistic curve at this steepness is within 0.01 of the normal distribution function. */
const STEEPNESS = 1.702;

function pValueOf(z: number): number {
  const share = 1 / (1 + Math.exp(-STEEPNESS * z));
  return Number((10 ** (-2 - 300 * share ** 3)).toPrecision(6));
}

function withNoData(code: number): Kind {
  return byCell((z, i, c) => (i === 0 && c === 0 ? code : toPlaces(50 + 10 * z, 2)));
}

/** Scores from 1 to 10, most of them low, that all follow the first. */
const ratingsOf = (row: number[]): number[] =>
  row.map((z) => Math.max(1, Math.min(10, whole(2 * (1 + z + row[0])))));

export const KINDS = {
  "two clusters 1e11 apart": byCell((z, i, c) => whole(300 * z + (i % 2 ? 1e11 * Math.sqrt(c + 1) : 0))),
  "a third of the rows with a wild cell": byCell((z, i, c) => whole(z * (c === i % 9 ? 1e12 : 1000))),
  "p-values down to 1e-302": byCell((z, _, c) => (c === 1 ? pValueOf(z) : toPlaces(z, 3))),
  "one no-data cell of -1.8e308": withNoData(-Number.MAX_VALUE),
  "one no-data cell of -3.4e38": withNoData(-3.4028235e38),
  "a third of the rows a rounding error off one line": byCell((z, i, c) =>
    c > 0 && i % 3 === 0 ? z * 1e-15 : z,
  ),
  "z-scores of ratings": (normal) => ({ rows: zScores(normal.map(ratingsOf)) }),
  "each row with its mirror image": (normal) => {
    const firsts = normal.slice(0, normal.length / 2).map((row) => row.map((z) => whole(1e4 * z)));
    return { rows: firsts.concat(firsts.map((row) => row.map((x) => 1 - x))) };
  },
  "a column of 0 and 1": byCell((z, _, c) => (c === 0 ? Number(z > 0.4) : whole(1e4 * z))),
  "nine rows in ten on one line": byRow((row, i) =>
    row.map((z, c) => (c + 1) * whole(1e5 * row[0]) + (c > 0 && i % 10 === 0 ? whole(50 * z) : 0)),
  ),
  "weights that add up to 2^40": (rows) => ({
    rows,
    weights: rows.map(([z], i) => whole(2 ** 40 / rows.length + 1e7 * z) + i),
  }),
  "rounded to one decimal": byCell((z) => toPlaces(z, 1)),
  "skewed (log-normal)": byCell((z) => Math.exp(z)),
  "in five clusters": byCell((z, i, c) => z + 15 * Math.sin((i % 5) * (2 * c + 1))),
  "heavy-tailed (Cauchy)": (normal) => ({
    rows: normal.map((row, i) => row.map((z) => z / Math.abs(normal.at(i - 1)![0]))),
  }),
  "correlated at 0.999": byRow((row) => row.map((z, c) => (c === 0 ? z : 0.999 * row[0] + 0.0447 * z))),
  "with a gap through the middle": byCell((z, i, c) => z + (c === 0 ? 20 * (i % 2) : 0)),
  "a third of the rows on a line through the middle": byRow((row, i) =>
    row.map((z) => whole(1e5 * (i % 3 === 0 ? row[0] : z))),
  ),
  "six rows in ten all zero": byCell((z, i) => (i % 10 < 6 ? 0 : z)),
} satisfies Record<string, Kind>;

export const normalTable = (n: number, d: number, seed = 1): Table => ({
  rows: rowsOf(normalColumns(n, d, seed)),
});

export function awkwardTable(kind: keyof typeof KINDS, n: number, d: number, seed: number): Table {
  return KINDS[kind](normalTable(n, d, seed).rows);
}
