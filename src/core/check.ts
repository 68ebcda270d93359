// Checks of a caller's arguments. `name` is how the message refers to the argument, such as "points[3]".
import { InputError, type Place } from "./errors.js";

/** A short account of any value, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (isList(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Whether `value` is a plain or typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

function refuse(code: string, name: string, wanted: string, value: unknown, place: Place = {}): never {
  const found = value === undefined ? "but it is missing" : `not ${describeValue(value)}`;
  throw new InputError(code, `${name} must be ${wanted}, ${found}.`, { ...place, value });
}

/** A finite number. */
export function checkFinite(value: unknown, name: string): number {
  return Number.isFinite(value) ? (value as number) : refuse("not-finite", name, "a finite number", value);
}

/** A finite number above zero. */
export function checkPositive(value: unknown, name: string): number {
  const number = checkFinite(value, name);
  return number > 0 ? number : refuse("out-of-range", name, "above zero", value);
}

/** A finite number that is zero or more. */
export function checkNonNegative(value: unknown, name: string): number {
  const number = checkFinite(value, name);
  return number >= 0 ? number : refuse("out-of-range", name, "zero or more", value);
}

/** A whole number from `least` to `most`. */
export function checkInteger(value: unknown, name: string, least = 0, most = Infinity): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most)
    return value as number;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return refuse("out-of-range", name, `a whole number ${range}`, value);
}

/** The seed of some random choices. Default: 1. */
export function checkSeed(value: unknown): number {
  return checkInteger(value ?? 1, "seed", Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

/** One of a few strings. */
export function checkChoice<Choice extends string>(
  value: unknown,
  name: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  return refuse("unknown-choice", name, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, value);
}

/** A function. */
export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== "function") refuse("not-a-function", name, "a function", value);
}

/** An object with named fields. */
export function checkObject(value: unknown, name: string): Record<string, unknown> {
  if (typeof value === "object" && value !== null && !isList(value)) return value as Record<string, unknown>;
  return refuse("not-an-object", name, "an object", value);
}

/** A plain array of at least `least` items. It is not copied. */
export function checkList(value: unknown, name: string, least = 0): readonly unknown[] {
  if (!Array.isArray(value)) refuse("not-a-list", name, "a list", value);
  if (value.length < least) {
    const wanted = least === 1 ? "one item" : `${least} items`;
    throw new InputError("too-few", `${name} must have at least ${wanted}, but has ${value.length}.`);
  }
  return value;
}

/** A copy of a list of finite coordinates: `dimension` of them if that is given, else one or more. */
export function checkPoint(value: unknown, name: string, dimension?: number, place: Place = {}): number[] {
  if (!isList(value)) refuse("not-a-point", name, "a list of numbers", value, place);
  if (dimension !== undefined && value.length !== dimension) {
    const message = `Mixed dimensions: ${name} has dimension ${value.length}, where ${dimension} is expected.`;
    throw new InputError("mixed-dimensions", message, place);
  }
  if (value.length === 0) throw new InputError("not-a-point", `${name} has no coordinates.`, place);
  const point = new Array<number>(value.length);
  for (let column = 0; column < value.length; column++) {
    const x = value[column];
    if (!Number.isFinite(x))
      refuse("not-finite", `${name}[${column}]`, "a finite number", x, { ...place, column });
    point[column] = x as number;
  }
  return point;
}

/** Whether `value` is a list of `dimension` finite numbers. Asking first spares a loop the cost of naming each point. */
export function isPoint(value: unknown, dimension: number): value is ArrayLike<number> {
  if (!isList(value) || value.length !== dimension) return false;
  for (let column = 0; column < dimension; column++) if (!Number.isFinite(value[column])) return false;
  return true;
}

/** One or more points, all of `dimension` if that is given, else of the first one's. They are not copied. */
export function viewPoints(value: unknown, name: string, dimension?: number): readonly ArrayLike<number>[] {
  const rows = checkList(value, name, 1);
  const d = checkPoint(rows[0], `${name}[0]`, dimension, { row: 0 }).length;
  for (let row = 1; row < rows.length; row++) {
    if (!isPoint(rows[row], d)) checkPoint(rows[row], `${name}[${row}]`, d, { row });
  }
  return rows as ArrayLike<number>[];
}

/** As `viewPoints`, but a copy in plain arrays. */
export function checkPoints(value: unknown, name: string, dimension?: number): number[][] {
  return viewPoints(value, name, dimension).map((point) =>
    Array.isArray(point) ? point.slice() : Array.from(point),
  );
}

/** The points x with `a . x <= b`. */
export interface Halfspace {
  readonly a: ArrayLike<number>;
  readonly b: number;
}

/** A copy of a halfspace. */
export function checkHalfspace(value: unknown, name: string, dimension?: number): { a: number[]; b: number } {
  const { a, b } = checkObject(value, name);
  return { a: checkPoint(a, `${name}.a`, dimension), b: checkFinite(b, `${name}.b`) };
}

/** A copy of any number of halfspaces, all of `dimension` if that is given, else of the first one's. */
export function checkHalfspaces(
  value: unknown,
  name: string,
  dimension?: number,
): { a: number[]; b: number }[] {
  return Array.from(checkList(value, name), (item, i) => {
    const halfspace = checkHalfspace(item, `${name}[${i}]`, dimension);
    dimension = halfspace.a.length;
    return halfspace;
  });
}
