import { enclosingSimplex } from "../core/exact-lp.js";
import { EPSILON, Halfspace } from "../core/halfspace.js";
import { exactDot, type Integers, negated } from "../core/integers.js";
import { dot } from "../core/linear-algebra.js";
import type { Vertex } from "../core/vertex.js";
import { heightOf, type Ladder, rungFor } from "../cutting/ladder.js";
import type { PointSet } from "../cutting/points.js";

/** A nested family of halfspaces (section 2.5): at each level, one that holds every point of that depth, or none. */
export interface Constraint {
  at(level: number): Bound | undefined;
  /** About how far a vertex lies outside that halfspace, found without making it. If it is negative, it lies inside. */
  excessAt(level: number, vertex: Vertex): number;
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

  excessAt(level: number, vertex: Vertex): number {
    return this.outside < level ? this.excess(vertex.point) + vertex.doubt(this) : -Infinity;
  }
}

export function boundOf(points: PointSet, witness: Witness): Bound {
  const bound =
    "through" in witness
      ? spannedBound(points, witness)
      : "exact" in witness
        ? Bound.fromExact(witness.exact)
        : Bound.fromNumbers(witness.normal, witness.offset);
  bound.outside = witness.outside;
  return bound;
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
  const bound = new Bound(() => {
    const either = points.exactNormal(through);
    const outward = either[largest] > 0n === normal[largest] > 0 ? either : negated(either);
    return [...outward.map((term) => term * points.unit), -exactDot(outward, points.exact(anchor))];
  });
  bound.through = through;
  bound.tied = tied;
  return bound.estimate(normal, offset, error, offsetError);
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
      this.bound = Bound.fromNumbers(ladder.direction, heightOf(ladder, rung));
      this.bound.outside = ladder.weights[rung];
      this.bound.family = this;
    }
    return this.bound;
  }

  excessAt(level: number, vertex: Vertex): number {
    const { ladder } = this;
    const rung = rungFor(ladder, level);
    if (rung < 0) return -Infinity;
    const doubt = vertex.error + 16 * EPSILON * vertex.size;
    return dot(ladder.direction, vertex.point) + doubt - heightOf(ladder, rung);
  }
}

/** Bounds that hold the whole sample. */
export function outerBounds({ dimension, radius }: PointSet): Bound[] {
  return enclosingSimplex(dimension, 2 * radius).map(({ normal, offset }) =>
    Bound.fromNumbers(normal, offset),
  );
}

export function boundsAt(constraints: readonly Constraint[], level: number, from = 0): Bound[] {
  const bounds: Bound[] = [];
  for (let i = from; i < constraints.length; i++) {
    const bound = constraints[i].at(level);
    if (bound) bounds.push(bound);
  }
  return bounds;
}
