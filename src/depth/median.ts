import type { Polytope } from "../core/polytope.js";
import type { Effort } from "../implicit/program.js";
import { solveImplicit } from "../implicit/solve.js";
import { closedFormOf } from "./closed-forms.js";
import type { Bound } from "./constraint.js";
import { startingParts } from "./cutter.js";
import type { Job } from "./job.js";
import { medianSeconds, refuseIfTooLarge } from "./limits.js";
import { MedianProgram, type MedianSolution, SummitProgram } from "./median-program.js";
import { RegionProgram } from "./region-program.js";

/** The greatest depth, its region in working coordinates, and the proof that no point is deeper. */
export interface Deepest {
  readonly level: number;
  /** None if all the points are equal. */
  readonly polytope: Polytope | undefined;
  readonly certificate: readonly Bound[];
}

/** `onSolution` sees each explicit optimum on the way, whose level is an upper bound. */
export function findDeepest(job: Job, onSolution?: (solution: MedianSolution) => void): Deepest {
  const { strategy, seed, meter, workLimit } = job.controls;
  if (job.dimension === 0) return { level: job.total, polytope: undefined, certificate: [] };
  refuseIfTooLarge("median", job, medianSeconds(job), workLimit);
  const closed = closedFormOf(job);
  if (closed) {
    const level = closed.greatestDepth;
    return { level, polytope: closed.region(level), certificate: closed.bounds(level + 1) };
  }

  const onRound = (effort: Effort): void => {
    meter.effort = effort;
    meter.pulse();
  };
  if (strategy === "incremental") {
    const program = new MedianProgram(job, onSolution);
    const { solution, effort } = solveImplicit(program, { onRound });
    meter.effort = effort;
    return { ...solution, polytope: program.enclosureOf(solution).polytope };
  }

  // The recursion finds the deepest level and one point of it. Its region is then that of a known level.
  const { solution, effort } = solveImplicit(new SummitProgram(job, onSolution), { strategy, seed, onRound });
  const { level } = solution;
  const program = new RegionProgram(job, startingParts(job, { floor: level, ceiling: level }), level);
  const more = solveImplicit(program).effort;
  meter.effort = {
    rounds: effort.rounds + more.rounds,
    cells: effort.cells + more.cells,
    decisions: effort.decisions + more.decisions,
  };
  return { ...solution, polytope: program.enclosure.polytope };
}
