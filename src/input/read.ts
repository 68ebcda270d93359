import { checkInteger, checkList } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { picked, type Points, type Sample } from "../core/sample.js";
import {
  cellsOf,
  completeRows,
  firstPresent,
  isArrayLike,
  isNumeric,
  toNumbers,
  toNumbersOrDates,
} from "./cells.js";
import type { Numbers } from "./cells.js";
import type { Data, TableOptions } from "./data.js";
import { checkLog, withLogarithms } from "./logs.js";
import { cellsNamed, frameOf, type RawTable } from "./source.js";
import { counted, showNames, showValue } from "./messages.js";
import { refuseMisspelt } from "./spelling.js";
import { conversionField, type Converted } from "./units.js";
import { readWeights, roundWeights, splitByWeight, wholeWeights } from "./weights.js";

export type { Data, TableOptions } from "./data.js";
export { groupRows, type Group, type Label } from "./groups.js";

/** Some rows of an input, as points. */
export interface CheckedPoints extends Points {
  /** The number of rows in the input. */
  readonly rowCount: number;
  /** The input row of each point, ascending; `null` if every row is a point. */
  readonly rows: Int32Array | null;
}

/**
 * The rows of a table that count: those with no missing value and a positive weight. Its logarithms have been taken,
 * and its weights made whole, as `conversion` records.
 */
export interface CheckedTable extends Sample, CheckedPoints, Converted {
  /** The name of each of `columns`. */
  readonly names: string[];
  /** The input's number of columns if they had no names, else `null`. */
  readonly unnamedWidth: number | null;
  /** The number of rows with a missing value. */
  readonly dropped: number;
  /** The total of the whole weights. `ownWeight` gives it in the caller's units. */
  readonly n: number;
  /** The complete rows of weight zero, which have a depth but lend none; `null` if there are none. */
  readonly weightless: (Points & { readonly rows: Int32Array }) | null;
}

const DATA = "the data";
const AT = "`at`";

/** Far more decimals than any weights have, and few enough that moving the point cannot overflow. */
const MOST_WEIGHT_DIGITS = 100;

/**
 * Checks a table and converts it. A clean Float64Array column is used as it is, without a copy.
 * `labels` names columns, such as those of groups, that are not to be chosen by default.
 */
export function readTable(
  data: Data,
  options: TableOptions = {},
  labels: readonly string[] = [],
): CheckedTable {
  const { columns: chosen, weights: weighting, missing, weightDigits, dates = [] } = checkOptions(options);
  const weightNames = typeof weighting === "string" ? [weighting] : [];
  const frame = frameOf(data, DATA, chosen && [...chosen, ...weightNames]);
  const { rowCount } = frame;
  if (rowCount === 0) throw new InputError("no-rows", "The data has no rows.");

  const given = weighting === undefined ? null : readWeights(frame, weighting);
  const weights = given && weightDigits !== undefined ? roundWeights(given, weightDigits) : given;
  const { names, numbers } = chosen
    ? namedColumns(frame, chosen, () => true)
    : numericColumns(frame, [...labels, ...weightNames, ...dates]);
  const all = weights ? [...numbers, weights] : numbers;
  if (missing === "error") refuseMissing(all, [...names, ...weightNames]);
  const complete = completeRows(all, rowCount);
  if (complete?.length === 0) throw noCompleteRows(all, [...names, ...weightNames]);

  const [rows, zeroRows] = weights ? splitByWeight(weights.values, complete) : [complete, null];
  const whole = weights && wholeWeights(valuesAt([weights], rows)[0]);
  const conversion = {
    dates: names.filter((name, c) => numbers[c].isDates || dates.includes(name)),
    weightDigits: weights === given ? undefined : weightDigits,
    weightPlaces: whole?.places,
  };
  const table = {
    columns: valuesAt(numbers, rows),
    weights: whole?.weights ?? null,
    names,
    unnamedWidth: frame.named ? null : frame.names.length,
    rowCount,
    rows,
    dropped: rowCount - (complete?.length ?? rowCount),
    n: whole?.n ?? rows?.length ?? rowCount,
    weightless: zeroRows && { columns: valuesAt(numbers, zeroRows), rows: zeroRows },
  };
  const log = checkLog({ ...table, conversion }, options);
  return { ...withLogarithms(table, log), ...conversionField({ ...conversion, log }) };
}

/**
 * The columns that an analysis of `data` uses when `columns` is not given, and those that it leaves out for not
 * being numeric. The weights are in neither list.
 *
 * @example
 * defaultColumns([{ name: "a", x: 1, day: new Date(0) }]); // { columns: ["x"], leftOut: ["name", "day"] }
 */
