import type { Polytope } from "../core/polytope.js";
import { solveImplicit } from "../implicit/solve.js";
import type { Job } from "./job.js";
import { refuseIfTooLarge, regionSeconds } from "./limits.js";
import { Line } from "./line.js";
import { type CellPart, Cutter, isDivisible, type Levels } from "./parts.js";
import { ladderPart, type Part, RegionProgram, startingParts } from "./program.js";
import { type ExactRegion, type Region, regionOf } from "./region.js";
import { T } from "./tune.js";

/** Distinct levels, ascending, whose regions share their cells. */
export interface LevelsTask {
  readonly levels: readonly number[];
}

/** The region of each level, in the order given. */
export function regionsAt(job: Job, levels: readonly number[]): Region[] {
  const distinct = [...new Set(levels)].sort((a, b) => a - b);
  const reachable = distinct.filter((level) => level <= job.total).length;
  refuseIfTooLarge("regions", job, regionSeconds(job) * reachable, job.controls.workLimit);

  // With enough levels, each thread takes bands of them. With few, the threads share the cells of each.
  const count =
    job.threads > 1 && distinct.length >= job.threads ? Math.min(distinct.length, 8 * job.threads) : 1;
  const edge = (band: number): number => Math.round((band * distinct.length) / count);
  const tasks = Array.from({ length: count }, (_, band) => ({
    levels: distinct.slice(edge(band), edge(band + 1)),
  }));
  const worker = count > 1 ? job.alone() : job;
  const regions = job
    .perform(tasks, (task) => regionsOfBand(worker, task).map(({ region }) => region))
    .flat();
  const byLevel = new Map(regions.map((region) => [region.depth, region]));
  return levels.map((level) => byLevel.get(level) as Region);
}

export function regionsOfBand(job: Job, { levels }: LevelsTask): ExactRegion[] {
  const { frame, points, total, dimension, controls } = job;
  const possible = levels.filter((level) => level <= total);
  const regions: ExactRegion[] = [];
  const add = (level: number, polytope: Polytope | undefined): void =>
    void regions.push(regionOf(frame, level, polytope));

  /** Parts that serve a run of levels are cut until their lists are not much longer than the run, then handed to its halves. */
  function descend(parts: readonly Part[], from: number, to: number): void {
    if (regions.at(-1)?.region.dimension === -1) return;
    const run = { floor: possible[from], ceiling: possible[to - 1] };
    const fitted = possible.length > 1 ? fitParts(job, parts, run) : parts;
    if (to - from > T.band) {
      const middle = (from + to) >> 1;
      descend(fitted, from, middle);
      return descend(fitted, middle, to);
    }
    for (let i = from; i < to; i++) {
      const program = new RegionProgram(job, fitted, possible[i]);
      const solved = controls.meter.step(i / possible.length, (i + 1) / possible.length, () =>
        solveImplicit(program),
      );
      add(possible[i], solved.solution.enclosure.polytope);
    }
  }

  if (dimension === 1) {
    const line = new Line(frame, points);
    for (const level of possible) add(level, line.region(level));
  } else if (dimension > 1 && possible.length > 0) {
    descend(
      startingParts(job, { floor: possible[0], ceiling: possible[possible.length - 1] }),
      0,
      possible.length,
    );
  }
  for (const level of levels.slice(regions.length)) add(level, undefined);
  return regions;
}

function fitParts({ points, size }: Job, parts: readonly Part[], run: Levels): Part[] {
  const cutter = new Cutter(points);
  const cells = parts.flatMap((part) => ("cell" in part ? cutter.restrict(part, run) : []));
  const done: CellPart[] = [];
  let room = 16 * size - cells.reduce((sum, { cell }) => sum + cell.list.length, 0);
  for (const part of cells) {
    const isLong = part.crossing > 3 * (run.ceiling - run.floor) && part.cell.list.length > T.front;
    if (!isLong || room < 0 || !isDivisible(part)) done.push(part);
    else {
      const halves = cutter.halve(part, run);
      room -= halves.reduce((sum, { cell }) => sum + cell.list.length, -part.cell.list.length);
      cells.push(...halves);
    }
  }
  return [...parts.filter((part) => !("cell" in part)), ladderPart(cutter.found), ...done];
}
