import { InputError } from "../core/errors.js";
import { picked, type Points, type Sample } from "../core/sample.js";
import { cellsOf, completeRows, isArrayLike, isNumeric, toNumbers } from "./cells.js";
import type { Numbers } from "./cells.js";
import type { Data, TableOptions } from "./data.js";
import { cellsNamed, firstPresent, frameOf, type Frame } from "./source.js";
import { counted, showNames, showValue } from "./messages.js";
import { refuseMisspelt } from "./spelling.js";
import { checkedTotal, readWeights, splitByWeight } from "./weights.js";

export type { Data, TableOptions } from "./data.js";
export { groupRows, type Group, type Label } from "./groups.js";

/** Some rows of an input, as points. */
export interface CheckedPoints extends Points {
  /** The number of rows in the input. */
  readonly rowCount: number;
  /** The input row of each point, ascending; `null` if every row is a point. */
  readonly rows: Int32Array | null;
}

/** The rows of a table that count: those with no missing value and a positive weight. */
export interface CheckedTable extends Sample, CheckedPoints {
  /** The name of each of `columns`. */
  readonly names: string[];
  /** The input's number of columns if they had no names, else `null`. */
  readonly unnamedWidth: number | null;
  /** The number of rows with a missing value. */
  readonly dropped: number;
  /** The total weight. */
  readonly n: number;
  /** The complete rows of weight zero, which have a depth but lend none; `null` if there are none. */
  readonly weightless: (Points & { readonly rows: Int32Array }) | null;
}

const DATA = "the data";
const AT = "`at`";

/**
 * Checks a table and converts it. A clean Float64Array column is used as it is, without a copy.
 * `labels` names columns, such as those of groups, that are not to be chosen by default.
 */
export function readTable(
  data: Data,
  options: TableOptions = {},
  labels: readonly string[] = [],
): CheckedTable {
  const { columns: chosen, weights: weighting, missing } = checkOptions(options);
  const weightNames = typeof weighting === "string" ? [weighting] : [];
  const frame = frameOf(data, DATA, chosen && [...chosen, ...weightNames]);
  const { rowCount } = frame;
  if (rowCount === 0) throw new InputError("no-rows", "The data has no rows.");

  const weights = weighting === undefined ? null : readWeights(frame, weighting);
  const { names, numbers } = chosen
    ? namedColumns(frame, chosen)
    : defaultColumns(frame, [...labels, ...weightNames]);
  const all = weights ? [...numbers, weights] : numbers;
  if (missing === "error") refuseMissing(all, [...names, ...weightNames]);
  const complete = completeRows(all, rowCount);
  if (complete?.length === 0) throw noCompleteRows(all, [...names, ...weightNames]);

  const [rows, zeroRows] = weights ? splitByWeight(weights.values, complete) : [complete, null];
  const count = rows?.length ?? rowCount;
  const kept = weights && valuesAt([weights], rows)[0];
  const n = kept ? checkedTotal(kept) : count;
  return {
    columns: valuesAt(numbers, rows),
    weights: n === count ? null : kept,
    names,
    unnamedWidth: frame.named ? null : frame.names.length,
    rowCount,
    rows,
    dropped: rowCount - (complete?.length ?? rowCount),
    n,
    weightless: zeroRows && { columns: valuesAt(numbers, zeroRows), rows: zeroRows },
  };
}

/**
 * Checks the points at which something is asked about `table`. Columns are matched by name if both have
 * names, else by position. `at` may be empty, or one bare point. Rows with a missing value are left out.
 */
export function readQueries(at: Data, table: Pick<CheckedTable, "names" | "unnamedWidth">): CheckedPoints {
  const { names, unnamedWidth } = table;
  const frame = frameOf(
    isOnePoint(at, names.length) ? [at] : at,
    AT,
    unnamedWidth === null ? names : undefined,
  );
  const { rowCount } = frame;
  if (rowCount === 0) return { columns: names.map(() => new Float64Array(0)), rowCount, rows: null };

  const width = frame.names.length;
  const isLikeData = frame.named ? unnamedWidth === null : width === unnamedWidth && width !== names.length;
  const { numbers } = isLikeData ? namedColumns(frame, names) : defaultColumns(frame, []);
  if (numbers.length !== names.length) {
    throw new InputError(
      "wrong-dimension",
      `Each point of ${AT} has ${counted(numbers.length, "coordinate")}, ` +
        `but the data has ${counted(names.length, "column")}: ${showNames(names)}.`,
      { value: numbers.length },
    );
  }
  const rows = completeRows(numbers, rowCount);
  return { columns: valuesAt(numbers, rows), rowCount, rows };
}