export function defaultColumns(
  data: Data,
  options: Pick<TableOptions, "weights" | "dates"> = {},
): { columns: string[]; leftOut: string[] } {
  const { weights, dates = [] } = checkOptions(options);
  const frame = frameOf(data, DATA);
  const isUsed = frame.names.map(
    (name, c) => !dates.includes(name) && (!frame.named || isNumeric(frame.cells(c))),
  );
  const namesThat = (are: boolean): string[] =>
    frame.names.filter((name, c) => name !== weights && isUsed[c] === are);
  return { columns: namesThat(true), leftOut: namesThat(false) };
}

/**
 * Checks the points at which something is asked about `table`. Columns are matched by name if both have
 * names, else by position. `at` may be empty, or one bare point. Rows with a missing value are left out.
 * The points are brought to the table's `conversion`.
 */
export function readQueries(
  at: Data,
  table: Pick<CheckedTable, "names" | "unnamedWidth" | "conversion">,
): CheckedPoints {
  const { names, unnamedWidth, conversion: { log, dates = [] } = {} } = table;
  const frame = frameOf(
    isOnePoint(at, names.length) ? [at] : at,
    AT,
    unnamedWidth === null ? names : undefined,
  );
  const { rowCount } = frame;
  if (rowCount === 0) return { columns: names.map(() => new Float64Array(0)), rowCount, rows: null };

  const width = frame.names.length;
  const isLikeData = frame.named ? unnamedWidth === null : width === unnamedWidth && width !== names.length;
  const { numbers } = isLikeData
    ? namedColumns(frame, names, (c) => dates.includes(names[c]))
    : dates.length > 0 && width === names.length
      ? namedColumns(frame, frame.names, (c) => dates.includes(names[c]))
      : numericColumns(frame, []);
  if (numbers.length !== names.length) {
    throw new InputError(
      "wrong-dimension",
      `Each point of ${AT} has ${counted(numbers.length, "coordinate")}, ` +
        `but the data has ${counted(names.length, "column")}: ${showNames(names)}.`,
      { value: numbers.length },
    );
  }
  const rows = completeRows(numbers, rowCount);
  const points = { columns: valuesAt(numbers, rows), rows, names };
  return { columns: withLogarithms(points, checkLog(points, { log }, AT)).columns, rowCount, rows };
}

/** The number of points in `at`, whatever their columns. */
export function countQueries(at: Data, dimension: number): number {
  return isOnePoint(at, dimension) ? 1 : frameOf(at, AT).rowCount;
}

/** Whether the points of `at` have all of some columns, by name. */
export function hasColumns(at: Data, names: readonly string[]): boolean {
  if (names.length === 0) return false;
  const frame = frameOf(isOnePoint(at, names.length) ? [at] : at, AT, names);
  return frame.named && names.every((name) => frame.names.includes(name));
}

/** Whether `at` is like [0.4, 0.4] or { x: 0.4, y: 0.4 }. With one column, a flat array is many points. */
function isOnePoint(at: unknown, dimension: number): boolean {
  const isValue = (cell: unknown): boolean => typeof cell !== "object" || cell instanceof Date;
  if (isArrayLike(at)) return dimension > 1 && at.length > 0 && isValue(firstPresent(cellsOf(at)));
  if (at === null || isValue(at)) return typeof at === "number" || at instanceof Date;
  const values = Object.values(at as object);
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
  const weightDigits =
    options.weightDigits == null
      ? undefined
      : checkInteger(options.weightDigits, "weightDigits", 0, MOST_WEIGHT_DIGITS);
  const checked = {
    weights,
    missing,
    weightDigits,
    dates: checkList(options.dates ?? [], "`dates`").map(String),
  };
  if (options.columns === undefined || options.columns === null) return checked;
  if (!Array.isArray(options.columns)) throw badOption("`columns`", "an array of names", options.columns);
  if (options.columns.length === 0) throw new InputError("no-columns", "`columns` names no column.");
  return { ...checked, columns: options.columns.map(String) };
}

function badOption(name: string, expected: string, value: unknown): InputError {
  return new InputError("bad-option", `${name} must be ${expected}, not ${showValue(value)}.`, { value });
}

interface Columns {
  names: string[];
  numbers: Numbers[];
}

function namedColumns(
  frame: RawTable,
  names: readonly string[],
  mayBeDates: (column: number) => boolean,
): Columns {
  const repeated = names.find((name, c) => names.indexOf(name) !== c);
  if (repeated !== undefined) {
    const message = `Column ${showValue(repeated)} is chosen twice.`;
    throw new InputError("duplicate-column", message, { column: repeated });
  }
  const numbers = names.map((name, c) =>
    (mayBeDates(c) ? toNumbersOrDates : toNumbers)(cellsNamed(frame, name), name, frame.source),
  );
  return { names: [...names], numbers };
}

/** The numeric columns; or all, if they have no names, since a bare row is a point. */
function numericColumns(frame: RawTable, excluded: readonly string[]): Columns {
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
