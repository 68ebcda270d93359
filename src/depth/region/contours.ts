import type { Polytope } from "../../core/exact/polytope.js";
import { solveImplicit } from "../../implicit/solve.js";
import { closedFormOf } from "../closed-forms.js";
import { Cutter, startingParts } from "../program/partition.js";
import type { Job } from "../job.js";
import { type CellPart, isDivisible, ladderPart, type Levels, type Part } from "../program/parts.js";
import { RegionProgram } from "./program.js";
import { type ExactRegion, type Region, regionOf } from "./region.js";
import { frontierList } from "./schedule.js";

/** Levels that lie within this many points of each other use the same cells. */
const SHORT_RUN = 16;

/** Distinct levels, ascending, whose regions share their cells. */
export interface LevelsTask {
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
    levels: distinct.slice(edge(band), edge(band + 1)),
  }));
  const worker = count > 1 ? job.alone() : job;
  const regions = job.perform(tasks, (task) => plainRegionsOfBand(worker, task)).flat();
  const byLevel = new Map(regions.map((region) => [region.depth, region]));
  return levels.map((level) => byLevel.get(level) as Region);
}

export function regionsOfBand(job: Job, { levels }: LevelsTask): ExactRegion[] {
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
  else if (possible.length > 0) {
    let polytope: Polytope | undefined;
    const step = job.total / job.size;
    for (const parts of partsOfLevels(job, startingParts(job, levelsOf(possible)), possible)) {
      const level = possible[done];
      const near = done > 0 && level - possible[done - 1] <= 2 * step ? polytope : undefined;
      // A region satisfies the ladders that its own level relies on, so the next need not take those again.
      const needed = near
        ? parts.filter((part) => !("found" in part && part.floor <= possible[done - 1]))
        : parts;
      const program = new RegionProgram(job, needed, level, near);
      job.controls.meter.step(done / possible.length, ++done / possible.length, () => solveImplicit(program));
      yield (polytope = program.enclosure.polytope);
      if (polytope.isEmpty) break;
    }
  }
  for (; done < levels.length; done++) yield undefined;
}

function levelsOf(run: readonly number[]): Levels {
  return { floor: run[0], ceiling: run[run.length - 1] };
}

/** The parts for each of a run of levels. Those that serve the whole run are fitted to it, then handed to its halves. */
function* partsOfLevels(
  job: Job,
  parts: readonly Part[],
  run: readonly number[],
): Generator<readonly Part[]> {
  if (run.length === 1) return yield parts;
  const fitted = fitParts(job, parts, levelsOf(run));
  const isShort = run[run.length - 1] - run[0] <= (SHORT_RUN * job.total) / job.size;
  if (isShort) return yield* run.map(() => fitted);
  yield* partsOfLevels(job, fitted, run.slice(0, run.length >> 1));
  yield* partsOfLevels(job, fitted, run.slice(run.length >> 1));
}

/** Cuts cells for as long as their lists are much longer than the run. */
function fitParts(job: Job, parts: readonly Part[], run: Levels): Part[] {
  const cutter = new Cutter(job);
  const cells = parts.flatMap((part) => ("cell" in part ? cutter.restrict(part, run) : []));
  const done: CellPart[] = [];
  // A cut that serves many levels is worth making sooner, in the plane, where cells multiply slowly.
  const longest =
    frontierList(job) / (job.dimension === 2 && run.ceiling - run.floor >= SHORT_RUN / 2 ? 2 : 1);
  let room = 1e6 + 8 * job.size - cells.reduce((sum, { cell }) => sum + cell.list.length, 0);
  for (const part of cells) {
    const isLong = part.crossing > 3 * (run.ceiling - run.floor) && part.cell.list.length > longest;
    if (!isLong || room < 0 || !isDivisible(part)) done.push(part);
    else {
      const halves = cutter.halve(part, run);
      room -= halves.reduce((sum, { cell }) => sum + cell.list.length, -part.cell.list.length);
      cells.push(...halves);
    }
  }
  return [...parts.filter((part) => !("cell" in part)), ladderPart([...cutter.reliedOn], run.floor), ...done];
}
