import { addScaled, combine, cross, dot, scale, subtract } from "../core/numeric/linear-algebra.js";

/** An additive gamut: four corners of a parallelepiped in CIE XYZ. Each primary includes the black level. */
export interface Gamut {
  black: number[];
  red: number[];
  green: number[];
  blue: number[];
}

/** The corners of the colour cube: black, red, green, blue, cyan, magenta, yellow and white. */
export const CORNERS = ["K", "R", "G", "B", "C", "M", "Y", "W"] as const;
export type Corner = (typeof CORNERS)[number];

/** The position of black among the corners. */
export const BLACK = 0;

/** The red, green and blue signal at each corner. */
// prettier-ignore
export const SIGNALS = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 1, 1], [1, 0, 1], [1, 1, 0], [1, 1, 1]];

/** The affine map `matrix * x + offset`, with the matrix as its rows. */
export interface AffineMap {
  matrix: number[][];
  offset: number[];
}

/** The light that each channel adds to black. */
export function edgesOf({ black, red, green, blue }: Gamut): number[][] {
  return [red, green, blue].map((primary) => subtract(primary, black));
}

/** The eight corners, in the order of `CORNERS`. */
export function cornersOf(gamut: Gamut): number[][] {
  const edges = edgesOf(gamut);
  const mixed = SIGNALS.slice(4).map((signal) => addScaled(gamut.black, 1, combine(edges, signal)));
  return [gamut.black, gamut.red, gamut.green, gamut.blue, ...mixed];
}

/** The map from a colour to the signal that shows it. The gamut must not be flat. */
export function signalMap(gamut: Gamut): AffineMap {
  const [r, g, b] = edgesOf(gamut);
  const volume = dot(r, cross(g, b));
  const matrix = [cross(g, b), cross(b, r), cross(r, g)].map((row) => scale(row, 1 / volume));
  return { matrix, offset: matrix.map((row) => -dot(row, gamut.black)) };
}

/** A value for each corner, by its letter. */
export function byCorner<Value>(values: readonly Value[]): Record<Corner, Value> {
  return Object.fromEntries(CORNERS.map((corner, i) => [corner, values[i]])) as Record<Corner, Value>;
}
