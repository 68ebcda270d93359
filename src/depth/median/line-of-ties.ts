// The median of a large planar sample, where it lies on a line that holds many rows. A halfplane whose edge crosses the line near the
// median has all the far rows of the line at one end, or none. So those are merged into one heavy point at each end, and are never
// listed again.
import type { Arrangement } from "../../arrangement/arrangement.js";
import { measureHeights } from "../../arrangement/heights.js";
import { passingThrough, type Plane, planeOf } from "../../arrangement/plane.js";
import { exactDifference, exactDot, type Integers, lowestTerms, negated } from "../../core/exact/integers.js";
import { exactMeet } from "../../core/exact/vertex.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import { picked } from "../../core/sample.js";
import { Job } from "../job.js";
import { type Bound, boundFrom } from "../program/constraint.js";
import { regionOf } from "../region/region.js";
import { partOf } from "../sample/frame.js";
import { haveNoCommonPoint } from "./certificate.js";
import type { Deepest } from "./result.js";
import type { Pilot } from "./pilot.js";

/** A line with less than this share of the pilot's points slows no search by much. */
const LEAST_TIED = 1 / 50;

/** How a sample lies to a line. */
interface Sides {
  readonly on: Int32Array;
  readonly off: Int32Array;
  /** The weight strictly on each side. */
  readonly above: number;
  readonly below: number;
}

/** Nothing if the pilot's median is on no such line, or the whole sample's turns out not to be on that stretch of it. */
export function deepestOnLine(job: Job, pilot: Pilot, solve: (job: Job) => Deepest): Deepest | undefined {
  const line = lineOf(pilot);
  if (!line) return undefined;
  const { arrangement, frame } = job;
  const sides = sidesOf(arrangement, planeOf(arrangement, line));
  const beside = Math.max(sides.above, sides.below);
  const { points, weights, ends } = merged(job, pilot, sides);
  if (ends[0] === ends[1]) return undefined;
  const part = new Job(partOf(frame, points, weights), job.controls);
  const { level, polytope, certificate } = solve(part);

  // No point off the line is deeper than the weight beside it. Between the ends the depths are the whole sample's, and are quasiconcave.
  const [a, b] = ends.map((point) => arrangement.exact(point));
  const isBetween = [
    [a, b],
    [b, a],
  ].every(([end, other]) => {
    const beyond = boundFrom(part.arrangement, passingThrough(exactDifference(end, other), end), 0);
    return polytope!.corners.every(({ vertex }) => vertex.side(beyond) < 0);
  });
  if (level <= beside || !isBetween) return undefined;

  // A bound holds for the whole sample if it crosses the line between the ends. One that does not can only keep points on the line.
  const crossing = certificate.filter(
    ({ plane }) => exactDot(plane.exact, a) * exactDot(plane.exact, b) < 0n,
  );
  const along = [
    boundFrom(part.arrangement, line, sides.above),
    boundFrom(part.arrangement, negated(line), sides.below),
  ];
  const proof = [crossing, ...along.map((bound) => [...crossing, bound])].find(
    (bounds) => bounds.length <= 3 && haveNoCommonPoint(bounds),
  );
  return proof && { frame: part.frame, level, polytope, certificate: proof };
}

/** Of the lines that hold the pilot's deepest region, the one with the most of its points. */
function lineOf({ job, polytope, planes }: Pilot): Integers | undefined {
  const { arrangement } = job;
  const vertices = polytope.corners.map((corner) =>
    exactMeet((corner.planes as Bound[]).map((bound) => bound.plane.exact)),
  );
  const lines = [...planes, ...job.tiedNormals.normals]
    .map((normal) => lowestTerms(passingThrough(normal, vertices[0])))
    .filter((line) => vertices.every((vertex) => exactDot(line, vertex) === 0n));
  const counts = lines.map((line) => sidesOf(arrangement, planeOf(arrangement, line)).on.length);
  const most = Math.max(...counts);
  return most >= LEAST_TIED * job.size ? lines[counts.indexOf(most)] : undefined;
}

function sidesOf(arrangement: Arrangement, line: Plane): Sides {
  const { size, weights, everyone } = arrangement;
  const heights = new Float64Array(size);
  measureHeights(arrangement, line, everyone, heights);
  const points = new Int32Array(size);
  let [on, off, above, below] = [0, size, 0, 0];
  for (let point = size - 1; point >= 0; point--) {
    points[heights[point] === 0 ? on++ : --off] = point;
    above += +(heights[point] > 0) * weights[point];
    below += +(heights[point] < 0) * weights[point];
  }
  return { on: points.subarray(0, on), off: points.subarray(on), above, below };
}

/** The sample with the line's points merged into its two `ends`, beyond the stretch in which the pilot puts the median. */
function merged(
  { frame }: Job,
  pilot: Pilot,
  { on, off }: Sides,
): { points: Int32Array; weights: Float64Array; ends: number[] } {
  const column = Math.max(
    0,
    frame.columns.findIndex((values) => on.some((point) => values[point] !== values[on[0]])),
  );
  const [values, tied] = [picked(frame.columns[column], on), picked(frame.weights, on)];
  const weightUnder = (value: number): number => {
    let weight = 0;
    for (let i = 0; i < on.length; i++) weight += +(values[i] < value) * tied[i];
    return weight;
  };
  const likely = regionOf(pilot.job.frame, 1, pilot.polytope).region.vertices.map((vertex) => vertex[column]);
  const low = weightedQuantile(values, tied, Math.max(1, weightUnder(Math.min(...likely)) - pilot.doubt));
  const high = weightedQuantile(values, tied, weightUnder(Math.max(...likely)) + pilot.doubt);
  const ends = [low, high].map((value) => on[values.indexOf(value)]);
  const between = on.filter((_, i) => low < values[i] && values[i] < high);
  const points = new Int32Array(2 + between.length + off.length);
  points.set(ends);
  points.set(between, 2);
  points.set(off, 2 + between.length);
  const weights = picked(frame.weights, points).fill(0, 0, 2);
  for (let i = 0; i < on.length; i++)
    if (values[i] <= low || values[i] >= high) weights[+(values[i] > low)] += tied[i];
  return { points, weights, ends };
}
