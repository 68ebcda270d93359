import {
  checkFinite,
  checkList,
  checkNonNegative,
  checkObject,
  checkPoint,
  checkPositive,
  isList,
} from "../core/check.js";
import { InputError } from "../core/errors.js";
import {
  addScaled,
  cross,
  dot,
  mean,
  multiply,
  normalize,
  scale,
  subtract,
} from "../core/numeric/linear-algebra.js";
import { checkMetric, type Metric } from "./distance.js";
import { CORNERS, cornersOf, edgesOf, signalMap, type Corner, type Gamut } from "./gamut.js";

/** A colour as CIE `[X, Y, Z]`, or as a chromaticity and a luminance. */
export type Color = ArrayLike<number> | { x: number; y: number; Y: number };

/** A display as measured: the colour that it shows for no signal (by default none) and for each full primary. */
export interface MeasuredDisplay {
  name?: string;
  black?: Color;
  red: Color;
  green: Color;
  blue: Color;
}

/** A display as on a data sheet: `[x, y]` chromaticities, and the luminances of white and of black (default 0). */
export interface SpecifiedDisplay {
  name?: string;
  red: ArrayLike<number>;
  green: ArrayLike<number>;
  blue: ArrayLike<number>;
  white: ArrayLike<number>;
  luminance: number;
  blackLuminance?: number;
}

export type Display = MeasuredDisplay | SpecifiedDisplay;

const PRIMARIES = ["red", "green", "blue"] as const;

/** Below this volume, the unit vectors along a gamut's edges lie in one plane but for rounding. */
const FLAT = 1e-12;

/** The arguments of `commonGamut` in XYZ, with their defaults. */
export function checkProblem(
  projectors: unknown,
  options: unknown,
): { gamuts: Gamut[]; ideal: number[][]; weights: number[]; metrics: Metric[] } {
  const gamuts = Array.from(checkList(projectors, "projectors", 1), checkProjector);
  const fields = checkObject(options, "options");
  const ideal = fields.ideal === undefined ? meanCorners(gamuts) : checkIdeal(fields.ideal);
  const weights = checkByCorner(fields.weights === undefined ? {} : fields.weights, "weights");
  const distances =
    typeof fields.distance === "object" ? checkByCorner(fields.distance, "distance") : undefined;
  return {
    gamuts,
    ideal,
    weights: CORNERS.map((corner) => checkPositive(weights[corner] ?? 1, `weights.${corner}`)),
    metrics: CORNERS.map((corner) =>
      checkMetric(
        (distances ? distances[corner] : fields.distance) ?? "xyz",
        distances ? `distance.${corner}` : "distance",
        corner,
        ideal,
      ),
    ),
  };
}

function meanCorners(gamuts: readonly Gamut[]): number[][] {
  const all = gamuts.map(cornersOf);
  return all[0].map((_, c) => mean(all.map((corners) => corners[c])));
}

/** The XYZ corners of a display. `name` is how messages refer to it. */
function checkDisplay(display: unknown, name: string): Gamut {
  const fields = checkObject(display, name);
  const isChromaticity = isList(fields.red) && fields.red.length === 2;
  return isChromaticity ? fromDataSheet(fields, name) : fromMeasurements(fields, name);
}

/** The XYZ corners of a projector, which must span a solid. */
function checkProjector(display: unknown, row: number): Gamut {
  const label = (display as Display | null)?.name;
  const name = `projectors[${row}]${typeof label === "string" ? ` (${JSON.stringify(label)})` : ""}`;
  return checkSolid(checkDisplay(display, name), name, row);
}

/** The eight ideal colours, given one by one or as the corners of a display. */
function checkIdeal(ideal: unknown): number[][] {
  const fields = checkObject(ideal, "ideal");
  if ("red" in fields) return cornersOf(checkDisplay(fields, "ideal"));
  return CORNERS.map((corner) => checkColor(fields[corner], `ideal.${corner}`));
}

