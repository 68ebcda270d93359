// The orientation of three points of the plane: in doubles where they can tell, and otherwise in integers.
import { clearDecimals } from "./decimal.js";
import { cofactors } from "./echelon.js";
import { EPSILON } from "./halfspace.js";
import { exactDot, type Integers, signOf } from "./integers.js";

/** A point of the plane: its nearest doubles, and on demand its homogeneous coordinates, with axes scaled as one likes. */
export interface PlanePoint {
  readonly x: number;
  readonly y: number;
  exact(): Integers;
}

/** Positive if the points run counter-clockwise, negative if clockwise, zero if doubles cannot tell. */
export function clearOrientation(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
): number {
  const cross = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const wide = Math.abs(ax) + Math.abs(bx) + Math.abs(cx) + 1e-300;
  const tall = Math.abs(ay) + Math.abs(by) + Math.abs(cy) + 1e-300;
  // With u = EPSILON / 2, a difference is off by at most 2u times `wide` or `tall`: u for its inputs and u for
  // itself. So each product is off by 5u, and the whole by 12u, times `wide * tall`. The bound allows 32u, and 1e-300
  // covers underflow.
  const errorBound = 16 * EPSILON * wide * tall + 1e-300;
  return Math.abs(cross) > errorBound && Math.abs(cross) < Infinity ? cross : 0;
}

/** Positive if the points run counter-clockwise, negative if clockwise, and zero exactly if they lie on a line. */
export function orientation(a: PlanePoint, b: PlanePoint, c: PlanePoint): number {
  return (
    clearOrientation(a.x, a.y, b.x, b.y, c.x, c.y) ||
    signOf(exactDot(cofactors([a.exact(), b.exact()]), c.exact()))
  );
}

/** The point whose coordinates are the decimals that `x` and `y` print as. */
export function decimalPoint(x: number, y: number): PlanePoint {
  return { x, y, exact: () => clearDecimals([String(x), String(y), "1"]) };
}
