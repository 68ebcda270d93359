// The LP-type algorithm with a numeric basis step. It samples the objectives. Every step keeps all the
// constraints, since an objective may be neither defined nor quasiconvex outside them.
import { insignificant } from "../ellipsoid/search.js";
import { solveLpType } from "./solve.js";
import { valueAt, type Method, type Outcome, type Task } from "../program/task.js";
import { valueOf, type Term } from "../program/term.js";

/** The optimum of a few objectives. */
interface Subproblem {
  members: Term[];
  outcome: Outcome;
  /** An objective above this at the optimum violates it. */
  ceiling: number;
}

/** Minimises from a feasible point, with `method` for the basis steps. */
export function searchByBases(task: Task, start: number[], method: Method, seed?: number): Outcome {
  function improve(old: Subproblem, term: Term): Subproblem {
    const objectives = [...old.members, term];
    const few = { ...task, objectives };
    const outcome = method(few, old.outcome.status === "optimal" ? old.outcome.point : start);
    const slack = insignificant(few, outcome);
    // Members go only when the value has clearly risen, so neither ties nor rounding can bring a basis back.
    const risen = outcome.status === "optimal" && outcome.value > old.ceiling + slack;
    const members = risen ? objectives.filter((member) => outcome.basis.includes(member)) : objectives;
    return {
      members,
      outcome,
      ceiling: Math.max(old.ceiling, outcome.value + Math.min(slack, room(task, outcome))),
    };
  }

  const outcome: Outcome = { status: "unbounded", point: start, value: -Infinity, basis: [] };
  const { status, basis } = solveLpType<Term, Subproblem>(
    {
      constraints: task.objectives,
      initial: { members: [], outcome, ceiling: -Infinity },
      violates: ({ outcome, ceiling }, term) =>
        outcome.status !== "out-of-iterations" && valueOf(term, outcome.point) > ceiling,
      improve,
    },
    { seed },
  );
  const found = { ...basis.outcome, value: valueAt(task, basis.outcome.point) };
  return status === "optimal" ? found : { ...found, status };
}

function room({ tolerance }: Task, { value }: Outcome): number {
  return Number.isFinite(value) ? tolerance * Math.max(1, Math.abs(value)) : 0;
}
