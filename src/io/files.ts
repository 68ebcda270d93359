import { InputError } from "../core/errors.js";
import { completeRows, FAULTS, hasFiniteSum, isMostlyNumbers, isWeight } from "../input/cells.js";
import { showNames, showValue } from "../input/messages.js";
import { holdsLists, settleThousands } from "./columns/decimal-mark.js";
import { checkSize, type FileTable } from "./columns/file-table.js";
import { joinLabels } from "./columns/label-column.js";
import { Mark, readAmount } from "./columns/numerals.js";
import { type FileOptions, labelColumns } from "./columns/options.js";
import { readPath } from "./read-file.js";

export type { FileOptions } from "./columns/options.js";

/** The needed columns of some files, end to end. */
export interface FileData {
  /** Numbers, with NaN where one is missing; and the labels of `by` and `label`, with null. */
  data: Record<string, Float64Array | (string | null)[]>;
  /** The chosen columns, in order. Hand them on with `data`, whose keys may be in another order. */
  columns: string[];
  /** Those of `columns` that held dates, and now hold milliseconds. Hand them on as the option `dates`. */
  dates: string[];
  /** The columns that hold some numbers, but too few to be chosen by default. */
  leftOut: string[];
  /** The other columns that are not chosen by default: text, dates, row names and so on. */
  others: string[];
  rowCount: number;
  /** The number of rows that lack a chosen value or their weight. They are still in `data`. */
  dropped: number;
}

/** Reads tables from files (`-` is standard input), matching their columns by name. */
export async function readFiles(paths: readonly string[], options: FileOptions = {}): Promise<FileData> {
  const { weights } = options;
  const labelled = labelColumns(options);
  checkRequest(paths, options);
  const tables = await readTables(paths, options);
  const rowCount = tables.reduce((sum, table) => sum + table.rowCount, 0);
  const { columns, leftOut, others } = options.columns
    ? { columns: [...options.columns], leftOut: [], others: [] }
    : defaultColumns(tables, weights);
  const numeric = weights === undefined || columns.includes(weights) ? columns : [...columns, weights];
  checkSize("these files", rowCount, numeric.length + labelled.length);
  for (const table of tables) table.require(numeric);

  const numbers = numeric.map((name) => joinNumbers(tables, name, rowCount, options));
  const dates = numeric.filter((name) => holdsDates(tables, name, name === weights));
  const labels = labelled.map((name) => {
    const parts = tables.map((table) => ({ column: table.labels.get(name)!, rowCount: table.rowCount }));
    return joinLabels(name, parts, options);
  });
  const values = [...numbers, ...labels];
  const data = Object.fromEntries([...numeric, ...labelled].map((name, c) => [name, values[c]]));
  const gappy = numbers.map((values) => ({ values, hasMissing: !hasFiniteSum(values) }));
  const complete = completeRows(gappy, rowCount);
  columns.forEach((name, c) => {
    const isLogged = options.positive === true || (options.positive || []).includes(name);
    if (isLogged && !dates.includes(name)) checkPositive(tables, name, numbers[c], complete);
  });
  return {
    data,
    columns,
    dates,
    leftOut,
    others,
    rowCount,
    dropped: rowCount - (complete?.length ?? rowCount),
  };
}

function checkRequest(paths: readonly string[], { columns = [], weights, by = [] }: FileOptions): void {
  if (paths.length === 0) throw new InputError("bad-option", "Name a file, or - for standard input.");
  if (paths.indexOf("-") !== paths.lastIndexOf("-")) {
    throw new InputError("bad-option", "Standard input can be read only once.");
  }
  const names = [...columns, ...by];
  const column = names.find(
    (name, i) => names.indexOf(name) !== i || (name === weights && by.includes(name)),
  );
  if (column === undefined) return;
  const message = `Column ${showValue(column)} is named twice among --columns, --by and --weights.`;
  throw new InputError("duplicate-column", message, { column });
}

/** The files that have rows. */
async function readTables(paths: readonly string[], options: FileOptions): Promise<FileTable[]> {
  const tables: FileTable[] = [];
  let rowCount = 0;
  for (const path of paths) {
    for await (const table of readPath(path, options)) {
      checkSize("these files", (rowCount += table.rowCount), 1);
      tables.push(table);
    }
  }
  if (rowCount === 0) {
    if (tables.length > 1) throw new InputError("no-rows", "None of the files has any rows of data.");
    throw new InputError("no-rows", `${tables[0].file} has no rows of data.`, { file: tables[0].file });
  }
  for (const table of tables) if (table.rowCount === 0) table.note("there are no rows of data.");
  return tables.filter((table) => table.rowCount > 0);
}

