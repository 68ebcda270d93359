import { powerOfTen } from "../../core/exact/decimal.js";
import { cofactors, Echelon } from "../../core/exact/echelon.js";
import { type Face, FaceLattice } from "../../core/exact/faces.js";
import {
  approximateRatios,
  exactDifference,
  exactDot,
  type Integers,
  largestMagnitude,
  lowestTerms,
  nearestNumber,
  negated,
} from "../../core/exact/integers.js";
import { measure } from "../../core/exact/measure.js";
import type { Corner, Polytope } from "../../core/exact/polytope.js";
import { compareExact, exactMeet } from "../../core/exact/vertex.js";
import type { Bound } from "../program/constraint.js";
import type { Frame } from "../sample/frame.js";
import { type Lattice, multiplesOf } from "../sample/lattice.js";
import { determinantOf, unshearedPlane } from "../sample/shear.js";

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

/** A plane given on some axes only, with zeros for the other columns. */
function widened(plane: Integers, axes: readonly number[], columns: number): Integers {
  if (axes.length === columns) return plane;
  const wide = new Array<bigint>(columns).fill(0n);
  axes.forEach((c, j) => (wide[c] = plane[j]));
  return [...wide, plane[axes.length]];
}

/** A bound's halfspace in the lattice's coordinates. */
export function pullBack(frame: Frame, { plane }: Bound): Integers {
  return uncentred(frame, lowestTerms(unshearedPlane(frame.shear, plane.exact)));
}

function uncentred({ axes, origin, columns }: Frame, plane: Integers): Integers {
  return widened(plane.with(-1, plane[axes.length] - exactDot(origin, plane)), axes, columns.length);
}

/** A row of at least this weight ties every plane through it. */
const REPEATED = 16;

/** The same, in numbers that depend on nothing but the halfspace and the sample. Long decimals are slow to reduce, and without ties need not be: only d points span the plane. */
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

/** A vertex on its way to the user. */
interface Located {
  readonly exact: Integers;
  readonly rounded: number[];
  readonly planes: readonly Integers[];
  readonly corner?: Corner;
}

function inOrder(a: Located, b: Located): number {
  return a.rounded[0] - b.rounded[0] || compareExact(a.exact, b.exact);
}

/** No polytope is needed if all the rows are equal. The centroid is within 2^-72 of the region's width, unless it is wanted `exactly`. */
export function regionOf(
  frame: Frame,
  depth: number,
  polytope: Polytope | undefined,
  exactly = false,
): ExactRegion {
  if (frame.axes.length === 0 && depth <= frame.total) {
    const exact = [...multiplesOf(frame, 0), 1n];
    return describe(frame, depth, [{ exact, rounded: roundPoint(frame, exact), planes: [] }], true);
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
    const own = bounds[0].plane.through.find((point) =>
      bounds.every(({ plane }) => plane.through.includes(point)),
    );
    const exact =
      own === undefined ? exactMeet([...frame.equations, ...planes]) : [...multiplesOf(frame, own), 1n];
    return { exact, rounded: roundPoint(frame, exact), planes, corner };
  });
  return describe(frame, depth, located.sort(inOrder), exactly);
}

