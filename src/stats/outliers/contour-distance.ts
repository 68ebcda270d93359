// Distances from the median in units of a depth region: 1 on the region's boundary, 3 on three times it.
import { powerOfTen } from "../../core/exact/decimal.js";
import { inner, project } from "../../core/numeric/flat-vectors.js";
import { exactDot, type Integers, nearestNumber, negated } from "../../core/exact/integers.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import type { Points } from "../../core/sample.js";
import { Cloud } from "../../depth/approximate/cloud.js";
import { approximateDepths } from "../../depth/approximate/depths.js";
import { approximateMedian } from "../../depth/approximate/median.js";
import { regionsOfBand } from "../../depth/region/contours.js";
import { levelsHolding } from "../../depth/region/coverage.js";
import { type Controls, Job } from "../../depth/job.js";
import { type Lattice, multiplesOf } from "../../depth/sample/lattice.js";
import { bagEstimate } from "../../depth/estimates.js";
import { withinLimit } from "../../depth/work-limit.js";
import { findDeepest } from "../../depth/median/median.js";
import { isOutside, parseHalfspace } from "../../depth/region/membership.js";
import { describeHalfspace, regionOf, roundPoint } from "../../depth/region/region.js";
import type { CheckedTable } from "../../input/read.js";
import { outlyingness } from "../notions/outlyingness.js";
import { exitPlanes } from "../../depth/region/rays.js";

export interface Contours {
  readonly median: number[];
  readonly greatestDepth: number;
  /** The deepest level whose region holds over half of the rows. */
  readonly halfLevel: number;
  /** The way to measure points by the region of a level. */
  at(level: number): (points: Points) => Float64Array;
}

/** Hands a table's contours to `use`. The work limit covers both, since regions are found only when it asks. */
export function withExactContours<Result>(
  table: CheckedTable,
  controls: Controls,
  use: (contours: Contours) => Result,
): Result {
  const job = Job.of(table, controls, table.weightless ?? undefined);
  const byRays = job.dimension > 3 && job.size > job.dimension + 1;
  return withinLimit(job, bagEstimate(job, byRays), () => use(exactContours(job, byRays)));
}

function exactContours(job: Job, byRays: boolean): Contours {
  const { frame } = job;
  const { meter } = job.controls;
  const { level: greatestDepth, polytope } = meter.step(0, 0.3, () => findDeepest(job));
  // The median of a flat region may lie on a side of others, and must then do so exactly.
  const rough = regionOf(frame, greatestDepth, polytope);
  const isExactNeeded = rough.region.dimension < job.dimension || rough.vertices.length <= 16;
  const centre = (isExactNeeded ? regionOf(frame, greatestDepth, polytope, true) : rough)
    .centroid as Integers;
  const [{ level: halfLevel }] = meter.step(0.3, 0.5, () =>
    levelsHolding(job, [Math.floor(job.total / 2) + 1]),
  );
  const sidesAt = (level: number): Integers[] =>
    byRays
      ? [...exitPlanes(job, level, centre), ...frame.equations, ...frame.equations.map(negated)]
      : regionsOfBand(job, { levels: [level] })[0].planes;
  return {
    median: roundPoint(frame, centre),
    greatestDepth,
    halfLevel,
    at: (level) =>
      gaugeOf(
        frame,
        meter.step(0.5, 1, () => sidesAt(level)),
        centre,
      ),
  };
}

/** A plane through the centre, or one of the flat that the rows span, puts a point beyond it at infinity. That is judged exactly. */
function gaugeOf(
  lattice: Lattice,
  planes: readonly Integers[],
  centre: Integers,
): (points: Points) => Float64Array {
  const width = lattice.units.length;
  const isOfFlat = (plane: Integers): boolean =>
    lattice.landmarks.every((point) => exactDot(plane, [...multiplesOf(lattice, point), 1n]) === 0n);
  const rooms = planes.map((plane) => (isOfFlat(plane) ? 0n : -exactDot(plane, centre)));
  const walls = planes
    .filter((_, side) => rooms[side] <= 0n)
    .map((plane) => parseHalfspace(describeHalfspace(lattice, plane), width));
  const slopes = Float64Array.from(
    planes.flatMap((plane, side) =>
      rooms[side] <= 0n
        ? []
        : lattice.units.map(({ exponent }, c) =>
            nearestNumber(
              plane[c] * centre[width] * powerOfTen(Math.max(0, -exponent)),
              rooms[side] * powerOfTen(Math.max(0, exponent)),
            ),
          ),
    ),
  );
  const median = roundPoint(lattice, centre);
  const [spoke, heights] = [new Float64Array(width), new Float64Array(slopes.length / width)];
  return (points) =>
    points.columns[0].map((_, i) => {
      if (walls.some((wall) => isOutside(points, i, wall))) return Infinity;
      for (let c = 0; c < width; c++) spoke[c] = points.columns[c][i] - median[c];
      project(slopes, spoke, heights);
      let most = 0;
      for (let side = 0; side < heights.length; side++) if (heights[side] > most) most = heights[side];
      return most;
    });
}

/** The same about an approximate median, with each region bounded along many lines. */
export function approximateContours(table: CheckedTable, controls: Controls): Contours {
  const { weights, n } = table;
  const { meter } = controls;
  const { point: median, depth } = meter.step(0, 0.3, () => approximateMedian(table, controls, Infinity));
  const depths = meter.step(0.3, 0.7, () => approximateDepths(table, undefined, controls));
  const cloud = new Cloud(table);
  const { coordinates } = cloud.spotOf(median);
  return {
    median,
    greatestDepth: Math.max(1, depth),
    halfLevel: weightedQuantile(depths, weights, Math.ceil(n / 2)),
    at: (level) => (points) =>
      meter.step(0.7, 1, () =>
        outlyingness(cloud, points, controls, (heights, direction) => {
          const centre = inner(direction, coordinates);
          const [low, high] = [level, n + 1 - level].map((rank) => weightedQuantile(heights, weights, rank));
          return { low: centre, high: centre, below: centre - low, above: high - centre };
        }),
      ),
  };
}
