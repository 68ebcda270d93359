// Depth regions as the user gets them: the public types, and the way to them from a polytope of the engine.
import { powerOfTen } from "../../core/exact/decimal.js";
import {
  approximateRatios,
  exactDot,
  type Integers,
  largestMagnitude,
  lowestTerms,
  nearestNumber,
} from "../../core/exact/integers.js";
import type { Polytope } from "../../core/exact/polytope.js";
import { exactMeet } from "../../core/exact/vertex.js";
import type { Bound } from "../program/constraint.js";
import type { Frame } from "../sample/frame.js";
import { type Lattice, multiplesOf } from "../sample/lattice.js";
import { determinantOf, unshearedPlane } from "../sample/shear.js";
import { describePolytope, type Description, widened } from "./describe.js";

/** The closed halfspace `normal . x <= offset`. */
export interface RegionHalfspace {
  /** Of unit length. Like `offset`, it is rounded. */
  normal: number[];
  offset: number;
  /** Whole numbers a1, ..., ad, b, as text, such that the halfspace is exactly `a . x <= b`. */
  exact: string[];
}

/** The points of at least some depth: a convex polytope, which may be flat or empty. */
export interface Region {
  depth: number;
  /** -1 if it is empty. */
  dimension: number;
  /** The extreme points. A polygon's go round it, counter-clockwise if there are two columns; others' are sorted. */
  vertices: number[][];
  /** 0 if it is flat. */
  volume: number;
  /** Taken in the region's own dimension. */
  centroid: number[] | null;
  /** One for each facet, in the same order; then, if it is flat, an opposite pair for each missing dimension. */
  halfspaces: RegionHalfspace[];
  /** The numbers of each facet's vertices. With three columns they run counter-clockwise, seen from outside. */
  facets: number[][];
}

function emptyRegion(depth: number): Region {
  return { depth, dimension: -1, vertices: [], volume: 0, centroid: null, halfspaces: [], facets: [] };
}

/** A region, with its vertices and centroid as homogeneous multiples of the lattice's units. */
export interface ExactRegion {
  region: Region;
  vertices: Integers[];
  /** Each is `plane . (multiples, 1) <= 0`, in the order of the region's halfspaces. */
  planes: Integers[];
  centroid: Integers | undefined;
}

/** Rounds a homogeneous point of the lattice to the user's coordinates. */
export function roundPoint({ units }: Pick<Lattice, "units">, point: Integers): number[] {
  const denominator = point[units.length];
  return units.map(({ exponent }, c) => scaledRatio(point[c], denominator, exponent));
}

function scaledRatio(numerator: bigint, denominator: bigint, exponent: number): number {
  return exponent < 0
    ? nearestNumber(numerator, denominator * powerOfTen(-exponent))
    : nearestNumber(numerator * powerOfTen(exponent), denominator);
}

/** The user's form of the halfspace `plane . (multiples, 1) <= 0`. */
export function describeHalfspace({ units }: Lattice, plane: Integers): RegionHalfspace {
  const scale = Math.max(0, ...units.map((unit) => unit.exponent));
  const exact = units.map(({ exponent }, c) => plane[c] * powerOfTen(scale - exponent));
  const largest = largestMagnitude(exact);
  exact.push(-plane[units.length] * powerOfTen(scale));
  const ratios = approximateRatios(exact, largest);
  const offset = ratios.pop() as number;
  const length = Math.hypot(...ratios);
  return { normal: ratios.map((ratio) => ratio / length), offset: offset / length, exact: exact.map(String) };
}

/** A bound's halfspace in the lattice's coordinates. */
export function pullBack(frame: Frame, { plane }: Bound): Integers {
  return uncentred(frame, lowestTerms(unshearedPlane(frame.shear, plane.exact)));
}

function uncentred({ axes, origin, columns }: Frame, plane: Integers): Integers {
  return widened(plane.with(-1, plane[axes.length] - exactDot(origin, plane)), axes, columns.length);
}

/** A plane through a row of at least this weight is treated as tied. */
const REPEATED = 16;

/**
 * A bound's halfspace in the lattice's coordinates, with coefficients that do not depend on how it was found. Lowest
 * terms ensure that, but are slow to reach with long decimals. Without ties they are not needed, since only one set
 * of d points spans the plane.
 */
function boundaryOf(frame: Frame, bound: Bound): Integers {
  const { exact, through } = bound.plane;
  const isTied = bound.isTied || through.some((point) => frame.weights[point] >= REPEATED);
  return isTied || frame.units.every((unit) => unit.short)
    ? pullBack(frame, bound)
    : uncentred(
        frame,
        unshearedPlane(frame.shear, exact).map((term) => term / determinantOf(frame.shear)),
      );
}

/**
 * The region that a polytope stands for. None is needed if all the rows are equal. The centroid's error is under
 * 2^-72 of the region's width, or zero if it is wanted `exactly`.
 */
export function regionOf(
  frame: Frame,
  depth: number,
  polytope: Polytope | undefined,
  exactly = false,
): ExactRegion {
  if (frame.axes.length === 0 && depth <= frame.total) {
    const exact = [...multiplesOf(frame, 0), 1n];
    const vertex = { exact, rounded: roundPoint(frame, exact), planes: [] };
    return withUserForm(frame, depth, describePolytope(frame, [vertex], true));
  }
  if (!polytope || polytope.isEmpty)
    return { region: emptyRegion(depth), vertices: [], planes: [], centroid: undefined };
  const boundaries = new Map<Bound, Integers>();
  const boundary = (bound: Bound): Integers => {
    if (!boundaries.has(bound)) boundaries.set(bound, boundaryOf(frame, bound));
    return boundaries.get(bound) as Integers;
  };
  const located = polytope.corners.map((corner) => {
    const bounds = corner.planes as Bound[];
    const planes = bounds.map(boundary);
    // A vertex whose planes all pass through one row is that row, which saves solving for it.
    const own = bounds[0].plane.through.find((point) =>
      bounds.every(({ plane }) => plane.through.includes(point)),
    );
    const exact =
      own === undefined ? exactMeet([...frame.equations, ...planes]) : [...multiplesOf(frame, own), 1n];
    return { exact, rounded: roundPoint(frame, exact), planes, corner };
  });
  return withUserForm(frame, depth, describePolytope(frame, located, exactly));
}

/** Adds the rounded form, in the user's units, to an exact description. */
function withUserForm(frame: Frame, depth: number, description: Description): ExactRegion {
  const { dimension, vertices, planes, facets, volume, centroid } = description;
  const exponent = frame.units.reduce((sum, unit) => sum + unit.exponent, 0);
  const region = {
    depth,
    dimension,
    vertices: vertices.map((vertex) => vertex.rounded),
    volume: dimension === frame.columns.length ? scaledRatio(volume[0], volume[1], exponent) : 0,
    centroid: roundPoint(frame, centroid),
    halfspaces: planes.map((plane) => describeHalfspace(frame, plane)),
    facets,
  };
  return { region, vertices: vertices.map((vertex) => vertex.exact), planes, centroid };
}