/** Nothing here depends on the order in which the polytope was cut, so equal samples give equal results to the bit. */
function describe(frame: Frame, depth: number, sorted: Located[], exactly: boolean): ExactRegion {
  const columns = frame.columns.length;
  const dimension = new FaceLattice(sorted.map((vertex) => vertex.planes)).dimension();
  const located = dimension === 2 ? roundPolygon(sorted, columns) : sorted;
  const vertices = located.map((vertex) => vertex.exact);
  const faces = new FaceLattice(located.map((vertex) => vertex.planes));
  const { axes, equations } = dimension === frame.axes.length ? frame : flatOf(vertices);

  const facets = (dimension === 0 ? [] : faces.facets()).map(({ plane, face }) => {
    const own =
      axes === frame.axes
        ? plane
        : planeWithin(
            face.map((v) => vertices[v]),
            axes,
          );
    const inside = vertices[faces.whole.find((v) => !face.includes(v)) as number];
    const outward = exactDot(own, inside) < 0n ? own : negated(own);
    if (dimension === 3 && columns === 3) return { outward, face: roundFacet(face, located, outward) };
    return { outward, face: dimension === 2 && face[1] - face[0] > 1 ? face.toReversed() : [...face] };
  });
  facets.sort((a, b) => compareFaces(a.face, b.face));
  const planes = [
    ...facets.map((facet) => facet.outward),
    ...equations.flatMap((plane) => [plane, negated(plane)]),
  ];

  const { volume, centroid } =
    dimension === 0
      ? { volume: [], centroid: vertices[0] }
      : measure(vertices, faces, axes, vertices.length <= 2 || exactly);
  const exponent = frame.units.reduce((sum, unit) => sum + unit.exponent, 0);
  const region = {
    depth,
    dimension,
    vertices: located.map((vertex) => vertex.rounded),
    volume: dimension === columns ? scaledRatio(volume[0], volume[1], exponent) : 0,
    centroid: roundPoint(frame, centroid),
    halfspaces: planes.map((plane) => describeHalfspace(frame, plane)),
    facets: facets.map((facet) => facet.face),
  };
  return { region, vertices, planes, centroid };
}

function compareFaces(a: Face, b: Face): number {
  const at = a.findIndex((vertex, i) => vertex !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** The first independent columns of the flat through some homogeneous points, and its equations. */
function flatOf(points: readonly Integers[]): Pick<Lattice, "axes" | "equations"> {
  const last = points[0].length - 1;
  // With the denominator in front, it takes the first pivot.
  const span = new Echelon(
    last + 1,
    points.map((point) => [point[last], ...point.slice(0, last)]),
  );
  const axes = span.pivots.filter((pivot) => pivot > 0).map((pivot) => pivot - 1);
  const equations = span.equations().map(([constant, ...normal]) => [...normal, constant]);
  return { axes: axes.sort((a, b) => a - b), equations };
}

/** The hyperplane through a facet of a flat region that involves only the region's own axes. */
function planeWithin(points: readonly Integers[], axes: readonly number[]): Integers {
  const last = points[0].length - 1;
  const shadows = points.map((point) => [...axes.map((c) => point[c]), point[last]]);
  return widened(new Echelon(axes.length + 1, shadows).equations()[0], axes, last);
}

/** The vertices of a polygon in the order of its edges, from the first toward the earlier of its neighbours. */
function cycleOf(vertices: readonly Located[]): Located[] {
  const places = new Map(vertices.map(({ corner }, place) => [corner, place]));
  const around = (place: number): number[] =>
    (vertices[place].corner as Corner).neighbours.flatMap((next) => places.get(next) ?? []);
  const cycle = [0, Math.min(...around(0))];
  while (cycle.length < vertices.length) {
    const [a, b] = around(cycle[cycle.length - 1]);
    cycle.push(a === cycle[cycle.length - 2] ? b : a);
  }
  return cycle.map((place) => vertices[place]);
}

function turnedBack<Item>([first, ...rest]: readonly Item[]): Item[] {
  return [first, ...rest.reverse()];
}

function roundPolygon(vertices: readonly Located[], columns: number): Located[] {
  const cycle = cycleOf(vertices);
  const [a, b, c] = cycle.map((vertex) => vertex.exact);
  return columns === 2 && exactDot(cofactors([a, b]), c) < 0n ? turnedBack(cycle) : cycle;
}

function roundFacet(face: Face, located: readonly Located[], outward: Integers): number[] {
  const members = face.map((vertex) => located[vertex]);
  const cycle = cycleOf(members);
  const plane = cofactors(cycle.slice(0, 3).map((vertex) => vertex.exact));
  const axis = outward.findIndex((term) => term !== 0n);
  const numbers = cycle.map((vertex) => face[members.indexOf(vertex)]);
  return plane[axis] > 0n === outward[axis] > 0n ? turnedBack(numbers) : numbers;
}
