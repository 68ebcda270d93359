// The explicit constraints of the depth program. A closed halfspace with less than k weight strictly outside it holds
// every point of depth k, so it is a constraint of level k and of all higher ones.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { type Ladder, ladderAlong, planeThrough, rungByParts } from "../../arrangement/ladder.js";
import { type Plane, planeOf } from "../../arrangement/plane.js";
import type { Spanned } from "../../arrangement/rotation.js";
import { Halfspace } from "../../core/exact/halfspace.js";
import type { Integers } from "../../core/exact/integers.js";

/** A nested family of halfspaces (section 2.5): at each level, one that holds every point of that depth, or none. */
export interface Constraint {
  at(level: number): Bound | undefined;
}

/** A halfspace beyond which no point is deeper than `outside`. As a `Halfspace` it has each axis in units of its typical size. */
export class Bound extends Halfspace implements Constraint {
  readonly plane: Plane;
  readonly outside: number;
  /** False only if its plane's `through` are all the points on it. */
  readonly isTied: boolean;
  /** The constraint that it belongs to. */
  family: Constraint = this;

  constructor({ axes }: Arrangement, { plane, outside, isTied }: Spanned) {
    super(() => plane.exact.map((term, c) => (c < axes.length ? term << BigInt(axes[c].typicalBits) : term)));
    this.plane = plane;
    this.outside = outside;
    this.isTied = isTied;
    this.sharpen();
  }

  at(level: number): Bound | undefined {
    return this.outside < level ? this : undefined;
  }
}

/** A homogeneous point of the arrangement, in the units that bounds have as halfspaces. */
export function inTypicalUnits({ axes }: Arrangement, point: Integers): Integers {
  const most = Math.max(...axes.map(({ typicalBits }) => typicalBits));
  return point.map((term, c) => term << BigInt(most - (axes[c]?.typicalBits ?? 0)));
}

export function boundFrom(
  arrangement: Arrangement,
  exact: Integers,
  outside: number,
  through?: number[],
): Bound {
  return new Bound(arrangement, { plane: planeOf(arrangement, exact, through), outside, isTied: true });
}

/** The constraints in one direction: at level k, the plane through the k-th highest point. */
export class LadderConstraint implements Constraint {
  /** The bounds that have been made, each with the last level that it serves. */
  private readonly made: { bound: Bound; upTo: number }[] = [];

  /** `lowest`, if given, is the bound on the ladder's own plane, and serves all the levels that it can. */
  constructor(
    private readonly arrangement: Arrangement,
    private readonly ladder: Ladder,
    private readonly lowest?: Bound,
  ) {
    if (lowest) lowest.family = this;
  }

  at(level: number): Bound | undefined {
    if (this.lowest?.at(level)) return this.lowest;
    const { arrangement, ladder, made } = this;
    const wanted = Math.min(level, ladder.ceiling);
    for (const { bound, upTo } of made) if (bound.outside < wanted && wanted <= upTo) return bound;
    const rung = rungByParts(arrangement, ladder, level);
    if (!rung) return undefined;
    const { point, outside, upTo } = rung;
    const bound = new Bound(arrangement, {
      plane: planeThrough(arrangement, ladder, point),
      outside,
      isTied: true,
    });
    bound.family = this;
    made.push({ bound, upTo });
    return bound;
  }
}

/** A vector of homogeneous coefficients with one term that is not zero. */
export function axisNormal(dimension: number, axis: number, term: bigint): bigint[] {
  return Array.from({ length: dimension + 1 }, (_, c) => (c === axis ? term : 0n));
}

/** The constraints along each axis, both ways, for the levels from `floor` to `ceiling`. */
export function axisConstraints(arrangement: Arrangement, floor: number, ceiling: number): Constraint[] {
  const { dimension: d, total } = arrangement;
  return [1n, -1n].flatMap((sign) =>
    arrangement.axes.map((_, axis) => {
      const plane = planeOf(arrangement, axisNormal(d, axis, sign));
      return new LadderConstraint(arrangement, ladderAlong(arrangement, plane, total / 2, floor, ceiling));
    }),
  );
}

/** The sides of a simplex that has the whole sample inside: a floor under each axis, and then a lid. */
export function outerBounds(arrangement: Arrangement): Bound[] {
  const { axes, dimension: d } = arrangement;
  const most = Math.max(...axes.map(({ bits }) => bits));
  const floors = axes.map(({ bits }, axis) => axisNormal(d, axis, -1n).with(d, -(2n << BigInt(bits))));
  const lid = [...axes.map(({ bits }) => 1n << BigInt(most - bits)), -BigInt(2 * d) << BigInt(most)];
  return [...floors, lid].map((exact) => boundFrom(arrangement, exact, 0));
}

export function boundsAt(constraints: Iterable<Constraint>, level: number): Bound[] {
  const bounds: Bound[] = [];
  for (const constraint of constraints) {
    const bound = constraint.at(level);
    if (bound) bounds.push(bound);
  }
  return bounds;
}
