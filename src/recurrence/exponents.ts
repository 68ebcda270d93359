// Section 4.6 of the survey. With u = weights * ln(lambda), its level sets become the convex constraints
// load(case, u) <= 0, and the program is to minimise target . u. Whether that is infeasible, unbounded or not
// attained depends only on the cone of the decreases, so it is settled there, before any search.
import {
  addScaled,
  combine,
  dot,
  multiply,
  norm,
  normalize,
  scale,
  zeros,
  type Vector,
} from "../core/numeric/linear-algebra.js";
import { minimizeWellPosed } from "../qcp/minimize.js";
import { separate, Subspace, supportOf } from "./cone.js";
import { load, loadGradient } from "./load.js";
import type { Term } from "./recurrence.js";

type Cases = readonly Term[][];

/** The best bound T(x) <= exp(u . x). If that is not attained, `u` gives the limit of `target . u` only. */
export type Exponents =
  | { status: "infeasible"; stuck: number[] }
  | { status: "unbounded" }
  | {
      status: "optimal" | "not-attained";
      u: number[];
      polynomial: boolean;
      critical: number[];
      unique: boolean;
    };

/** The angles within which given vectors, and gradients at the computed optimum, count as dependent. */
const GIVEN_TOLERANCE = 1e-11;
const COMPUTED_TOLERANCE = 1e-5;
/** Far above the error of a computed gradient, which can be the square root of that of the optimal value. */
const CLEAR_MULTIPLIER = 1e-4;
/** A case with a load above minus this holds with equality. */
const TIGHT = 1e-9;

/** Minimises `target . u` over the u at which no case has a positive load. Every count must be at least 1. */
export function findExponents(cases: Cases, target: Vector): Exponents {
  const decreases = cases.flat().map(({ decrease }) => decrease);

  // Calls that can follow each other in a circle must make no progress, so they may not branch.
  const circles = new Subspace(target.length, GIVEN_TOLERANCE);
  separate(decreases, circles);
  const isStuck = (terms: Term[]): boolean =>
    !isPlainStep(terms) && terms.some(({ decrease }) => circles.has(decrease));
  if (cases.some(isStuck)) return { status: "infeasible", stuck: indicesOf(cases, isStuck) };

  // Only the calls in the face of the cone that holds the target lead from the target to the origin.
  // The others fade away along `escape`, which leaves those of the face, and the target, alone.
  const face = new Subspace(target.length, GIVEN_TOLERANCE);
  const escape = separate([...decreases, scale(target, -1)], face);
  if (!face.has(target)) return { status: "unbounded" };
  const kept = cases.map((terms) => terms.filter(({ decrease }) => face.has(decrease)));

  const polynomial = kept.every((terms) => terms.length === 0 || isPlainStep(terms));
  const optimum = polynomial ? zeros(target.length) : searchFace(kept, target, face, circles);
  const { u, critical, unique } = inspectOptimum(kept, target, optimum);
  if (critical.some((i) => kept[i].length < cases[i].length)) {
    return { status: "not-attained", u, polynomial, critical, unique: false };
  }
  const faded = cases.filter((terms, i) => kept[i].length < terms.length);
  return { status: "optimal", u: slackenAlong(faded, u, escape), polynomial, critical, unique };
}

/** Whether a case is one call, made once. */
export function isPlainStep(terms: readonly Term[]): boolean {
  return terms.length === 1 && terms[0].count === 1;
}

/** Solves the program within the face and across the circles, where it has an interior and an optimum. */
function searchFace(cases: Cases, target: Vector, face: Subspace, circles: Subspace): number[] {
  const whole = new Subspace(target.length, COMPUTED_TOLERANCE).extend(circles.axes).extend(face.axes);
  const axes = whole.axes.slice(circles.axes.length);
  const reduced = cases
    .filter((terms) => terms.some(({ decrease }) => !circles.has(decrease)))
    .map((terms) => terms.map(({ count, decrease }) => ({ count, decrease: multiply(axes, decrease) })));
  const inward = separate(
    reduced.flat().map(({ decrease }) => decrease),
    new Subspace(axes.length, GIVEN_TOLERANCE),
  );
  const start = slackenAlong(reduced, zeros(axes.length), inward);
  const direction = normalize(multiply(axes, target));

  const { point } = minimizeWellPosed(
    {
      dimension: axes.length,
      objectives: [{ value: (u) => dot(direction, u), gradient: () => direction }],
      constraints: reduced.map((terms) => ({
        value: (u) => load(terms, u),
        gradient: (u) => loadGradient(terms, u),
      })),
    },
    { start, scale: norm(start), tolerance: 1e-14 },
  );
  return combine(axes, point);
}

/**
 * Finds which tight cases stay tight at every optimum, and moves to an optimum at which no others are.
 * A load is strictly convex except where all its terms change alike, so a case that no move can slacken
 * confines the optima to the directions that are orthogonal to each of its decreases.
 */
function inspectOptimum(
  cases: Cases,
  target: Vector,
  u: number[],
): { u: number[]; critical: number[]; unique: boolean } {
  const tight = indicesOf(cases, (terms) => load(terms, u) > -TIGHT);
  const decreasesOf = (i: number): number[][] => cases[i].map(({ decrease }) => decrease);
  const slopes = tight.map((i) => scale(loadGradient(cases[i], u), -1));
  // Cases with a clear Lagrange multiplier are critical, however roughly their slopes balance the target.
  const bearing = supportOf(target, slopes, CLEAR_MULTIPLIER).flatMap((k) => decreasesOf(tight[k]));
  const { axes } = new Subspace(u.length, GIVEN_TOLERANCE).extend([...bearing, target]);
  const pinned = new Subspace(u.length, COMPUTED_TOLERANCE).extend(axes);
  const inward = separate(slopes, pinned, (k) => decreasesOf(tight[k]));
  const critical = tight.filter((i) => decreasesOf(i).every((decrease) => pinned.has(decrease)));

  const others = cases.filter((_, i) => !critical.includes(i));
  let best = u;
  for (let step = 1; step > TIGHT && critical.length < tight.length; step /= 2) {
    const trial = addScaled(u, step, inward);
    if (largestLoad(others, trial) < largestLoad(others, best)) best = trial;
  }
  return { u: best, critical, unique: pinned.axes.length === u.length };
}

/** A point on the ray from `u` at which every case has slack, given that the ray leads to one. */
function slackenAlong(cases: Cases, u: number[], direction: Vector): number[] {
  if (largestLoad(cases, u) < -TIGHT) return u;
  for (let step = 1; step < Infinity; step *= 2) {
    const point = addScaled(u, step, direction);
    if (largestLoad(cases, point) < 0) return point;
  }
  throw new Error("No weights along a direction of descent satisfy the recurrence.");
}

function largestLoad(cases: Cases, u: Vector): number {
  return cases.reduce((largest, terms) => Math.max(largest, load(terms, u)), -Infinity);
}

function indicesOf(cases: Cases, test: (terms: Term[]) => boolean): number[] {
  return [...cases.keys()].filter((i) => test(cases[i]));
}
