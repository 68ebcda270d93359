// Linear programs in free variables, on the core's exact solver, which finds the least point of a bounded polyhedron.
import type { Halfspace as Inequality } from "../core/check.js";
import { clearDecimals } from "../core/exact/decimal.js";
import { soleOrthogonal } from "../core/exact/echelon.js";
import { InputError } from "../core/errors.js";
import { enclosingSimplex, leastPoint, type LeastPoint } from "../core/exact/exact-lp.js";
import { EPSILON, Halfspace } from "../core/exact/halfspace.js";
import { exactDot, lowestTerms, nearestNumber, negated, type Integers } from "../core/exact/integers.js";
import { axisVector, dot, maxNorm, normalize, scale, type Vector } from "../core/numeric/linear-algebra.js";
import { minimize } from "../qcp/index.js";

/** A program's verdict. Points are homogeneous, and start with the objective's value. */
export type Verdict =
  | { status: "infeasible"; basis: number[] }
  | { status: "unbounded"; ray: Integers }
  | { status: "optimal"; point: Integers; basis: number[]; isUnique(): boolean };

/** The radii of the cages that stand in for all of space, each tried only if the last one got in the way. */
const RADII = [0, 8, 24, 64, 128, 256, 500, 1000].map((exponent) => 2 ** exponent);

/** Minimises `c . x` and then each coordinate, reading every number as the decimal that it prints as. */
export function solveExactly(c: Vector, inequalities: readonly Inequality[]): Verdict {
  const absurd = inequalities.findIndex(({ a, b }) => b < 0 && maxNorm(a) === 0);
  if (absurd >= 0) return { status: "infeasible", basis: [absurd] };

  // The first variable bounds the objective from above, so the least point is the lexicographic optimum.
  const rows = new Map<Halfspace, number>();
  inequalities.forEach(({ a, b }, row) => {
    if (maxNorm(a) > 0) rows.set(decimalHalfspace([0, ...Array.from(a)], b), row);
  });
  const halfspaces = [decimalHalfspace([-1, ...Array.from(c)], 0), ...rows.keys()];
  const positions = (basis: readonly Halfspace[]): number[] =>
    basis.flatMap((member) => rows.get(member) ?? []).sort((i, j) => i - j);

  const guess = guessBasis(c, halfspaces);
  let ray: Integers | undefined;
  for (const radius of RADII) {
    const { vertex, basis, cage } = guess
      ? { ...leastPoint(halfspaces, guess), cage: [] as Halfspace[] }
      : leastInCage(halfspaces, radius);
    const isFree = (members: readonly Halfspace[]): boolean =>
      !members.some((member) => cage.includes(member));
    if (!vertex) {
      const conflict = dependent(basis);
      if (isFree(conflict)) return { status: "infeasible", basis: positions(conflict) };
      continue;
    }
    const point = vertex.exact;
    const support = dependent([...basis, ceiling(c)]);
    if (isFree(basis)) {
      const isUnique = (): boolean => support.length > basis.length || isAlone(point, halfspaces);
      return { status: "optimal", point, basis: positions(basis), isUnique };
    }
    ray ??= leastRay(halfspaces);
    if (ray[0] < 0n) return { status: "unbounded", ray };
    // A level ray means that the optimal face has no least point, so any of its points will do.
    if (isFree(support) && ray.some((step) => step < 0n)) {
      return { status: "optimal", point, basis: positions(support), isUnique: () => false };
    }
  }
  throw new InputError("out-of-range", "The solution has coordinates too large for floating point.");
}

function decimalHalfspace(a: number[], b: number): Halfspace {
  const exact = (): Integers => clearDecimals([...a, -b].map(String));
  const size = maxNorm(a);
  if (size < 1e-290 || size > 1e290) return Halfspace.fromExact(exact());
  return new Halfspace(exact).estimate(
    scale(a, 1 / size),
    b / size,
    2 * EPSILON,
    2 * EPSILON * Math.abs(b / size),
  );
}

function leastInCage(halfspaces: readonly Halfspace[], radius: number): LeastPoint & { cage: Halfspace[] } {
  const cage = enclosingSimplex(halfspaces[0].normal.length, radius);
  return { ...leastPoint([...halfspaces, ...cage], cage.slice(0, -1)), cage };
}

/** A bound on the objective, whose normal the normals of an optimal basis balance. */
function ceiling(c: Vector): Halfspace {
  return decimalHalfspace(axisVector(c.length + 1, 0), 0);
}

/** The weights of the one linear relation between d + 1 normals that span the space. */
function relation(halfspaces: readonly Halfspace[]): Integers | undefined {
  const columns = halfspaces[0].normal.map((_, axis) => halfspaces.map(({ exact }) => exact[axis]));
  return soleOrthogonal(columns, halfspaces.length);
}

/** The halfspaces that take part in their relation. */
function dependent(halfspaces: readonly Halfspace[]): Halfspace[] {
  const weights = relation(halfspaces)!;
  return halfspaces.filter((_, i) => weights[i] !== 0n);
}

/**
 * In many variables exact steps are slow, so floating point looks for the final basis first. The exact solver can
 * start from it if all its multipliers prove to be positive.
 */
function guessBasis(c: Vector, [objective, ...others]: readonly Halfspace[]): Halfspace[] | undefined {
  if (c.length < 6 || others.some(({ offset }) => !Number.isFinite(offset))) return undefined;
  const slope = normalize(c);
  const { basis } = minimize(
    {
      dimension: c.length,
      objectives: [{ value: (x) => dot(slope, x), gradient: () => slope }],
      constraints: others.map(({ normal, offset }) => ({ a: normal.slice(1), b: offset })),
    },
    { method: "smooth", ties: "any", maxIterations: 200 },
  );
  if (basis.constraints.length !== c.length) return undefined;
  const guess = [objective, ...basis.constraints.map((i) => others[i])];
  const weights = relation([...guess, ceiling(c)]);
  return weights?.every((weight) => weight * weights[0] > 0n) ? guess : undefined;
}

/** The least direction, within a unit cage, in which no halfspace is ever left. It is zero if there is no lower one. */
function leastRay(halfspaces: readonly Halfspace[]): Integers {
  return leastInCage(halfspaces.map(throughOrigin), 1).vertex!.exact;
}

function throughOrigin(halfspace: Halfspace): Halfspace {
  const { normal, slopeError } = halfspace;
  return new Halfspace(() => halfspace.exact.with(-1, 0n)).estimate(normal, 0, slopeError, 0);
}

/** Whether the least optimum is the only one: no other lies in a direction that its tight halfspaces allow. */
function isAlone(point: Integers, halfspaces: readonly Halfspace[]): boolean {
  const tight = halfspaces.filter(({ exact }) => exactDot(exact, point) === 0n);
  // Mirroring the coordinates turns the greatest such direction into the least.
  const mirrored = tight.map(({ exact }) => Halfspace.fromExact([exact[0], ...negated(exact.slice(1))]));
  return !leastRay(mirrored).some((step) => step < 0n);
}

/** The coordinates of a homogeneous point, as the nearest doubles. */
export function toNumbers(point: Integers): number[] {
  return point.slice(0, -1).map((numerator) => nearestNumber(numerator, point.at(-1)!));
}

/** The coordinates of a homogeneous point, as fractions in lowest terms such as "-5/4" and "3". */
export function toFractions(point: Integers): string[] {
  return point.slice(0, -1).map((coordinate) => {
    const [numerator, denominator] = lowestTerms([coordinate, point.at(-1)!]);
    return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
  });
}
