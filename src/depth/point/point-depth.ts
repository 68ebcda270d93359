// The depth of one point: the least weight at or above any plane through it.
import { walksForDepth } from "../../arrangement/costs.js";
import { Search } from "../../arrangement/search.js";
import { leastByWalking } from "../../arrangement/walk/walk.js";
import { firstIntegers } from "../../core/buffers.js";
import type { Job } from "../job.js";
import { orthants } from "../sample/directions.js";

/** The lesser of a point's depth and a bound. The search is made in `arrangement`, which may have a pulse of its own. At a point that `isTied`, halving is known to stall. */
export function pointDepth(
  job: Job,
  point: number,
  bound: number,
  { arrangement = job.arrangement, isTied = false } = {},
): number {
  const { size, dimension, frame } = job;
  const own = point < size ? frame.weights[point] : 0;
  // A corner of a simplex can be cut off alone.
  if (bound <= own || (own > 0 && size === dimension + 1)) return Math.min(bound, own);
  if (walksForDepth(size, dimension)) {
    const others = firstIntegers(size).filter((other) => other !== point);
    return own + leastByWalking(job.points, others, point, bound - own, arrangement.pulse);
  }
  const search = new Search(arrangement, bound);
  for (const cell of orthants(
    arrangement,
    isTied ? job.tiedNormals.normals : job.normals,
    arrangement.exact(point),
  )) {
    arrangement.pulse();
    search.search(cell);
    if (search.limit === own) break;
  }
  return search.limit;
}
