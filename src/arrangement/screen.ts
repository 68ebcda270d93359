// A floating-point filter for the whole sample. It drops, in single precision and vector instructions, the points
// that are clearly above or clearly below all of some planes, so that exact heights are needed only for the rest.
import { newIntegers } from "../core/buffers.js";
import type { Arrangement } from "./arrangement.js";
import { type Held, hold, noteScreen } from "./kernels/held.js";

/** The points that were not dropped, in a list that the caller may change, and the weight of those above. */
export interface Screened {
  readonly list: Int32Array;
  readonly above: number;
}

/** The `rounded` coefficients of a plane, whose last may have been changed to move it. */
type Rounded = { readonly rounded: readonly number[] };

export function screen(arrangement: Arrangement, planes: readonly Rounded[]): Screened {
  const held = hold(arrangement);
  if (!held) return { list: arrangement.everyone.slice(), above: 0 };
  const { count, above } = screenInPlace(arrangement, held, planes);
  const list = newIntegers(count);
  list.set(held.kernels.integers.subarray(held.list / 4, held.list / 4 + count));
  return { list, above };
}

/** The same, but the list is left in the kernels' memory. */
export function screenInPlace(
  arrangement: Arrangement,
  held: Held,
  planes: readonly Rounded[],
): { count: number; above: number } {
  const { dimension: d, size, axes, total } = arrangement;
  const { kernels, typical, blocks, weights, tiles, tileSize, list } = held;
  // A point's coordinates have a 1-norm of 1, and no coefficient exceeds 1. So a height is off by at most 2^-24 for the
  // rounding of each, as much for each operation, and the error that the coordinates had in doubles.
  const { singles, doubles, wasm, at: addresses } = kernels;
  let at = addresses.PLANES / 4;
  for (const { rounded } of planes) {
    let largest = Math.abs(rounded[d]);
    for (let c = 0; c < d; c++) largest = Math.max(largest, Math.abs(rounded[c]) * typical[c]);
    const shrink = largest > 2 ** -500 ? 1 / largest : 0;
    let error = (d + 5) * 2 ** -24;
    for (let c = 0; c < d; c++) {
      singles[at++] = rounded[c] * typical[c] * shrink;
      error += Math.abs(rounded[c]) * axes[c].error * shrink;
    }
    singles[at++] = rounded[d] * shrink;
    singles[at++] = 1.01 * error;
  }
  const count = wasm.screen(
    blocks,
    total === size ? 0 : weights,
    size,
    d + 1,
    planes.length,
    tiles,
    tileSize,
    list,
  );
  noteScreen(arrangement, held, count);
  return { count, above: doubles[addresses.ABOVE / 8] };
}
