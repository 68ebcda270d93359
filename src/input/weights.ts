// The weights of a table's rows. Those with decimals are made whole by moving the decimal point, which is exact.
import { InputError } from "../core/errors.js";
import { clearDecimals, decimalUnit, powerOfTen, shortMultiple } from "../core/exact/decimal.js";
import { cellError, type Cells, cellsOf, FAULTS, isWeight, type Numbers } from "./cells.js";
import { cellsNamed, type RawTable } from "./source.js";
import { counted, showValue } from "./messages.js";
import type { Converted } from "./units.js";

/** Up to this many steps of the last decimal, every sum of weights is a double that prints as that very sum. */
const MOST_STEPS = 2 ** 52;

/** Weights that add up to this many digits always fit. */
const SAFE_DIGITS = 15;

/** The positive weights of some rows, as the analyses take them. */
export interface WholeWeights {
  /** `null` if each is 1. */
  weights: Float64Array | null;
  n: number;
  /** How far the decimal point was moved; `undefined` if the weights were whole. */
  places: number | undefined;
}

/** A column of the table may have gaps like any other, but a separate array of weights must be complete. */
export function readWeights(frame: RawTable, weights: string | ArrayLike<number>): Numbers {
  const isColumn = typeof weights === "string";
  const cells: Cells = isColumn ? cellsNamed(frame, weights) : cellsOf(weights);
  if (cells.length !== frame.rowCount) {
    const message = `\`weights\` has ${counted(cells.length, "value")}, but the data has ${counted(frame.rowCount, "row")}.`;
    throw new InputError("bad-weight", message, { value: cells.length });
  }
  const values = new Float64Array(cells.length);
  let hasMissing = false;
  for (let row = 0; row < values.length; row++) {
    const cell = cells[row] ?? NaN;
    values[row] = typeof cell === "number" || typeof cell === "bigint" ? Number(cell) : -1;
    if (isWeight(values[row])) continue;
    if (!isColumn) {
      const message = `Row ${row} of \`weights\`: ${showValue(cells[row])} ${FAULTS.weight.reason}.`;
      throw new InputError(FAULTS.weight.code, message, { row, value: cells[row] });
    }
    if (!Number.isNaN(cell)) throw cellError(FAULTS.weight, cell, row, weights, frame.source);
    hasMissing = true;
  }
  return { values, hasMissing };
}

/** Rounds the decimals that the weights print as, with halves upward. Gives the same object if that changes none. */
export function roundWeights(weights: Numbers, digits: number): Numbers {
  const values = weights.values.map((weight) =>
    Number.isNaN(weight) || Number.isInteger(weight)
      ? weight
      : shifted(Math.round(shifted(weight, digits)), -digits),
  );
  return values.every((value, row) => Object.is(value, weights.values[row]))
    ? weights
    : { ...weights, values };
}

/** Moves the decimal point to the right. Multiplying would round twice. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Makes positive weights whole. Their sum must be exact. */
export function wholeWeights(weights: Float64Array): WholeWeights {
  if (weights.length === 0) throw new InputError("no-rows", "No row is left to use: all have weight zero.");
  const given = summed(weights, undefined);
  if (given.n > Number.MAX_SAFE_INTEGER) {
    const message = `The weights add up to ${given.n}, but at most ${Number.MAX_SAFE_INTEGER} can be counted exactly.`;
    throw new InputError("bad-weight", message, { value: given.n });
  }
  if (weights.every(Number.isInteger)) return given;
  const { exponent, short } = decimalUnit(weights);
  const whole =
    short &&
    summed(
      weights.map((weight) => shortMultiple(weight, exponent)),
      -exponent,
    );
  if (whole && whole.n <= MOST_STEPS) return whole;

  const longest = weights.reduce((a, b) => (lastPlace(b) > lastPlace(a) ? b : a));
  const digits = Math.max(0, SAFE_DIGITS - Math.floor(Math.log10(given.n)) - 1);
  throw new InputError(
    "bad-weight",
    `The weights have too many digits to add up exactly: one is ${longest}. ` +
      `Round them with \`weightDigits\`, to ${counted(digits, "decimal")} or fewer.`,
    { value: longest },
  );
}

/** The number of decimals that a value prints with. */
function lastPlace(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, digits.length - 2) - Number(exponent);
}

/** Some of a table's whole weights, with the point moved no further than they need, so that other rows have no say. */
export function partOfWeights(weights: Float64Array, places: number | undefined): WholeWeights {
  for (; places && weights.every((weight) => weight % 10 === 0); places--)
    weights = weights.map((weight) => weight / 10);
  return summed(weights, places);
}

function summed(weights: Float64Array, places: number | undefined): WholeWeights {
  let n = 0;
  for (let i = 0; i < weights.length; i++) n += weights[i];
  return { weights: weights.every((weight) => weight === 1) ? null : weights, n, places };
}

/** A sum of a table's whole weights, such as a depth, in the caller's units. */
export function ownWeight({ conversion }: Converted, sum: number): number {
  return conversion?.weightPlaces && Number.isFinite(sum)
    ? Number(`${sum}e-${conversion.weightPlaces}`)
    : sum;
}

/** The least sum of a table's whole weights that reaches a positive weight in the caller's units. */
export function wholeWeight({ conversion }: Converted, weight: number): number {
  const [over, under] = clearDecimals([String(weight), "1"]);
  return Number((over * powerOfTen(conversion?.weightPlaces ?? 0) + under - 1n) / under);
}

/** Refuses weights with decimals for a method that must count rows. `reason` is a sentence that says why it must. */
export function refuseDecimalWeights({ conversion }: Converted, reason: string): void {
  if (!conversion?.weightPlaces) return;
  const advice =
    "If the weights are counts of rows, round them with `weightDigits: 0`; otherwise leave them out";
  throw new InputError("bad-weight", `${reason}, so it needs whole weights. ${advice}.`);
}

/** Splits `rows` (`null`: all) into those of positive weight and those of none (`null`: no such row). */
export function splitByWeight(
  weights: Float64Array,
  rows: Int32Array | null,
): [Int32Array | null, Int32Array | null] {
  if (!weights.includes(0)) return [rows, null];
  const candidates = rows ?? new Int32Array(weights.length).map((_, row) => row);
  const zero = candidates.filter((row) => weights[row] === 0);
  return [candidates.filter((row) => weights[row] > 0), zero.length > 0 ? zero : null];
}
