// Exact halfspaces, with a floating-point filter.
import { approximateRatios, clearFractions, type Integers, largestMagnitude } from "./integers.js";
import { scale } from "../numeric/linear-algebra.js";

/** Twice the largest relative error of one floating-point operation. */
export const EPSILON = 2 ** -52;

/** Added to error bounds to cover underflow. */
export const TINY = 1e-140;

/**
 * The closed halfspace `normal . x <= offset`. It is held in doubles with a bound on their error, which
 * settles nearly every sign, and in integers that are worked out only when a sign is in doubt.
 */
export class Halfspace {
  /** Of unit length, nearly. */
  normal: number[] = [];
  offset = NaN;
  /** `normal . x - offset` is computed to within `slopeError * |x|_1 + offsetError`. */
  slopeError = NaN;
  offsetError = NaN;
  private integers: Integers | undefined = undefined;
  private isSharp = false;

  /** It is not ready until `estimate` or `sharpen` has been called. */
  constructor(private readonly makeExact: () => Integers) {}

  /** The halfspace whose coefficients are exactly these doubles. */
  static fromNumbers<Kind extends Halfspace>(
    this: new (makeExact: () => Integers) => Kind,
    normal: readonly number[],
    offset: number,
  ): Kind {
    const halfspace = new this(() => clearFractions([...normal, -offset]));
    halfspace.isSharp = true;
    return halfspace.estimate(normal, offset, 0, 0);
  }

  /** The halfspace `exact . (x, 1) <= 0`, whose normal must not be zero. */
  static fromExact<Kind extends Halfspace>(
    this: new (makeExact: () => Integers) => Kind,
    exact: Integers,
  ): Kind {
    const halfspace = new this(() => exact);
    halfspace.sharpen();
    return halfspace;
  }

  /** Sets the doubles. The errors bound that of each coefficient, against some positive multiple of the exact ones. */
  estimate(normal: readonly number[], offset: number, slopeError: number, offsetError: number): this {
    let squares = 0;
    for (let i = 0; i < normal.length; i++) squares += normal[i] * normal[i];
    const shrink = 1 / Math.sqrt(squares);
    const rounding = (normal.length + 3) * EPSILON;
    this.normal = scale(normal, shrink);
    this.offset = offset * shrink;
    this.slopeError = slopeError * shrink + rounding;
    this.offsetError = offsetError * shrink + rounding * Math.abs(this.offset) + TINY;
    return this;
  }

  /** Takes the doubles from the exact coefficients, and tells whether they were less sure before. */
  sharpen(): boolean {
    if (this.isSharp) return false;
    const normal = approximateRatios(this.exact, largestMagnitude(this.exact.slice(0, -1)));
    const offset = -(normal.pop() as number);
    this.estimate(normal, offset, 2 * EPSILON, 2 * EPSILON * Math.abs(offset));
    return (this.isSharp = true);
  }

  /** Coefficients whose product with a homogeneous point is positive outside. */
  get exact(): Integers {
    return (this.integers ??= this.makeExact());
  }

  /** About how far a point lies outside. */
  excess(point: readonly number[]): number {
    const { normal } = this;
    let sum = -this.offset;
    for (let i = 0; i < normal.length; i++) sum += normal[i] * point[i];
    return sum;
  }
}
