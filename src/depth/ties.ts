// The last resort for a cell whose list halving cannot shrink: cut it along its own hyperplanes, in exact
// arithmetic. A direction of the cone is given by its shares of all the rays but the last.
import { soleOrthogonal } from "../core/exact/echelon.js";
import { enclosingSimplex } from "../core/exact/exact-lp.js";
import { Halfspace } from "../core/exact/halfspace.js";
import {
  clearFractions,
  exactDifference,
  exactDot,
  type Integers,
  largestMagnitude,
  magnitude,
  negated,
} from "../core/exact/integers.js";
import { axisVector } from "../core/numeric/linear-algebra.js";
import { type Corner, Polytope } from "../core/exact/polytope.js";
import { seededRandom } from "../core/random.js";
import type { Vertex } from "../core/exact/vertex.js";
import type { Patch } from "../arrangement/walk/walk.js";
import type { Candidates } from "../arrangement/candidates.js";
import type { Cell } from "../arrangement/cell.js";
import type { Cone } from "../arrangement/cone.js";
import { type Conflicts, cutAlongSample, type Hyperplane, type Piece } from "../cutting/cutting.js";
import type { PointSet } from "../arrangement/points.js";
import type { Witness } from "./program/constraint.js";

function chunks(values: Integers, length: number): Integers[] {
  return Array.from({ length: values.length / length }, (_, j) => values.slice(j * length, (j + 1) * length));
}

/** The homogeneous coefficients, in shares, of the linear function with the given values on the rays. */
function inShares(values: Integers): bigint[] {
  const last = values[values.length - 1];
  return [...values.slice(0, -1).map((value) => value - last), last];
}

/** The sides of the simplex of the points with no coordinate below zero and a sum of at most `sum`. */
function cornerSimplex(dimension: number, sum: number): Integers[] {
  const floors = Array.from({ length: dimension }, (_, j) => sideOf(axisVector(dimension, j, -1), 0));
  return [...floors, sideOf(new Array<number>(dimension).fill(1), sum)];
}

function sideOf(normal: readonly number[], offset: number): Integers {
  return [...normal, -offset].map(BigInt);
}

const ZOOM_BITS = 100n;

/**
 * The listed points' hyperplanes, where a point is above wherever `formOf` it is positive. Nearly tied ones almost meet in
 * one place. That is taken as the origin, since only near zero can doubles tell them apart.
 */
class Hyperplanes {
  private readonly conflicts: Conflicts<Hyperplane>;
  private readonly origin: Integers;

  constructor(
    points: PointSet,
    { list, above }: Pick<Patch, "list" | "above">,
    dimension: number,
    formOf: (point: Integers) => Integers,
  ) {
    const forms = Array.from(list, (point) => formOf(points.exact(point)));
    const common = soleOrthogonal(forms, dimension + 1);
    const isNear = common?.[dimension] && largestMagnitude(common) <= 4n * magnitude(common[dimension]);
    this.origin = Array.from({ length: dimension }, (_, j) =>
      isNear ? (common[j] << ZOOM_BITS) / common[dimension] : 0n,
    );
    const crossing: Hyperplane[] = [];
    forms.forEach((form, i) => {
      const weight = points.weight(list[i]);
      if (form.slice(0, -1).some((term) => term !== 0n))
        crossing.push({ under: this.halfspaceOf(negated(form)), weight });
      else if (form[dimension] >= 0n) above += weight;
    });
    this.conflicts = { crossing, above, touching: 0 };
  }

  /** Cuts a polytope by them. Its first sides make a simplex. */
  cut(sides: readonly Integers[], wantsCut: (piece: Piece<Hyperplane>) => boolean): void {
    const halfspaces = sides.map((side) => this.halfspaceOf(side));
    const polytope = Polytope.simplex(halfspaces.splice(0, this.origin.length + 1));
    for (const halfspace of halfspaces) polytope.cut(halfspace);
    cutAlongSample(polytope, this.conflicts, seededRandom(this.conflicts.crossing.length), wantsCut);
  }

  /** A piece's vertex in the forms' own coordinates. */
  placeOf({ exact }: Vertex): Integers {
    const denominator = exact[this.origin.length];
    return [...this.origin.map((start, j) => exact[j] + start * denominator), denominator << ZOOM_BITS];
  }

  private halfspaceOf(form: Integers): Halfspace {
    return Halfspace.fromExact(
      form.with(-1, (form[this.origin.length] << ZOOM_BITS) + exactDot(this.origin, form)),
    );
  }
}

