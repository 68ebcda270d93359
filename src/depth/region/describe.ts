// Describes a polytope exactly: its vertices and facets in a standard order, its volume and its centroid. Nothing depends
// on the order in which the polytope was built, so equal samples give results that are equal to the last bit.
import { cofactors, Echelon } from "../../core/exact/echelon.js";
import { type Face, FaceLattice } from "../../core/exact/faces.js";
import { exactDot, type Integers, negated } from "../../core/exact/integers.js";
import { type Measure, measure } from "../../core/exact/measure.js";
import { orientation } from "../../core/exact/orientation.js";
import type { Corner } from "../../core/exact/polytope.js";
import { compareExact } from "../../core/exact/vertex.js";
import type { Lattice } from "../sample/lattice.js";

/** A vertex as a homogeneous point of the lattice, and as its nearest doubles in the user's units. */
export interface Located {
  readonly exact: Integers;
  readonly rounded: number[];
  /** The planes through it. A plane is the same object at each of its vertices. */
  readonly planes: readonly Integers[];
  /** Gives its neighbours. A polytope that is one point needs none. */
  readonly corner?: Corner;
}

/** A polytope that is not empty, in the lattice's coordinates. Its lists are in the order that `Region` promises. */
export interface Description extends Measure {
  readonly dimension: number;
  readonly vertices: readonly Located[];
  readonly planes: Integers[];
  readonly facets: number[][];
}

/** `exactly` is as in `measure`. */
export function describePolytope(
  lattice: Lattice,
  unordered: readonly Located[],
  exactly: boolean,
): Description {
  const columns = lattice.columns.length;
  const sorted = unordered.toSorted((a, b) => a.rounded[0] - b.rounded[0] || compareExact(a.exact, b.exact));
  const dimension = new FaceLattice(sorted.map((vertex) => vertex.planes)).dimension();
  const vertices = dimension === 2 ? orderPolygon(sorted, columns) : sorted;
  const points = vertices.map((vertex) => vertex.exact);
  const faces = new FaceLattice(vertices.map((vertex) => vertex.planes));
  const { axes, equations } = dimension === lattice.axes.length ? lattice : flatOf(points);

  const facets = (dimension === 0 ? [] : faces.facets()).map(({ plane, face }) => {
    const own =
      axes === lattice.axes
        ? plane
        : planeWithin(
            face.map((v) => points[v]),
            axes,
          );
    const inside = points[faces.whole.find((v) => !face.includes(v)) as number];
    const outward = exactDot(own, inside) < 0n ? own : negated(own);
    if (dimension === 3 && columns === 3) return { outward, face: orderFacet(face, vertices, outward) };
    // The edge that closes a polygon runs from its last vertex to its first.
    return { outward, face: dimension === 2 && face[1] - face[0] > 1 ? face.toReversed() : [...face] };
  });
  facets.sort((a, b) => compareFaces(a.face, b.face));

  return {
    dimension,
    vertices,
    planes: [
      ...facets.map((facet) => facet.outward),
      ...equations.flatMap((plane) => [plane, negated(plane)]),
    ],
    facets: facets.map((facet) => facet.face),
    ...(dimension === 0
      ? { volume: [], centroid: points[0] }
      : measure(points, faces, axes, points.length <= 2 || exactly)),
  };
}

/** A plane given on some axes only, with zeros for the other columns. */
export function widened(plane: Integers, axes: readonly number[], columns: number): Integers {
  if (axes.length === columns) return plane;
  const wide = new Array<bigint>(columns).fill(0n);
  axes.forEach((c, j) => (wide[c] = plane[j]));
  return [...wide, plane[axes.length]];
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
  const projections = points.map((point) => [...axes.map((c) => point[c]), point[last]]);
  return widened(new Echelon(axes.length + 1, projections).equations()[0], axes, last);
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

/** The same cycle from the same first item, in the other direction. */
function reversedCycle<Item>([first, ...rest]: readonly Item[]): Item[] {
  return [first, ...rest.reverse()];
}

/** The vertices of a polygon in the order of its edges: counter-clockwise if there are two columns. */
function orderPolygon(vertices: readonly Located[], columns: number): Located[] {
  const cycle = cycleOf(vertices);
  if (columns !== 2) return cycle;
  const [a, b, c] = cycle.slice(0, 3).map(({ exact, rounded: [x, y] }) => ({ x, y, exact: () => exact }));
  return orientation(a, b, c) < 0 ? reversedCycle(cycle) : cycle;
}

/** The numbers of a facet's vertices in three dimensions, counter-clockwise as seen from outside. */
function orderFacet(face: Face, located: readonly Located[], outward: Integers): number[] {
  const members = face.map((vertex) => located[vertex]);
  const cycle = cycleOf(members);
  const plane = cofactors(cycle.slice(0, 3).map((vertex) => vertex.exact));
  const axis = outward.findIndex((term) => term !== 0n);
  const numbers = cycle.map((vertex) => face[members.indexOf(vertex)]);
  return plane[axis] > 0n === outward[axis] > 0n ? reversedCycle(numbers) : numbers;
}
