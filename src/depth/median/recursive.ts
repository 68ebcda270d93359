// The deepest level and one point of it, as Theorem 3.2 and section 4.7 state the program. A part is a convex cell of the dual
// space with its conflict list, and the partition is a 1/2-cutting of that cell: so each part has a bounded number of pieces, each with half its points.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { sortCell } from "../../arrangement/cell.js";
import { binomial } from "../../arrangement/costs.js";
import { Chart, CUTTING_EPSILON, type PointHyperplane } from "../../arrangement/cut-cell.js";
import { planeOf, spannedBy } from "../../arrangement/plane.js";
import { rotateToVertex, weigh } from "../../arrangement/rotation.js";
import { Search } from "../../arrangement/search.js";
import { FaceLattice } from "../../core/exact/faces.js";
import { exactCombination, exactDot, type Integers, negated } from "../../core/exact/integers.js";
import { exactMeet } from "../../core/exact/vertex.js";
import { seededRandom } from "../../core/random.js";
import { cutAlongSample, type Piece } from "../../cutting/cutting.js";
import type { ImplicitProgram, Optimum } from "../../implicit/program.js";
import type { Job } from "../job.js";
import { axisNormal, Bound, boundFrom, type Constraint } from "../program/constraint.js";
import { type DeepestLevel, DeepestLevelSolver, startingConstraints } from "../program/deepest-level.js";

type Part =
  | { readonly kind: "listed"; readonly constraints: readonly Constraint[] }
  | { readonly kind: "cell"; readonly chart: Chart; readonly piece: Piece<PointHyperplane> };

type Solution = DeepestLevel & Optimum<Constraint> & { readonly apex: Integers };

/** A sample that spans fewer hyperplanes than this, times ten for each dimension, is a small subproblem as a whole. */
const FEW_HYPERPLANES = 0.6;

export class RecursiveProgram implements ImplicitProgram<Part, Constraint, Solution> {
  readonly roots: Part[];
  private readonly arrangement: Arrangement;

  constructor(
    private readonly job: Job,
    private readonly onLevel?: (level: number) => void,
  ) {
    const { arrangement, size, dimension: d } = job;
    this.arrangement = arrangement;
    this.roots =
      binomial(size, d) < FEW_HYPERPLANES * 10 ** d
        ? [{ kind: "listed", constraints: [...spannedBounds(arrangement, [])] }]
        : [{ kind: "listed", constraints: startingConstraints(arrangement) }, ...rootCells(job)];
  }

  solve(constraints: readonly Constraint[], previous?: Solution): Solution {
    const optimum = new DeepestLevelSolver(this.arrangement).solve(constraints, previous);
    this.onLevel?.(optimum.level);
    const apex = exactMeet(optimum.support.map((bound) => bound.plane.exact));
    return { ...optimum, apex, basis: [...optimum.support, ...optimum.certificate] };
  }

  partition(part: Part): Part[] {
    if (part.kind === "listed") return [part];
    this.job.controls.meter.cuttings++;
    return this.cut(part, CUTTING_EPSILON * part.piece.crossing.length).map((piece) => ({ ...part, piece }));
  }

  /** In a piece that nothing crosses every plane has the same weight outside, and those at its corners imply the rest. */
  list(part: Part): readonly Constraint[] | undefined {
    if (part.kind === "listed") return part.constraints;
    if (part.piece.crossing.length > 1) return undefined;
    return this.cut(part, 0).flatMap(({ polytope, above }) =>
      polytope.corners
        .map(({ vertex }) => part.chart.planeAt(vertex))
        .filter((plane) => plane.slice(0, -1).some((term) => term !== 0n))
        .map((plane) => boundFrom(this.arrangement, plane, above)),
    );
  }

  /** Searches the planes of a cell that the point is above. */
  decide(part: Part, { level, vertex, apex }: Solution): readonly Constraint[] {
    const { arrangement } = this;
    if (part.kind === "listed")
      return part.constraints
        .flatMap((constraint) => constraint.at(level) ?? [])
        .filter((bound) => vertex.side(bound) > 0);
    const { chart, piece } = part;
    const violated = piece.above < level && chart.partUnder(piece.polytope, apex);
    if (!violated) return [];
    const conflicts = {
      list: Int32Array.from(piece.crossing, ({ point }) => point),
      weights: Float64Array.from(piece.crossing, ({ weight }) => weight),
      above: piece.above,
    };
    const planes = violated.corners.map(({ vertex }) => planeOf(arrangement, chart.planeAt(vertex)));
    const search = new Search(arrangement, level, { kind: "prove", noise: 0.5, deepens: false });
    new FaceLattice(violated.corners.map((corner) => corner.planes)).triangulate(
      arrangement.dimension,
      (simplex) => search.search({ corners: simplex.map((place) => planes[place]), conflicts }),
    );
    if (!search.witness) return [];
    return [new Bound(arrangement, rotateToVertex(arrangement, search.witness(), search.limit, level, apex))];
  }

  private cut({ piece }: Part & { kind: "cell" }, most: number): Piece<PointHyperplane>[] {
    const pieces: Piece<PointHyperplane>[] = [];
    cutAlongSample(piece.polytope.copy(), piece, seededRandom(piece.crossing.length), (next) => {
      this.arrangement.pulse();
      if (next.crossing.length <= most) pieces.push(next);
      return next.crossing.length > most;
    });
    return pieces;
  }
}

/** Simplices that tile the dual space: each has all but one of d + 2 planes that add up to zero. */
function rootCells({ arrangement, normals, dimension: d }: Job): Part[] {
  const typical = exactDot(
    normals[0].map((term) => (term < 0n ? -term : term)),
    arrangement.axes.map(({ typicalBits }) => 1n << BigInt(typicalBits)),
  );
  const planes = [...normals.map((normal) => [...normal, 0n]), axisNormal(d, d, typical)];
  planes.push(negated(exactCombination(planes, new Array<bigint>(d + 1).fill(1n))));
  return planes.map((_, omitted) => {
    const corners = planes.toSpliced(omitted, 1);
    const chart = new Chart(arrangement, corners);
    const cell = { corners: corners.map((exact) => planeOf(arrangement, exact)), conflicts: undefined };
    const { list, weights, above } = sortCell(arrangement, cell).conflicts;
    const crossing = Array.from(list, (point, i) => chart.hyperplaneOf(point, weights[i]));
    return { kind: "cell", chart, piece: { polytope: chart.simplex(), crossing, above, touching: 0 } };
  });
}

/** Both sides of each hyperplane through some points and later ones. */
function* spannedBounds(arrangement: Arrangement, through: readonly number[]): Generator<Bound> {
  if (through.length < arrangement.dimension) {
    for (let point = (through.at(-1) ?? -1) + 1; point < arrangement.size; point++)
      yield* spannedBounds(arrangement, [...through, point]);
    return;
  }
  arrangement.pulse();
  const exact = spannedBy(arrangement, through);
  if (exact.every((term) => term === 0n)) return;
  for (const side of [exact, negated(exact)])
    yield new Bound(arrangement, weigh(arrangement, planeOf(arrangement, side, through)));
}