/** The least weight at or above the pivot in any direction of a cone, or `limit` if that is less. */
export function leastByCutting(
  points: PointSet,
  patch: Patch & { cone: Cone },
  pivot: number,
  limit: number,
): number {
  const d = points.dimension;
  const rays = chunks(clearFractions(patch.cone.rays), d);
  const formOf = (point: Integers): Integers => {
    const spoke = exactDifference(point, points.exact(pivot));
    return inShares(rays.map((ray) => exactDot(ray, spoke)));
  };
  new Hyperplanes(points, patch, d - 1, formOf).cut(cornerSimplex(d - 1, 1), ({ above, crossing }) => {
    if (crossing.length === 0) limit = Math.min(limit, above);
    return above < limit;
  });
  return limit;
}

/**
 * Halfspaces that imply all of a cell's constraints at the levels from `floor` to `ceiling`. In a piece that
 * nothing crosses, every halfspace has the same level, and those at its corners imply the rest. If there are
 * candidates there is one level, and only the halfspaces that matter in a box round them are wanted.
 */
export function witnessesByCutting(
  points: PointSet,
  cell: Cell,
  floor: number,
  ceiling: number,
  candidates: Candidates,
  pulse: () => void,
): Witness[] {
  const d = points.dimension;
  // The last coordinate runs from 0 at the top of the cell to 1 at a depth that is past its bottom.
  const thickness = 2 * Math.max(...cell.tops.map((top, j) => top - cell.bottoms[j]));
  const [drop, ...rest] = clearFractions([thickness, ...cell.tops, ...cell.cone.rays]);
  const tops = rest.slice(0, d);
  const rays = chunks(rest.slice(d), d);

  const prism = [
    ...cornerSimplex(d, 3),
    sideOf(axisVector(d, d - 1), 1),
    sideOf([...new Array<number>(d - 1).fill(1), 0], 1),
  ];
  const formOf = (point: Integers): Integers =>
    inShares(rays.map((ray, j) => exactDot(ray, point) - tops[j] * points.unit)).toSpliced(
      d - 1,
      0,
      drop * points.unit,
    );

  const hyperplanes = new Hyperplanes(points, cell, d, formOf);

  const halfspaces = new Map<Vertex, Halfspace>();
  const halfspaceAt = ({ vertex }: Corner): Halfspace => {
    if (!halfspaces.has(vertex)) {
      const exact = hyperplanes.placeOf(vertex);
      const shares = exact.slice(0, d - 1);
      shares.push(shares.reduce((left, share) => left - share, exact[d]));
      const normal = rays.map((_, axis) =>
        exactDot(
          shares,
          rays.map((ray) => ray[axis]),
        ),
      );
      halfspaces.set(vertex, Halfspace.fromExact([...normal, drop * exact[d - 1] - exactDot(shares, tops)]));
    }
    return halfspaces.get(vertex) as Halfspace;
  };

  const box = candidates.length > 0 ? boxRound(candidates, d) : undefined;
  const levels = new Map<Halfspace, number>();
  hyperplanes.cut(prism, ({ polytope: { corners }, above, touching, crossing }) => {
    pulse();
    const most = crossing.reduce((sum, plane) => sum + plane.weight, above + touching);
    // A piece that lies wholly over the floor's level is implied by those under it.
    if (above >= ceiling || most < floor || box?.isEmpty) return false;
    if (crossing.length > 0) return !box || corners.some((corner) => box.isCutBy(halfspaceAt(corner)));
    for (const halfspace of corners.map(halfspaceAt)) {
      if (!box || (!box.isEmpty && box.cut(halfspace)))
        levels.set(halfspace, Math.min(above, levels.get(halfspace) ?? above));
    }
    return false;
  });
  return Array.from(levels, ([{ exact }, outside]) => ({ exact, outside }));
}

/** A box that holds the candidates with room to spare. */
function boxRound(candidates: Candidates, d: number): Polytope {
  const along = (axis: number, sign: number): number =>
    candidates.reduce(
      (most, x, at) =>
        at % (d + 1) === axis ? Math.max(most, sign * x + 2 * candidates[at - axis + d]) : most,
      -Infinity,
    );
  const sides = [-1, 1].flatMap((sign) =>
    Array.from({ length: d }, (_, axis) =>
      Halfspace.fromNumbers(axisVector(d, axis, sign), along(axis, sign)),
    ),
  );
  const box = Polytope.simplex(
    enclosingSimplex(d, 2 * Math.max(...sides.map((side) => Math.abs(side.offset)))),
  );
  for (const side of sides) box.cut(side);
  return box;
}
