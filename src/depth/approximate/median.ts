// The approximate median: a search for a deep point (climb.ts), and then a proof of how deep it is (proof.ts).
import { columnMedians } from "../../core/numeric/order-statistics.js";
import { seededRandom } from "../../core/random.js";
import type { Sample } from "../../core/sample.js";
import { type Controls, Job } from "../job.js";
import { findDeepest } from "../median/median.js";
import { mergeIfRepeated } from "../sample/merge.js";
import { regionOf } from "../region/region.js";
import { type Headway, secondsUntil, setupSeconds } from "./attempt.js";
import { Climb } from "./climb.js";
import { Cloud } from "./cloud.js";
import { type Bracket, isProvable, proveDepth } from "./proof.js";

/** A deep point, no less than its depth, and proven bounds on the greatest depth. */
export interface Estimate {
  point: number[];
  depth: number;
  bounds: Bracket;
}

/** With no deadline: the multiplications for the search, and the nominal seconds for the lower bound. */
const SEARCH_WORK = 2e9;
const PROOF_SECONDS = 0.5;

/** The best point that a search finds by the deadline, or with a fixed amount of work if that is Infinity. */
export function approximateMedian(
  rows: Sample,
  controls: Controls,
  deadline: number,
  headway: Headway = {},
): Estimate {
  if (deadline === Infinity && rows.columns.length <= 2) return planarEstimate(rows, controls);
  const sample = mergeIfRepeated(rows);
  const cloud = new Cloud(sample);
  const medians = columnMedians(sample);
  const heaviest = cloud.weights.reduce((most, weight, i, all) => (weight > all[most] ? i : most), 0);
  const centerpoint = Math.ceil(cloud.total / ((headway.dimension ?? mostDimensions(sample)) + 1));
  const lower = Math.max(centerpoint, cloud.weights[heaviest]);
  const upper = Math.min(headway.upper ?? Infinity, leastColumnDepth(cloud, medians));

  const isTimed = deadline < Infinity;
  const proofSeconds = (): number => (isTimed ? secondsUntil(deadline) : PROOF_SECONDS);
  const canProve = (seconds: number): boolean =>
    isProvable(cloud, seconds) && (!isTimed || 2 * setupSeconds(sample) < seconds);
  const stop = isTimed && canProve(proofSeconds() / 2) ? deadline - 1000 * (proofSeconds() / 2) : deadline;
  const climb = new Climb(cloud, { lower, upper }, seededRandom(controls.seed), controls.meter);
  const starts = [medians, cloud.pointAt(new Float64Array(cloud.dimension))];
  if (cloud.weights[heaviest] > 1) starts.unshift(sample.columns.map((column) => column[heaviest]));
  const { point, depth } = climb.run(starts, isTimed ? Infinity : SEARCH_WORK, stop);

  const seconds = proofSeconds();
  const known = { lower, upper: Math.min(depth, climb.upper) };
  const isWorthProving = lower < known.upper && canProve(seconds);
  const proved = isWorthProving ? proveDepth(sample, point, known, controls, seconds, deadline) : known;
  return { point, depth: proved.upper, bounds: { lower: proved.lower, upper: climb.upper } };
}

/** In the plane the engine is quicker than any search. */
function planarEstimate(sample: Sample, controls: Controls): Estimate {
  const job = Job.of(sample, { ...controls, workLimit: Infinity });
  const { level, polytope } = findDeepest(job);
  const point = regionOf(job.frame, level, polytope).region.centroid as number[];
  return { point, depth: level, bounds: { lower: level, upper: level } };
}

/** No less than the dimension that the rows span. */
function mostDimensions({ columns }: Sample): number {
  const varying = columns.filter((column) => column.some((value) => value !== column[0]));
  return Math.min(varying.length, columns[0].length - 1);
}

/** No point is deeper than the median of any one column is in that column. */
function leastColumnDepth({ sample, weights }: Cloud, medians: readonly number[]): number {
  return sample.columns.reduce((least, column, c) => {
    let [below, above] = [0, 0];
    for (let i = 0; i < column.length; i++) {
      below += +(column[i] <= medians[c]) * weights[i];
      above += +(column[i] >= medians[c]) * weights[i];
    }
    return Math.min(least, below, above);
  }, Infinity);
}
