import type { Effort, ImplicitProgram, Optimum } from "./program.js";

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

    // Cutting goes before every turn.
    let soonest = Infinity;
    const turns = frontier.map(({ part, asked }) => {
      if (asked !== undefined && (asked === current || guide.retired?.(asked, current))) return Infinity;
      const outlook = guide.outlook?.(part, current) ?? 0;
      const turn = outlook === "cut" ? -Infinity : outlook;
      soonest = Math.min(soonest, turn);
      return turn;
    });
    if (soonest === Infinity) return current;
    const due = frontier.filter((_, i) => turns[i] === soonest);
    if (soonest > -Infinity) ask(due, current);
    else {
      frontier = frontier.filter((_, i) => turns[i] !== soonest);
      const parts = due.map((entry) => entry.part);
      enter(
        guide.partitionAll?.(parts, current) ?? parts.flatMap((part) => program.partition(part, current)),
        frontier,
      );
    }
  }
}
