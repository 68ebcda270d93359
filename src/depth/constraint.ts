import { EPSILON, Halfspace } from "../core/halfspace.js";
import {
  approximateRatios,
  clearFractions,
  exactDot,
  type Integers,
  largestMagnitude,
  negated,
} from "../core/integers.js";
import { dot } from "../core/linear-algebra.js";
import { heightOf, type Ladder, rungFor } from "../cutting/ladder.js";
import type { PointSet } from "../cutting/points.js";

/** A nested family of halfspaces (section 2.5): at each level, one that holds every point of that depth, or none. */
export interface Constraint {
  at(level: number): Bound | undefined;
  /** About how far a point lies outside that halfspace, found without making it. */
  excessAt(level: number, point: readonly number[]): number;
}

/** What a decision finds: a halfspace with at most `outside` weight strictly outside it. Plain data. */
export type Witness = { readonly outside: number } & (
  | { readonly normal: number[]; readonly error: number; readonly through: number[]; readonly tied: boolean }
  | { readonly normal: number[]; readonly offset: number }
  | { readonly exact: Integers }
);

/** A halfspace beyond which no point is deeper than `outside`. */
export class Bound extends Halfspace implements Constraint {
  /** The constraint that it belongs to. */
  family: Constraint = this;
  /** The sample points that span its boundary, if it was found that way, and whether more lie on it. */
  through: readonly number[] | undefined = undefined;
  tied = false;
  outside = 0;

  at(level: number): Bound | undefined {
    return this.outside < level ? this : undefined;
  }

  excessAt(level: number, point: readonly number[]): number {
    return this.outside < level ? this.excess(point) : -Infinity;
  }
}

export function boundOf(points: PointSet, witness: Witness): Bound {
  const bound =
    "through" in witness
      ? spannedBound(points, witness)
      : "exact" in witness
        ? exactBound(witness.exact)
        : directedBound(witness.normal, witness.offset);
  bound.outside = witness.outside;
  return bound;
}

export function directedBound(normal: readonly number[], offset: number): Bound {
  return new Bound(normal, offset, 0, 0, () => clearFractions([...normal, -offset]));
}

function exactBound(exact: Integers): Bound {
  const normal = approximateRatios(exact, largestMagnitude(exact.slice(0, -1)));
  const offset = -(normal.pop() as number);
  return new Bound(normal, offset, 2 * EPSILON, 2 * EPSILON * Math.abs(offset), () => exact);
}

function spannedBound(
  points: PointSet,
  { normal, error, through, tied }: Extract<Witness, { through: number[] }>,
): Bound {
  let anchor = through[0];
  for (const point of through) if (points.error(point) < points.error(anchor)) anchor = point;
  let offset = 0;
  let offsetError = 0;
  let largest = 0;
  for (let j = 0; j < normal.length; j++) {
    const x = points.records[anchor * points.stride + j];
    offset += normal[j] * x;
    offsetError += error * Math.abs(x) + (Math.abs(normal[j]) + error) * points.error(anchor);
    if (Math.abs(normal[j]) > Math.abs(normal[largest])) largest = j;
  }
  const bound = new Bound(normal, offset, error, offsetError, () => {
    const either = points.exactNormal(through);
    const outward = either[largest] > 0n === normal[largest] > 0 ? either : negated(either);
    return [...outward.map((term) => term * points.unit), -exactDot(outward, points.exact(anchor))];
  });
  bound.through = through;
  bound.tied = tied;
  return bound;
}

/** The constraints of all levels in one direction: `u . x <= (k-th largest u . p)`, rounded up to a rung. */
export class LadderConstraint implements Constraint {
  private rung = -1;
  private bound: Bound | undefined = undefined;

  constructor(readonly ladder: Ladder) {}

  at(level: number): Bound | undefined {
    const { ladder } = this;
    const rung = rungFor(ladder, level);
    if (rung < 0) return undefined;
    if (rung !== this.rung || !this.bound) {
      this.rung = rung;
      this.bound = directedBound(ladder.direction, heightOf(ladder, rung));
      this.bound.outside = ladder.weights[rung];
      this.bound.family = this;
    }
    return this.bound;
  }

  excessAt(level: number, point: readonly number[]): number {
    const { ladder } = this;
    const rung = rungFor(ladder, level);
    return rung < 0 ? -Infinity : dot(ladder.direction, point) - heightOf(ladder, rung);
  }
}
