// Turns a long table, with a row for each curve and time, into a wide one.
import { InputError } from "../core/errors.js";
import { type Cells, cellsOf, isMissing, toNumbersOrDates } from "../input/cells.js";
import type { Data, TableOptions } from "../input/data.js";
import { groupRows, type Label } from "../input/groups.js";
import { checkLog } from "../input/logs.js";
import { counted, showValue } from "../input/messages.js";
import { readTable } from "../input/read.js";
import { cellsNamed, frameOf } from "../input/source.js";
import { gridOf, keyOf, type Time, timesOf } from "./times.js";

/** The columns of a long table. */
export interface LongLayout extends Pick<TableOptions, "weights" | "weightDigits" | "missing" | "log"> {
  curve: readonly string[];
  time: string;
  value: readonly string[];
}

/** A long table's curves, in order of first appearance. A time at which a curve has no row is NaN. */
export interface Pivoted {
  names: Label[][];
  grid: Time[];
  /** The whole grid of the first value, then that of the second, and so on. */
  columns: Float64Array[];
  weights?: Float64Array;
  log: string[];
}

/**
 * Checks a long table, and gives the way to pivot some of its rows (by default all).
 * The grid is that of those rows, unless one is given.
 */
export function pivoter(data: Data, layout: LongLayout): (rows?: Int32Array, grid?: Time[]) => Pivoted {
  const { curve, time, value, weights, weightDigits, missing } = layout;
  const whole = readTable(data, { columns: value, weights, weightDigits, missing });
  const log = checkLog(whole, layout);
  const frame = frameOf(data, "the data");
  const values = value.map((name) => toNumbersOrDates(cellsNamed(frame, name), name, frame.source).values);
  const weightCells = typeof weights === "string" ? cellsNamed(frame, weights) : weights && cellsOf(weights);
  const curves = coded(data, curve);
  const stamps = coded(data, [time]);
  const times = timesOf(stamps.labels.flat());

  return (rows = Int32Array.from(curves.codes.keys()), given) => {
    const curveOf = numbered(rows.map((row) => curves.codes[row]));
    const names = Array.from(curveOf.keys(), (code) => curves.labels[code]);
    const used = [...new Set(rows.map((row) => stamps.codes[row]))];
    const grid = given ?? gridOf(used.map((code) => times[code]));
    const placeOf = numbered(grid.map(keyOf));
    const rowsAt = grid.map((): number[] => []);
    for (const row of rows) {
      const when = times[stamps.codes[row]];
      const peers = rowsAt[placeOf.get(keyOf(when)) ?? -1];
      if (!peers)
        throw unequalGrids(`Row ${row} of \`at\` is at ${showValue(when)}, where the data has no value`, row);
      peers.push(row);
    }

    const curveAt = (row: number): number => curveOf.get(curves.codes[row])!;
    const describe = (c: number): string => `Curve ${names[c].map(showValue).join(", ")}`;
    const columns = new Array<Float64Array>(values.length * grid.length);
    rowsAt.forEach((peers, t) => {
      const when = showValue(grid[t]);
      const rowOf = new Int32Array(names.length).fill(-1);
      for (const row of peers) {
        const c = curveAt(row);
        if (rowOf[c] >= 0) {
          const message = `${describe(c)} has the time ${when} twice, in rows ${rowOf[c]} and ${row}.`;
          throw new InputError("repeated-time", message, { row, column: time });
        }
        rowOf[c] = row;
      }
      // A time that most curves have is a gap in the others. One that they lack belongs to another grid.
      if (!given && 2 * peers.length <= names.length) {
        const share = `only ${peers.length} of the ${counted(names.length, "curve")} ${peers.length > 1 ? "do" : "does"}`;
        throw unequalGrids(`${describe(curveAt(peers[0]))} has a row at ${when}, but ${share}`, peers[0]);
      }
      if (missing === "error" && peers.length < names.length)
        throw new InputError("missing-value", `${describe(rowOf.indexOf(-1))} has no row at ${when}.`);
      values.forEach((cells, v) => {
        const column = (columns[v * grid.length + t] = new Float64Array(names.length));
        for (let c = 0; c < column.length; c++) column[c] = cells[rowOf[c]] ?? NaN;
      });
    });
    return {
      names,
      grid,
      columns,
      log,
      weights: weightCells && curveWeights(weightCells, rows, curveAt, describe),
    };
  };
}

/** The distinct labels in some columns, and which of them each row has. */
function coded(data: Data, columns: readonly string[]): { labels: Label[][]; codes: Int32Array } {
  const groups = groupRows(data, columns);
  const codes = new Int32Array(groups.reduce((count, { rows }) => count + rows.length, 0));
  const labels = groups.map(({ key, rows }, code) => {
    for (const row of rows) codes[row] = code;
    const column = columns.find((name) => key[name] === null);
    if (column === undefined) return columns.map((name) => key[name]);
    const message = `Row ${rows[0]}, column ${showValue(column)} of the data: each row needs its curve and its time.`;
    throw new InputError("missing-value", message, { row: rows[0], column });
  });
  return { labels, codes };
}

/** A number for each distinct key, in order of first appearance. */
function numbered<Key>(keys: Iterable<Key>): Map<Key, number> {
  return new Map(Array.from(new Set(keys), (key, place) => [key, place]));
}

/** The weight that all the rows of each curve share; NaN if any of them lacks it. */
function curveWeights(
  cells: Cells,
  rows: Int32Array,
  curveAt: (row: number) => number,
  describe: (curve: number) => string,
): Float64Array {
  const weights: number[] = [];
  for (const row of rows) {
    const [c, weight] = [curveAt(row), Number(cells[row] ?? NaN)];
    if (c === weights.length || isMissing(weight)) weights[c] = weight;
    else if (weight !== weights[c] && !isMissing(weights[c])) {
      const message = `${describe(c)} has the weights ${weights[c]} and ${weight}. All the rows of a curve must have the same weight.`;
      throw new InputError("bad-weight", message, { row, value: weight });
    }
  }
  return Float64Array.from(weights);
}

function unequalGrids(cause: string, row: number): InputError {
  const message = `The curves have unequal grids. ${cause}. Nothing is interpolated: keep only the times that the curves share.`;
  return new InputError("unequal-grids", message, { row });
}
