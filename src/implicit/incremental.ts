// The incremental strategy: a cutting-plane method that partitions a part only when its guide asks for that.
import type { Effort, ImplicitProgram, Optimum } from "./program.js";

/** The priority of a part that must be partitioned, which comes before any decision. */
const PARTITION = -Infinity;
/** The priority of a part that is known to hold for the current solution. */
const SETTLED = Infinity;

/** A part of the frontier, with the solution for which it last gave a complete verdict. */
interface Entry<Part, Solution> {
  readonly part: Part;
  asked?: Solution;
}

/**
 * Keeps the explicit constraints found so far and a frontier of parts that covers all the others.
 * The explicit optimum is never worse than the true one, so once every part holds for it, it is the
 * true one.
 */
export function solveIncrementally<Part, Constraint, Solution extends Optimum<Constraint>>(
  program: ImplicitProgram<Part, Constraint, Solution>,
  effort: Effort,
  onRound: () => void,
): Solution {
  const { guide = {} } = program;
  const constraints: Constraint[] = [];

  function enter(parts: readonly Part[], into: Entry<Part, Solution>[]): Entry<Part, Solution>[] {
    for (const part of parts) {
      into.push({ part });
      for (const constraint of guide.evident?.(part) ?? []) constraints.push(constraint);
    }
    effort.cells += parts.length;
    return into;
  }

  function ask(entries: readonly Entry<Part, Solution>[], solution: Solution): void {
    const parts = entries.map((entry) => entry.part);
    const verdicts =
      guide.decideAll?.(parts, solution) ??
      parts
        .map((part) => program.decide(part, solution))
        .map((found) => ({ constraints: found, complete: found.length === 0 }));
    verdicts.forEach((verdict, i) => {
      for (const constraint of verdict.constraints) constraints.push(constraint);
      if (verdict.complete) entries[i].asked = solution;
    });
    effort.decisions += entries.length;
  }

  let frontier = enter(program.roots, []);
  let solution: Solution | undefined;
  let solved = 0;
  // Invariant: each constraint of the program is implied by `constraints` or belongs to a part of the frontier. Each
  // round solves again if constraints were added, and then decides or partitions the parts whose priority comes
  // first.
  for (;;) {
    if (solution === undefined || constraints.length > solved) {
      solution = program.solve(constraints, solution);
      solved = constraints.length;
      effort.rounds++;
      onRound();
    }
    const current = solution;
    if (frontier.some(({ part }) => guide.expired?.(part, current))) {
      frontier = program.roots.map((part) => ({ part }));
    }

    let first = SETTLED;
    const priorities = frontier.map(({ part, asked }) => {
      if (asked !== undefined && (asked === current || guide.retired?.(asked, current))) return SETTLED;
      const outlook = guide.outlook?.(part, current) ?? 0;
      const priority = outlook === "cut" ? PARTITION : outlook;
      first = Math.min(first, priority);
      return priority;
    });
    if (first === SETTLED) return current;
    const due = frontier.filter((_, i) => priorities[i] === first);
    if (first !== PARTITION) ask(due, current);
    else {
      frontier = frontier.filter((_, i) => priorities[i] !== first);
      const parts = due.map((entry) => entry.part);
      enter(
        guide.partitionAll?.(parts, current) ?? parts.flatMap((part) => program.partition(part, current)),
        frontier,
      );
    }
  }
}
