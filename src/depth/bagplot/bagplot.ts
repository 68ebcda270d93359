// The bagplot of Rousseeuw, Ruts and Tukey (1999), in rational arithmetic.
import { clearDecimals } from "../../core/exact/decimal.js";
import { cofactors } from "../../core/exact/echelon.js";
import { convexHull } from "../../core/exact/hull.js";
import type { PlanePoint } from "../../core/exact/orientation.js";
import { type Integers, lowestTerms, negated } from "../../core/exact/integers.js";
import { regionsOfBand } from "../region/contours.js";
import { levelsHolding } from "../region/coverage.js";
import { Gauge, type Ratio } from "./gauge.js";
import type { Job } from "../job.js";
import type { Lattice } from "../sample/lattice.js";
import { findDeepest } from "../median/median.js";
import { interiorOf, located } from "../sample/interior.js";
import { type ExactRegion, regionOf, roundPoint } from "../region/region.js";

/** The hull of this many of the loop's points is used to discard most of the others before the exact hull is taken. */
const FILTER_POINTS = 1024;

export interface Bag {
  median: number[];
  depth: number;
  bag: number[][];
  fence: number[][];
  loop: number[][];
  /** For each point of the frame: its bag distance, and 0 in the bag, 1 within the fence or 2 beyond it. */
  distances: Float64Array;
  zones: Uint8Array;
}

export function bagOf(job: Job, factor: number): Bag {
  const { frame, total } = job;
  const { meter } = job.controls;
  const { level: depth, polytope } = meter.step(0, 0.2, () => findDeepest(job));
  const median = lowestTerms(regionOf(frame, depth, polytope, true).centroid as Integers);
  const half = Math.floor(total / 2);
  const [{ level, within, deeper }] = meter.step(0.2, 0.7, () => levelsHolding(job, [half + 1]));
  const [outer, inner] = meter.step(0.7, 0.9, () => regionsOfBand(job, { levels: [level, level + 1] }));

  // The region of `level` holds `within` of the weight, more than half, and the next holds `deeper`. The bag lies
  // between the two.
  const bag = convexHull(
    interpolated(frame, median, inner, outer, [BigInt(half - deeper), BigInt(within - deeper)]),
  );
  const [over, under] = clearDecimals([String(factor), "1"]);
  const fence = bag.map((corner) => planePoint(frame, scaledAbout(median, corner.exact(), [over, under])));

  const gauge = new Gauge(frame, sidesOf(bag.map((corner) => corner.exact())), median);
  const marks: Ratio[] = [
    [1n, 1n],
    [over, under],
  ];
  const roughMarks = [1, factor];
  const distances = new Float64Array(frame.columns[0].length);
  const zones = new Uint8Array(distances.length);
  const loopPoints: number[] = [];
  for (let point = 0; point < distances.length; point++) {
    const { distance, passed } = gauge.measure(point, marks, roughMarks);
    distances[point] = distance;
    zones[point] = passed;
    if (passed === 1 && point < frame.size) loopPoints.push(point);
  }
  const isInner = interiorOf(frame, loopPoints, FILTER_POINTS);
  const outermost = loopPoints.filter((point) => !isInner(point)).map((point) => located(frame, point));
  const loop = convexHull([...bag, ...outermost]);

  const rounded = (polygon: PlanePoint[]): number[][] => polygon.map(({ x, y }) => [x, y]);
  return {
    median: roundPoint(frame, median),
    depth,
    bag: rounded(bag),
    fence: rounded(fence),
    loop: rounded(loop),
    distances,
    zones,
  };
}

function planePoint(lattice: Lattice, exact: Integers): PlanePoint {
  const [x, y] = roundPoint(lattice, exact);
  return { x, y, exact: () => exact };
}

/** `centre + ratio * (point - centre)`, in homogeneous coordinates. */
function scaledAbout(centre: Integers, point: Integers, [over, under]: Ratio): Integers {
  const [ofCentre, ofPoint] = [(under - over) * point[2], over * centre[2]];
  return centre.map((value, i) => value * ofCentre + point[i] * ofPoint);
}

/** On the ray from the median through each vertex of two regions, the point a share of the way from one boundary to the other. */
function interpolated(
  lattice: Lattice,
  median: Integers,
  inner: ExactRegion,
  outer: ExactRegion,
  [share, whole]: Ratio,
): PlanePoint[] {
  const gauges = [inner, outer].map(({ planes }) =>
    planes.length > 0 ? new Gauge(lattice, planes, median) : undefined,
  );
  const points = [planePoint(lattice, median)];
  for (const { vertices, region } of [inner, outer]) {
    vertices.forEach((vertex, i) => {
      const [x, y] = region.vertices[i];
      // The ray leaves a region at the reciprocal of the vertex's distance, and an empty one at once.
      const [[a, b], [c, d]] = gauges.map((gauge): Ratio => gauge?.exactlyNear(vertex, x, y) ?? [1n, 0n]);
      if (c === 0n) return;
      points.push(
        planePoint(
          lattice,
          scaledAbout(median, vertex, [(whole - share) * b * c + share * d * a, whole * a * c]),
        ),
      );
    });
  }
  return points;
}

/** Halfspaces that bound a polygon, a segment or a point. */
function sidesOf(corners: readonly Integers[]): Integers[] {
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const edges = corners.map((corner, i) => cofactors([corners[(i + 1) % corners.length], corner]));
  if (corners.length > 2) return edges;
  const across = ([a, b]: Integers, [x, y, w]: Integers): Integers => [a * w, b * w, -(a * x + b * y)];
  if (corners.length === 1)
    return [
      [1n, 0n],
      [0n, 1n],
    ].flatMap((axis) => [across(axis, first), across(negated(axis), first)]);
  const along = [0, 1].map((c) => last[c] * first[2] - first[c] * last[2]);
  return [...edges, across(along, last), across(negated(along), first)];
}
