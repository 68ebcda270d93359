// Approximate depths of many points. Each is the weight of a halfspace that holds the point, so none is too low. The
// bounds come from the columns, then from shared directions, and then from a search for each point.
import { seededRandom } from "../../core/random.js";
import { picked, type Points, type Sample, sizeOf } from "../../core/sample.js";
import { DEPTHS_SECONDS, extentOf } from "../estimates.js";
import type { Controls } from "../job.js";
import { mergeIfRepeated } from "../sample/merge.js";
import { Cloud } from "./cloud.js";
import { boundByColumns, boundByLines } from "./lines.js";
import { DirectionSearch, leastWeight } from "./search.js";

/** The multiplications that a job spends on refining, shared among its points. */
const WORK = 4e9;
/** Each point may take this many passes over the sample however many points there are, and at most this many descents. */
const LEAST_PASSES = 6;
const STARTS = 16;
/** Up to this dimension, lines that all the points share come close enough to stand alone on a large table. */
const FEW_DIMENSIONS = 4;
/** The number of shared lines for each degree of freedom of a direction, and in all. */
const LINES_PER_FREEDOM = 250;
const MOST_LINES = 1000;

/** No less than the depth of each query, or with none of each row of the sample. The work limit does not apply. */
export function approximateDepths(
  sample: Sample,
  queries: Points | undefined,
  controls: Controls,
): Float64Array {
  const seconds = DEPTHS_SECONDS.searched(extentOf(sample), sizeOf(queries ?? sample));
  const search = (): Float64Array => searchDepths(sample, queries, controls);
  return controls.meter.isJudged ? search() : controls.meter.judged(seconds, undefined, search);
}

function searchDepths(sample: Sample, queries: Points | undefined, { seed, meter }: Controls): Float64Array {
  const merged = mergeIfRepeated(sample, queries);
  const rows = merged.pointOfRow?.subarray(queries ? sample.columns[0].length : 0);
  const wanted = rows && Int32Array.from(new Set(rows));
  const points = wanted ? { columns: merged.columns.map((column) => picked(column, wanted)) } : merged;
  const ownWeights = merged.weights && wanted ? picked(merged.weights, wanted) : merged.weights;
  const cloud = new Cloud({
    columns: merged.columns.map((column) => column.subarray(0, merged.size)),
    weights: merged.weights?.subarray(0, merged.size) ?? null,
  });
  const { size, dimension: d } = cloud;

  const placed = queries ? cloud.place(points) : cloud;
  const bounds = new Float64Array(placed.errors.length).fill(cloud.total);
  if (queries) cloud.offFlat(points).forEach((isOff, i) => isOff && (bounds[i] = 0));
  boundByColumns(cloud, points, bounds);
  const random = seededRandom(seed);
  const lines =
    d < 2 || d > 2 * FEW_DIMENSIONS ? 0 : Math.min(LINES_PER_FREEDOM * (d - 1), MOST_LINES, bounds.length);
  meter.step(0, 0.1, () => boundByLines(cloud, placed, bounds, lines, random, meter));

  // Points that reach the least possible depth, their own weight, leave their share of the work to the others.
  const search = new DirectionSearch(cloud, random);
  const pass = size * (d + 2);
  const isRefined = d > FEW_DIMENSIONS || (d > 0 && LEAST_PASSES * pass * bounds.length < 2 * WORK);
  for (let i = 0; isRefined && i < bounds.length; i++) {
    const ownWeight = ownWeights ? ownWeights[i] : 1;
    if (bounds[i] <= ownWeight) continue;
    const work = Math.max((WORK - search.work) / (bounds.length - i), LEAST_PASSES * pass);
    const findings = search.run(cloud.spotAt(placed, i), {
      ownWeight,
      starts: STARTS,
      work,
      deadline: Infinity,
    });
    bounds[i] = Math.min(bounds[i], leastWeight(findings));
    meter.reach(0.1 + (0.9 * i) / bounds.length);
  }

  if (!rows || !wanted) return bounds;
  const byPoint = new Float64Array(merged.columns[0].length);
  wanted.forEach((point, i) => (byPoint[point] = bounds[i]));
  return picked(byPoint, rows);
}
