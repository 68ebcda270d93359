// What a problem must provide to be solved by Theorem 3.2: the steps solve, decide and partition.

/** The optimum of some explicit constraints, with a small subset of them that has the same optimum. */
export interface Optimum<Constraint> {
  readonly basis: readonly Constraint[];
}

/**
 * A program with too many constraints to list (Theorem 3.2). Each `Part` is a subproblem: a short
 * description of a set of constraints.
 */
export interface ImplicitProgram<Part, Constraint, Solution extends Optimum<Constraint>> {
  /** Parts that together stand for every constraint. */
  readonly roots: readonly Part[];

  /** Solves explicit constraints. `previous`, if given, is no worse than the answer: a warm start. */
  solve(constraints: readonly Constraint[], previous?: Solution): Solution;

  /** Some of the part's constraints that the solution violates; none only if it satisfies them all. */
  decide(part: Part, solution: Solution): readonly Constraint[];

  /**
   * Parts, each smaller by a constant factor, that together stand for the same constraints.
   * Only the incremental strategy gives a `focus`; parts that depend on it need `expired`.
   */
  partition(part: Part, focus?: Solution): readonly Part[];

  /** All of the part's constraints if it is small, else `undefined`. */
  list(part: Part): readonly Constraint[] | undefined;

  /** Optional advice that makes the incremental strategy faster. */
  readonly guide?: Guide<Part, Constraint, Solution>;
}

/**
 * What to do with a part of the frontier. `"cut"` means partition it before deciding anything. A number is its
 * priority: parts with the lowest number are decided first, and the others wait until those hold. A high number suits
 * parts that are costly and unlikely to be violated.
 */
export type Outlook = "cut" | number;

/** How the incremental strategy should treat the frontier. Without it, the roots are asked every round. */
export interface Guide<Part, Constraint, Solution> {
  outlook?(part: Part, solution: Solution): Outlook;

  /** Constraints that were found when the part was made. */
  evident?(part: Part): readonly Constraint[];

  /** Whether a part whose verdict for `asked` was complete, and was added, holds for `solution` too. */
  retired?(asked: Solution, solution: Solution): boolean;

  /** Whether the solution has left the focus that the part was made for. The frontier then starts afresh. */
  expired?(part: Part, solution: Solution): boolean;

  /** Partitions many parts at once, on several threads for example. */
  partitionAll?(parts: readonly Part[], focus: Solution): readonly Part[];

  /** Likewise decides many parts. */
  decideAll?(parts: readonly Part[], solution: Solution): readonly Verdict<Constraint>[];
}

/** The outcome of deciding one part. */
export interface Verdict<Constraint> {
  readonly constraints: readonly Constraint[];
  /** Whether they imply all of the part's that the solution violates. If not, the part is asked again. */
  readonly complete: boolean;
}

/** How much work a solver has done. */
export interface Effort {
  /** Explicit programs solved. */
  rounds: number;
  /** Parts made, the roots included. */
  cells: number;
  /** Parts decided. */
  decisions: number;
}
