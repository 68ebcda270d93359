// The greatest depth of a sample and its region, by either strategy of the implicit solver.
import type { Polytope } from "../../core/exact/polytope.js";
import type { Effort } from "../../implicit/program.js";
import { solveImplicit } from "../../implicit/solve.js";
import { closedFormOf } from "../closed-forms.js";
import { medianEstimate } from "../estimates.js";
import type { Job } from "../job.js";
import type { Bound } from "../program/constraint.js";
import { RegionProgram } from "../region/program.js";
import type { Frame } from "../sample/frame.js";
import { withinLimit } from "../work-limit.js";
import { MedianProgram } from "./program.js";
import { RecursiveProgram } from "./recursive.js";

/** The greatest depth, its region in the frame's coordinates, and the proof that no point is deeper. */
export interface Deepest {
  readonly frame: Frame;
  readonly level: number;
  /** None if all the points are equal. */
  readonly polytope: Polytope | undefined;
  readonly certificate: readonly Bound[];
}

/** `onLevel` hears upper bounds on the greatest depth, as they fall. */
export function findDeepest(job: Job, onLevel?: (level: number) => void): Deepest {
  return withinLimit(job, medianEstimate(job), () => solveDeepest(job, onLevel));
}

function solveDeepest(job: Job, onLevel: ((level: number) => void) | undefined): Deepest {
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
    const program = new MedianProgram(job, onLevel);
    meter.effort = solveImplicit(program, { onRound }).effort;
    const { level, certificate } = program.optimum;
    return { frame, level, certificate, polytope: program.polytope.exactly() };
  }

  // The recursion finds the deepest level and one point of it. Its region is then that of a known level.
  const { solution, effort } = solveImplicit(new RecursiveProgram(job, onLevel), { strategy, seed, onRound });
  const { level, certificate } = solution;
  const program = new RegionProgram(job, level);
  const more = solveImplicit(program).effort;
  meter.effort = {
    rounds: effort.rounds + more.rounds,
    cells: effort.cells + more.cells,
    decisions: effort.decisions + more.decisions,
  };
  return { frame, level, certificate, polytope: program.polytope.exactly() };
}
