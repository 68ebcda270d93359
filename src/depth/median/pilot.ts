// A large planar sample's pilot: rows spread evenly through its weight. Its median tells the search of the whole sample where to start.
// A misleading pilot costs only time.
import { spreadPlace } from "../../arrangement/arrangement.js";
import { ladderAlong } from "../../arrangement/ladder.js";
import { planeOf } from "../../arrangement/plane.js";
import type { Integers } from "../../core/exact/integers.js";
import type { Polytope } from "../../core/exact/polytope.js";
import { bisect } from "../../core/numeric/order-statistics.js";
import { Job } from "../job.js";
import { type Bound, type Constraint, LadderConstraint } from "../program/constraint.js";
import { Meter } from "../progress.js";
import { partOf } from "../sample/frame.js";
import type { Deepest } from "./result.js";

/** From this many points, a pilot of one in so many spares more rounds than it costs. */
const LEAST_PILOTED = 100_000;
const ONE_IN = 64;

/** A level of the whole sample is within this many times its weight, over the root of the pilot's size, of the pilot's. That is six standard errors. */
const DOUBT = 3;

/** What a pilot's median says of the whole sample's. The planes are in the frame of both. */
export interface Pilot {
  readonly job: Job;
  readonly polytope: Polytope;
  /** The likely greatest depth of the whole sample, and how far a weight that the pilot foretells may be off. */
  readonly level: number;
  readonly doubt: number;
  /** The planes that bound the pilot's region, and the level after it. */
  readonly planes: readonly Integers[];
}

/** The rows that a sample's pilot should have; zero if it needs none. Above the plane the first rounds are too small a part of the job. */
export function pilotSize({ size, dimension }: Job): number {
  return dimension === 2 && size >= LEAST_PILOTED ? Math.floor(size / ONE_IN) : 0;
}

export function pilotOf(
  { frame, size, total, controls }: Job,
  count: number,
  solve: (job: Job) => Deepest,
): Pilot {
  const upTo = new Float64Array(size);
  for (let point = 0, sum = 0; point < size; point++) upTo[point] = sum += frame.weights[point];
  const weights = new Map(frame.landmarks.map((point) => [point, 1]));
  for (let k = 0; k < count; k++) {
    const point = bisect(upTo, spreadPlace(k, count, total));
    weights.set(point, (weights.get(point) ?? 0) + 1);
  }
  const meter = new Meter(() => controls.meter.pulse());
  const part = partOf(frame, Int32Array.from(weights.keys()), Float64Array.from(weights.values()));
  const job = new Job(part, { ...controls, meter, crew: undefined });
  const { level, polytope, certificate } = solve(job);
  const bounds = new Set([
    ...certificate,
    ...polytope!.corners.flatMap((corner) => corner.planes as Bound[]),
  ]);
  return {
    job,
    polytope: polytope!,
    level: (level * total) / job.total,
    doubt: (DOUBT * total) / Math.sqrt(count),
    planes: Array.from(bounds, (bound) => bound.plane.exact),
  };
}

/** A region with many sides is no better placed by more than this many. */
const MOST_PLANES = 12;

/** The constraints of the whole sample in the directions of its pilot's. */
export function pilotedConstraints({ arrangement }: Job, { planes, level, doubt }: Pilot): Constraint[] {
  return planes.slice(0, MOST_PLANES).map((exact) => {
    const ladder = ladderAlong(
      arrangement,
      planeOf(arrangement, exact),
      level,
      level - doubt / 2,
      level + doubt / 2,
    );
    return new LadderConstraint(arrangement, ladder);
  });
}
