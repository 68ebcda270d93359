// The whole coordinates of points of the plane, in the digits that assembly/orientation.ts takes.
import type { Integers } from "../../core/exact/integers.js";
import type { Arrangement } from "../arrangement.js";
import type { Kernels } from "./instances.js";

/** These mirror assembly/orientation.ts. */
const DIGIT_BITS = 28;
const MOST_DIGITS = 16;

/** Coordinates in which the points turn the same way as in their records. None reaches 2 to the power of its `bits`. */
export interface WholePoints {
  readonly bits: readonly number[];
  exact(point: number): Integers;
}

/** For records whose axes run along some normals, and each of which stands for a point of an arrangement. */
export function wholePoints(
  arrangement: Arrangement,
  [a, b]: readonly Integers[],
  pointOf: (record: number) => number = (record) => record,
): WholePoints {
  const isMirrored = a[0] * b[1] < a[1] * b[0];
  return {
    bits: arrangement.axes.map(({ bits }) => bits),
    exact(record) {
      const [x, y] = arrangement.exact(pointOf(record));
      return [isMirrored ? -x : x, y];
    },
  };
}

/** Lets the kernels ask for the digits of the points, unless those are too many. */
export function offerDigits(kernels: Kernels, points: WholePoints | undefined): void {
  const counts = points?.bits.map((bits) => Math.max(1, Math.ceil(bits / DIGIT_BITS)));
  if (!points || !counts || counts[0] + counts[1] > MOST_DIGITS) return void kernels.wasm.openDigits(0, 0);
  kernels.wasm.openDigits(counts[0], counts[1]);
  kernels.calls.writeDigits = (point, to) => {
    const coordinates = points.exact(point);
    for (let c = 0, at = to / 4; c < 2; c++) {
      let rest = coordinates[c];
      for (let i = 1; i < counts[c]; i++, rest >>= BigInt(DIGIT_BITS))
        kernels.integers[at++] = Number(BigInt.asUintN(DIGIT_BITS, rest));
      kernels.integers[at++] = Number(rest);
    }
  };
}
