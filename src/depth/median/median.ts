// The greatest depth of a sample and its region, by either strategy of the implicit solver.
import type { Effort } from "../../implicit/program.js";
import { solveImplicit } from "../../implicit/solve.js";
import { closedFormOf } from "../closed-forms.js";
import { medianEstimate } from "../estimates.js";
import type { Job } from "../job.js";
import { RegionProgram } from "../region/program.js";
import { withinLimit } from "../work-limit.js";
import type { Deepest } from "./result.js";
import { deepestOnLine } from "./line-of-ties.js";
import { type Pilot, pilotOf, pilotSize } from "./pilot.js";
import { MedianProgram } from "./program.js";
import { RecursiveProgram } from "./recursive.js";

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

  if (strategy === "incremental") {
    const count = pilotSize(job);
    const pilot = count > 0 ? pilotOf(job, count, solveIncrementally) : undefined;
    const onLine = pilot && deepestOnLine(job, pilot, (part) => solveIncrementally(part, pilot));
    return onLine ?? solveIncrementally(job, pilot, onLevel);
  }
  const onRound = reporter(job);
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

function solveIncrementally(job: Job, pilot?: Pilot, onLevel?: (level: number) => void): Deepest {
  const program = new MedianProgram(job, pilot, onLevel);
  job.controls.meter.effort = solveImplicit(program, { onRound: reporter(job) }).effort;
  const { level, certificate } = program.optimum;
  return { frame: job.frame, level, certificate, polytope: program.polytope.exactly() };
}

function reporter({ controls: { meter } }: Job): (effort: Effort) => void {
  return (effort) => {
    meter.effort = effort;
    meter.pulse();
  };
}
