import { enclosingSimplex } from "../../core/exact/exact-lp.js";
import { EPSILON, Halfspace } from "../../core/exact/halfspace.js";
import { clearFractions, exactDot, type Integers, negated } from "../../core/exact/integers.js";
import { dot } from "../../core/numeric/linear-algebra.js";
import type { Vertex } from "../../core/exact/vertex.js";
import { heightOf, type Ladder, rungFor, type Stop, stopFor } from "./ladder.js";
import type { PointSet } from "../../arrangement/points.js";
import { HEAVY } from "../sample/merge.js";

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
  /** The sample points that span its boundary, if it was found that way, and whether it may be found in other ways too. */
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
  // A ladder's stop may give the same hyperplane, as another choice among ties would.
  bound.tied = tied || through.some((point) => points.weight(point) >= HEAVY);
  return bound.estimate(normal, offset, error, offsetError);
}

/** The constraints of all levels in one direction: `u . x <= (k-th largest u . p)`, rounded up to a rung or a stop. */
export class LadderConstraint implements Constraint {
  private step: number | Stop = -1;
  private bound: Bound | undefined = undefined;

  constructor(readonly ladder: Ladder) {}

  at(level: number): Bound | undefined {
    const { ladder } = this;
    const rung = rungFor(ladder, level);
    const height = rung < 0 ? Infinity : heightOf(ladder, rung);
    const stop = stopFor(ladder, level, height);
    if (!stop && rung < 0) return undefined;
    if ((stop ?? rung) !== this.step || !this.bound) {
      this.step = stop ?? rung;
      this.bound = stop ? boundAtStop(ladder.direction, stop) : Bound.fromNumbers(ladder.direction, height);
      this.bound.outside = stop ? stop.weight : ladder.weights[rung];
      this.bound.family = this;
    }
    return this.bound;
  }

  excessAt(level: number, vertex: Vertex): number {
    const { ladder } = this;
    const rung = rungFor(ladder, level);
    const height = rung < 0 ? Infinity : heightOf(ladder, rung);
    const stop = stopFor(ladder, level, height);
    const doubt = vertex.error + 16 * EPSILON * vertex.size;
    return dot(ladder.direction, vertex.point) + doubt - (stop ? stop.height - 2 * stop.error : height);
  }
}

function boundAtStop(direction: readonly number[], { exact, height, error }: Stop): Bound {
  const bound = new Bound(() => {
    const normal = clearFractions(direction);
    return [...normal.map((term) => term * exact[normal.length]), -exactDot(normal, exact)];
  });
  return bound.estimate(direction, height, 0, error);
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
