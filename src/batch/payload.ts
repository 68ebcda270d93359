// What passes through the queue. Anyone who can reach Redis can write there, so nothing is taken on trust.
import {
  checkChoice,
  checkInteger,
  checkList,
  checkNonNegative,
  checkObject,
  checkPositive,
} from "../core/check.js";
import { InputError } from "../core/errors.js";
import { KINDS } from "../parallel/analyses.js";
import type { Bundle, Outcome, Request } from "../parallel/bundle.js";
import type { CheckedPoints, CheckedTable } from "../input/read.js";
import { type Conversion, conversionField } from "../input/units.js";
import { decode, encode, VERSION } from "./codec.js";

/** No double prints with more decimals. */
const MOST_PLACES = 340;

/** A job's data. */
export interface Payload {
  halfspace: string;
  bundle: string;
}

export function payloadOf(bundle: Bundle): Payload {
  return { halfspace: VERSION, bundle: encode(bundle) };
}

/** The bundle in a job's data. Its tables are checked here, and its settings by the analyses, like any caller's. */
export function readPayload(data: unknown): Bundle {
  const { halfspace, bundle } = checkObject(data, "The job's data");
  if (halfspace !== VERSION) throw fault(`it is not for this worker's version of halfspace, ${VERSION}`);
  const { requests, timeout } = checkObject(parse(bundle), "The bundle");
  return {
    requests: checkList(requests, "The requests", 1).map(readRequest),
    timeout: timeout === undefined ? undefined : checkPositive(timeout, "The timeout"),
  };
}

/** The outcomes in a job's return value, one for each of `count` requests. */
export function readOutcomes(value: unknown, count: number): Outcome[] {
  const outcomes = checkList(parse(value), "The outcomes");
  if (outcomes.length !== count) throw fault("it has the wrong number of outcomes");
  return outcomes.map((item) => {
    const { error, result, seconds } = checkObject(item, "An outcome");
    if (error === undefined) return { kind: "result", result, seconds: checkNonNegative(seconds, "seconds") };
    const { code, message } = checkObject(error, "An error");
    return { kind: "error", error: { ...(error as object), code: String(code), message: String(message) } };
  });
}

function readRequest(value: unknown): Request {
  const request = checkObject(value, "A request");
  const table = readTable(request.table);
  const settings = { ...checkObject(request.settings, "The settings") };
  if (settings.at !== undefined) settings.at = readPoints(settings.at, table.columns.length);
  return { kind: checkChoice(request.kind, "The kind of a request", KINDS), table, settings };
}

function readTable(value: unknown): CheckedTable {
  const { names, weights, weightless, dropped, n, conversion } = checkObject(value, "A table");
  const width = checkList(names, "The names", 1).length;
  const points = readPoints(value, width);
  const count = checkInteger(points.columns[0].length, "The number of rows", 1);
  const isWeight = (weight: number): boolean => Number.isInteger(weight) && weight > 0;
  const frequencies = weights === null ? null : readColumn(weights, count, isWeight);
  const total = frequencies?.reduce((sum, weight) => sum + weight, 0) ?? count;
  if (n !== total || !Number.isSafeInteger(total)) throw fault("a table's weights do not add up");
  const idle =
    weightless === null ? null : readPoints({ ...(weightless as object), rowCount: points.rowCount }, width);
  if (idle && !idle.rows) throw fault("a table's rows are out of order");
  return {
    ...points,
    names: (names as unknown[]).map(String),
    weights: frequencies,
    n: total,
    dropped: checkInteger(dropped, "The number of dropped rows"),
    unnamedWidth: null,
    weightless: idle && { columns: idle.columns, rows: idle.rows! },
    ...conversionField(readConversion(conversion ?? {})),
  };
}

function readConversion(value: unknown): Conversion {
  const conversion = checkObject(value, "A table's conversion");
  const [log, dates] = [conversion.log, conversion.dates].map((names) =>
    checkList(names ?? [], "Some columns").map(String),
  );
  const [weightDigits, weightPlaces] = [conversion.weightDigits, conversion.weightPlaces].map((places) =>
    places === undefined ? undefined : checkInteger(places, "The decimals of the weights", 0, MOST_PLACES),
  );
  return { log, dates, weightDigits, weightPlaces };
}

function readPoints(value: unknown, width: number): CheckedPoints {
  const fields = checkObject(value, "A set of points");
  const rowCount = checkInteger(fields.rowCount, "The number of rows", 0, 2 ** 31 - 1);
  const { rows } = fields;
  const isInOrder = (row: number, i: number, all: Int32Array): boolean =>
    row > (all[i - 1] ?? -1) && row < rowCount;
  if (rows !== null && !(rows instanceof Int32Array && rows.every(isInOrder)))
    throw fault("a table's rows are out of order");
  const columns = checkList(fields.columns, "The columns");
  if (columns.length !== width) throw fault("a table has the wrong number of columns");
  return {
    columns: columns.map((column) => readColumn(column, rows?.length ?? rowCount, Number.isFinite)),
    rows,
    rowCount,
  };
}

function readColumn(value: unknown, length: number, isValid: (x: number) => boolean): Float64Array {
  if (value instanceof Float64Array && value.length === length && value.every(isValid)) return value;
  throw fault("a column has the wrong length, or a value that cannot be used");
}

function parse(text: unknown): unknown {
  try {
    return decode(text as string);
  } catch {
    throw fault("it is not well-formed");
  }
}

function fault(reason: string): InputError {
  return new InputError("bad-payload", `The job was refused: ${reason}.`);
}
