// The regions of some levels.
import type { Polytope } from "../../core/exact/polytope.js";
import { solveImplicit } from "../../implicit/solve.js";
import { closedFormOf } from "../closed-forms.js";
import { regionsEstimate } from "../estimates.js";
import type { Job } from "../job.js";
import type { OuterPolytope } from "../program/outer-polytope.js";
import { RegionProgram } from "./program.js";
import { type ExactRegion, type Region, regionOf } from "./region.js";

/** Distinct levels, ascending, of which each may start from the region before. */
export interface LevelsTask {
  readonly kind: "levels";
  readonly levels: readonly number[];
}

/** The region of each level, in the order given. */
export function regionsAt(job: Job, levels: readonly number[]): Region[] {
  const distinct = [...new Set(levels)].sort((a, b) => a - b);

  // With enough levels, each thread takes bands of them. With few, the threads share the cells of each.
  const count =
    job.threads > 1 && distinct.length >= job.threads ? Math.min(distinct.length, 8 * job.threads) : 1;
  const edge = (band: number): number => Math.round((band * distinct.length) / count);
  const tasks = Array.from({ length: count }, (_, band) => ({
    kind: "levels" as const,
    levels: distinct.slice(edge(band), edge(band + 1)),
  }));
  const worker = count > 1 ? job.alone() : job;
  const regions = job
    .perform(tasks, (task) => plainRegionsOfBand(worker, task), regionsEstimate(job, distinct).seconds)
    .flat();
  const byLevel = new Map(regions.map((region) => [region.depth, region]));
  return levels.map((level) => byLevel.get(level) as Region);
}

export function regionsOfBand(job: Job, { levels }: Pick<LevelsTask, "levels">): ExactRegion[] {
  return Array.from(polytopesOf(job, levels), (polytope, i) => regionOf(job.frame, levels[i], polytope));
}

export function plainRegionsOfBand(job: Job, { levels }: LevelsTask): Region[] {
  return Array.from(
    polytopesOf(job, levels),
    (polytope, i) => regionOf(job.frame, levels[i], polytope).region,
  );
}

/** Each level's polytope, or none if it is empty or the rows are all equal. Each may be cut down to make the next. */
function* polytopesOf(job: Job, levels: readonly number[]): Generator<Polytope | undefined> {
  const possible = job.dimension === 0 ? [] : levels.filter((level) => level <= job.total);
  const closed = closedFormOf(job);
  let done = 0;
  if (closed) for (; done < possible.length; done++) yield closed.region(possible[done]);
  else {
    let outer: OuterPolytope | undefined;
    for (const level of possible) {
      // The corners of a level that is only a point or two away are nearly right already.
      const near = done > 0 && level - possible[done - 1] <= (2 * job.total) / job.size ? outer : undefined;
      const program = new RegionProgram(job, level, near);
      job.controls.meter.step(done / possible.length, ++done / possible.length, () => solveImplicit(program));
      outer = program.polytope;
      yield outer.exactly();
      if (outer.corners.length === 0) break;
    }
  }
  for (; done < levels.length; done++) yield undefined;
}