/** A setting for some of the corners, by their letters. */
function checkByCorner(record: unknown, name: string): Record<string, unknown> {
  const fields = checkObject(record, name);
  const unknown = Object.keys(fields).find((key) => !CORNERS.includes(key as Corner));
  if (unknown !== undefined) {
    const message = `${name} has no corner ${JSON.stringify(unknown)}. The corners are ${CORNERS.join(", ")}.`;
    throw new InputError("unknown-corner", message, { value: unknown });
  }
  return fields;
}

function checkSolid(gamut: Gamut, name: string, row?: number): Gamut {
  const edges = edgesOf(gamut).map(normalize);
  if (Math.abs(dot(edges[0], cross(edges[1], edges[2]))) > FLAT) return gamut;
  const dark = edges.findIndex((edge) => dot(edge, edge) === 0);
  const cause =
    dark < 0 ? "its black, red, green and blue lie in one plane" : `its ${PRIMARIES[dark]} equals its black`;
  throw new InputError("flat-gamut", `The gamut of ${name} is flat: ${cause}.`, { row });
}

function fromMeasurements(fields: Record<string, unknown>, name: string): Gamut {
  checkKeys(fields, name, ["black"], "XYZ or xyY corners");
  const [red, green, blue] = PRIMARIES.map((primary) => checkColor(fields[primary], `${name}.${primary}`));
  return { black: checkColor(fields.black ?? [0, 0, 0], `${name}.black`), red, green, blue };
}

/** Black has the chromaticity of white. The primaries are scaled so that with black they add up to white. */
function fromDataSheet(fields: Record<string, unknown>, name: string): Gamut {
  checkKeys(fields, name, ["white", "luminance", "blackLuminance"], "chromaticities");
  const [red, green, blue] = PRIMARIES.map((primary) => {
    const [x, y] = checkPoint(fields[primary], `${name}.${primary}`, 2);
    return [x, y, 1 - x - y];
  });
  const [x, y] = checkPoint(fields.white, `${name}.white`, 2);
  const tint = fromChromaticity(x, checkPositive(y, `${name}.white[1]`), 1);
  const white = scale(tint, checkPositive(fields.luminance, `${name}.luminance`));
  const black = scale(tint, checkNonNegative(fields.blackLuminance ?? 0, `${name}.blackLuminance`));
  if (black[1] >= white[1]) {
    throw new InputError(
      "flat-gamut",
      `The gamut of ${name} is flat: its white is no brighter than its black.`,
    );
  }
  const { matrix } = signalMap(checkSolid({ black: [0, 0, 0], red, green, blue }, name));
  const amounts = multiply(matrix, subtract(white, black));
  if (amounts.some((amount) => amount <= 0)) {
    throw new InputError("bad-gamut", `The white of ${name} lies outside the triangle of its primaries.`);
  }
  const corners = [red, green, blue].map((primary, k) => addScaled(black, amounts[k], primary));
  return { black, red: corners[0], green: corners[1], blue: corners[2] };
}

/** A field of the other form of display, or a misspelt one, would otherwise be left out without a word. */
function checkKeys(fields: Record<string, unknown>, name: string, own: string[], form: string): void {
  const known = ["name", ...PRIMARIES, ...own];
  const stray = Object.keys(fields).find((key) => !known.includes(key) && fields[key] !== undefined);
  if (stray === undefined) return;
  const message = `${name} is given by ${form}, so its fields are ${known.join(", ")}, and not ${JSON.stringify(stray)}.`;
  throw new InputError("bad-gamut", message, { value: stray });
}

function checkColor(color: unknown, name: string): number[] {
  if (typeof color !== "object" || color === null || isList(color)) return checkPoint(color, name, 3);
  const { x, y, Y } = checkObject(color, name);
  const luminance = checkNonNegative(Y, `${name}.Y`);
  if (luminance === 0) return [0, 0, 0];
  return fromChromaticity(checkFinite(x, `${name}.x`), checkPositive(y, `${name}.y`), luminance);
}

function fromChromaticity(x: number, y: number, luminance: number): number[] {
  return [(x * luminance) / y, luminance, ((1 - x - y) * luminance) / y];
}
