import type { Polytope } from "../../core/exact/polytope.js";
import type { Effort } from "../../implicit/program.js";
import { solveImplicit } from "../../implicit/solve.js";
import { closedFormOf } from "../closed-forms.js";
import type { Bound } from "../program/constraint.js";
import { startingParts } from "../program/partition.js";
import type { Frame } from "../sample/frame.js";
import type { Job } from "../job.js";
import { medianEstimate } from "../estimates.js";
import { withinLimit } from "../work-limit.js";
import { type Asides, MedianProgram, SummitProgram } from "./program.js";
import { RegionProgram } from "../region/program.js";

/** The greatest depth, its region in working coordinates, and the proof that no point is deeper. */
export interface Deepest {
  readonly frame: Frame;
  readonly level: number;
  /** None if all the points are equal. */
  readonly polytope: Polytope | undefined;
  readonly certificate: readonly Bound[];
}

export function findDeepest(job: Job, asides: Asides = {}): Deepest {
  return withinLimit(job, medianEstimate(job), () => solveDeepest(job, asides));
}

function solveDeepest(job: Job, asides: Asides): Deepest {
  const { strategy, seed, meter } = job.controls;
  const { frame } = job;
  if (job.dimension === 0) return { frame, level: job.total, polytope: undefined, certificate: [] };
  const closed = closedFormOf(job);
  if (closed) {
    const level = closed.greatestDepth;
    return { frame, level, polytope: closed.region(level), certificate: closed.bounds(level + 1) };
  }

  const onRound = (effort: Effort): void => {
    meter.effort = effort;
    meter.pulse();
  };
  if (strategy === "incremental") {
    const program = new MedianProgram(job, asides);
    const { solution, effort } = solveImplicit(program, { onRound });
    meter.effort = effort;
    return { ...solution, frame, polytope: program.enclosureOf(solution).polytope };
  }

  // The recursion finds the deepest level and one point of it. Its region is then that of a known level.
  const { solution, effort } = solveImplicit(new SummitProgram(job, asides), { strategy, seed, onRound });
  const { level } = solution;
  const program = new RegionProgram(job, startingParts(job, { floor: level, ceiling: level }), level);
  const more = solveImplicit(program).effort;
  meter.effort = {
    rounds: effort.rounds + more.rounds,
    cells: effort.cells + more.cells,
    decisions: effort.decisions + more.decisions,
  };
  return { ...solution, frame, polytope: program.enclosure.polytope };
}