function defaultColumns(
  tables: FileTable[],
  weights?: string,
): Pick<FileData, "columns" | "leftOut" | "others"> {
  const counts = new Map<string, { numbers: number; others: number }>();
  for (const table of tables) {
    for (const [name, column] of table.numbers) {
      const { numbers = 0, others = 0 } = counts.get(name) ?? {};
      if (name !== weights)
        counts.set(name, { numbers: numbers + column.numbers, others: others + column.others });
    }
  }
  const columns: string[] = [];
  const leftOut: string[] = [];
  for (const [name, { numbers, others }] of counts) {
    const listing = tables.find((table) => holdsLists(table, name));
    if (listing) {
      const example = showValue(listing.numbers.get(name)!.marked[Mark.comma]!.value);
      listing.note(
        `${example} in column ${showValue(name)} is taken for a list, since other numbers have a decimal point.`,
      );
      leftOut.push(name);
    } else if (isMostlyNumbers(numbers, others)) columns.push(name);
    else if (20 * numbers > others || tables.some((table) => holdsAmount(table, name))) leftOut.push(name);
  }
  if (columns.length === 0) throw noColumns(tables[0]);
  const others = new Set(tables.flatMap((table) => [...table.unasked]));
  for (const name of [...columns, ...leftOut]) others.delete(name);
  return { columns, leftOut, others: [...others] };
}

function noColumns({ file, names, numbers }: FileTable): InputError {
  const faults = [...numbers].flatMap(([name, { firstFault }]) =>
    firstFault ? { name, ...firstFault } : [],
  );
  const amount = faults.find(({ value }) => typeof value === "string" && readAmount(value));
  const fault = amount ?? faults[0];
  const example = fault ? ` Column ${showValue(fault.name)} holds ${showValue(fault.value)}.` : "";
  const advice = amount ? " Money and percentages are read in the columns that --columns names." : "";
  const message = `There is no numeric column to use in ${file}. Its columns are ${showNames([...names])}.`;
  return new InputError("no-columns", message + example + advice, { file });
}

/** Whether a column of text begins with something like $12, 45% or 3.5 kg, which its owner thinks of as a number. */
function holdsAmount(table: FileTable, name: string): boolean {
  const value = table.numbers.get(name)?.firstFault?.value;
  return (
    typeof value === "string" && /^[-+(<>\p{Sc} ]*\d[\d., ]*(\)|%|\p{Sc}|°.?| \p{L}{1,3})?$/u.test(value)
  );
}

function joinNumbers(
  tables: FileTable[],
  name: string,
  rowCount: number,
  options: FileOptions,
): Float64Array {
  const joined = new Float64Array(rowCount);
  let start = 0;
  for (const table of tables) {
    const values = joined.subarray(start, (start += table.rowCount));
    table.checkColumn(name);
    checkAmounts(table, name);
    table.numbers.get(name)!.copyTo(values, settleThousands(table, name));
    if (name === options.weights) checkWeights(table, name, values);
    if (options.missing === "error") refuseMissing(table, name, values);
  }
  return joined;
}

function checkAmounts(table: FileTable, name: string): void {
  const column = table.numbers.get(name)!;
  const { firstAmount } = column;
  if (!firstAmount) return;
  if (column.mixesPercentages()) {
    const reason = "is a percentage, but other numbers in the column are not";
    throw table.cellError(name, firstAmount, { code: "mixed-units", reason });
  }
  table.note(
    `the ${firstAmount.sign} sign is ignored in column ${showValue(name)}, as in ${showValue(firstAmount.value)}.`,
  );
}

/** Whether a column holds dates. It may not hold numbers too, in any of the files. */
function holdsDates(tables: FileTable[], name: string, isWeights: boolean): boolean {
  const columns = tables.map((table) => table.numbers.get(name)!);
  const first = columns.findIndex(({ dates }) => dates > 0);
  if (first < 0) return false;
  if (!isWeights && columns.every(({ dates, numbers }) => dates === numbers)) return true;
  const mixed = { code: "mixed-units", reason: "is a date, but other cells of the column are numbers" };
  throw tables[first].cellError(name, columns[first].firstDate!, isWeights ? FAULTS.weight : mixed);
}

/** The library would refuse these values too, but it could not name the file and the line. */
function checkPositive(
  tables: FileTable[],
  name: string,
  values: Float64Array,
  used: Int32Array | null,
): void {
  let row = used ? (used.find((row) => values[row] <= 0) ?? -1) : values.findIndex((value) => value <= 0);
  if (row < 0) return;
  const value = values[row];
  for (const table of tables) {
    if (row < table.rowCount) throw table.cellError(name, { row, value }, FAULTS.logarithm);
    row -= table.rowCount;
  }
}

function checkWeights(table: FileTable, name: string, values: Float64Array): void {
  const row = values.findIndex((value) => !isWeight(value) && !Number.isNaN(value));
  if (row >= 0) throw table.cellError(name, { row, value: values[row] }, FAULTS.weight);
}

function refuseMissing(table: FileTable, column: string, values: Float64Array): void {
  const row = values.findIndex(Number.isNaN);
  if (row < 0) return;
  const message = `${table.describe(row)}, column ${showValue(column)}: the value is missing.`;
  throw new InputError("missing-value", message, { ...table.placeOf(row), column });
}
