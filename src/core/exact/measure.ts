// The volume and centroid of a polytope with rational vertices, as sums over a triangulation.
import { unsignedDeterminant } from "./echelon.js";
import type { FaceLattice } from "./faces.js";
import { bitLength, exactDifference, type Integers, largestMagnitude } from "./integers.js";

/** The correct bits of the volume, and of the centroid relative to the polytope's width. A double has 53. */
const SURE_BITS = 72;
/** Further bits, for the constant factors that the error bound below leaves out. */
const GUARD_BITS = 24;

export interface Measure {
  /** A fraction: the volume of the polytope's projection on the chosen axes. */
  volume: Integers;
  /** A homogeneous point. */
  centroid: Integers;
}

/**
 * The volume and centroid of a polytope of dimension 1 or more, whose projection on `axes` has that same dimension.
 * The vertices are rounded to a grid, on which the sums are exact. With `exactly` the grid holds the vertices
 * themselves, which takes enormous numbers if they are many. Otherwise it is binary, and is refined until the error
 * is small enough.
 */
export function measure(
  vertices: readonly Integers[],
  faces: FaceLattice<unknown>,
  axes: readonly number[],
  exactly: boolean,
): Measure {
  const last = vertices[0].length - 1;
  for (let bits = SURE_BITS + 2 * GUARD_BITS; ; bits *= 2) {
    const scale = exactly
      ? vertices.reduce((product, vertex) => product * vertex[last], 1n)
      : 1n << BigInt(bits);
    const grid = vertices.map((vertex) => vertex.slice(0, last).map((x) => (x * scale) / vertex[last]));
    const offsets = grid.map((point) => exactDifference(point, grid[0]));
    const widths = grid[0].map((_, axis) =>
      bitLength(largestMagnitude(offsets.map((offset) => offset[axis]))),
    );
    const projections =
      axes.length === last ? offsets : offsets.map((offset) => axes.map((axis) => offset[axis]));

    // Every simplex starts at vertex 0, which is the origin of the offsets.
    let total = 0n;
    const shares = vertices.map(() => 0n);
    faces.triangulate(axes.length, (simplex) => {
      const others = simplex.slice(1);
      const size = unsignedDeterminant(others.map((vertex) => projections[vertex]));
      total += size;
      for (const vertex of others) shares[vertex] += size;
    });

    // Moving the vertices by one step changes the volume by at most about the area of the largest facet of the bounding box.
    const spans = axes.map((axis) => widths[axis]);
    const side = spans.reduce((sum, width) => sum + width) - Math.min(...spans);
    if (!exactly && bitLength(total) < side + SURE_BITS + GUARD_BITS) continue;

    const mass = total * BigInt(axes.length + 1);
    const centroid = grid[0].map((origin, axis) => {
      const moment = offsets.reduce((sum, offset, vertex) => sum + offset[axis] * shares[vertex], 0n);
      return exactly ? origin * mass + moment : roundOff(origin + moment / mass, widths[axis] - SURE_BITS);
    });
    const factorial = axes.reduce((product, _, i) => product * BigInt(i + 1), 1n);
    return {
      volume: [total, factorial * scale ** BigInt(axes.length)],
      centroid: [...centroid, exactly ? scale * mass : scale],
    };
  }
}

/** Rounds away the low bits that may be wrong, so that a centroid at zero comes out as zero. */
function roundOff(value: bigint, bits: number): bigint {
  if (bits <= 0) return value;
  const shift = BigInt(bits);
  return ((value + (1n << (shift - 1n))) >> shift) << shift;
}