/** The number of points in `at`, whatever their columns. */
export function countQueries(at: Data, dimension: number): number {
  return isOnePoint(at, dimension) ? 1 : frameOf(at, AT).rowCount;
}

/** Whether `at` is like [0.4, 0.4] or { x: 0.4, y: 0.4 }. With one column, a flat array is many points. */
function isOnePoint(at: unknown, dimension: number): boolean {
  if (isArrayLike(at)) return dimension > 1 && at.length > 0 && typeof firstPresent(cellsOf(at)) !== "object";
  if (typeof at !== "object" || at === null) return typeof at === "number";
  const values = Object.values(at);
  return Object.getPrototypeOf(at) === Object.prototype && values.length > 0 && !values.some(isArrayLike);
}

function checkOptions(options: TableOptions): TableOptions {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw badOption("The options", "an object", options);
  }
  refuseMisspelt(options);
  const [weights, missing] = [options.weights ?? undefined, options.missing ?? "drop"];
  if (missing !== "drop" && missing !== "error") throw badOption("`missing`", '"drop" or "error"', missing);
  if (weights !== undefined && typeof weights !== "string" && !isArrayLike(weights)) {
    throw badOption("`weights`", "the name of a column or an array of numbers", weights);
  }
  if (options.columns === undefined || options.columns === null) return { weights, missing };
  if (!Array.isArray(options.columns)) throw badOption("`columns`", "an array of names", options.columns);
  if (options.columns.length === 0) throw new InputError("no-columns", "`columns` names no column.");
  return { columns: options.columns.map(String), weights, missing };
}

function badOption(name: string, expected: string, value: unknown): InputError {
  return new InputError("bad-option", `${name} must be ${expected}, not ${showValue(value)}.`, { value });
}

interface Columns {
  names: string[];
  numbers: Numbers[];
}

function namedColumns(frame: Frame, names: readonly string[]): Columns {
  const repeated = names.find((name, c) => names.indexOf(name) !== c);
  if (repeated !== undefined) {
    const message = `Column ${showValue(repeated)} is chosen twice.`;
    throw new InputError("duplicate-column", message, { column: repeated });
  }
  const numbers = names.map((name) => toNumbers(cellsNamed(frame, name), name, frame.source));
  return { names: [...names], numbers };
}

/** The numeric columns; or all, if they have no names, since a bare row is a point. */
function defaultColumns(frame: Frame, excluded: readonly string[]): Columns {
  const columns: Columns = { names: [], numbers: [] };
  frame.names.forEach((name, c) => {
    if (excluded.includes(name)) return;
    const cells = frame.cells(c);
    if (frame.named && !isNumeric(cells)) return;
    columns.names.push(name);
    columns.numbers.push(toNumbers(cells, name, frame.source));
  });
  if (columns.names.length > 0) return columns;
  const examples = frame.names
    .flatMap((name, c) => (excluded.includes(name) ? [] : [{ name, c }]))
    .slice(0, 3)
    .map(
      ({ name, c }) => ` Column ${showValue(name)} holds ${showValue(firstPresent(frame.cells(c)) ?? null)}.`,
    );
  throw new InputError(
    "no-columns",
    `There is no numeric column to use in ${frame.source}.${examples.join("")}`,
  );
}

function refuseMissing(columns: Numbers[], names: string[]): void {
  const gaps = columns.flatMap(({ values, hasMissing }, c) =>
    hasMissing ? [{ row: values.findIndex(Number.isNaN), column: names[c] }] : [],
  );
  const [first] = gaps.sort((a, b) => a.row - b.row);
  if (first === undefined) return;
  const message = `Row ${first.row}, column ${showValue(first.column)} of the data: the value is missing.`;
  throw new InputError("missing-value", message, first);
}

function noCompleteRows(columns: Numbers[], names: string[]): InputError {
  const column = names[columns.findIndex(({ values }) => values.every(Number.isNaN))];
  const cause =
    column === undefined ? "each has a missing value" : `column ${showValue(column)} has no values`;
  return new InputError("no-rows", `No row is left to use: ${cause}.`, { column });
}

function valuesAt(columns: Numbers[], rows: Int32Array | null): Float64Array[] {
  return columns.map(({ values }) => (rows ? picked(values, rows) : values));
}
