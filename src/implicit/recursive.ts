// The recursive strategy: the algorithm of Theorem 3.2 as stated, which has its bound on the expected time.
import type { Random } from "../core/random.js";
import { findBasis } from "../qcp/lp-type/find-basis.js";
import type { Effort, ImplicitProgram, Optimum } from "./program.js";

/** A part, with what is known of it: the recursion meets the same parts many times. */
interface Node<Part, Constraint, Solution> {
  readonly part: Part;
  /** Its constraints, if it is small. */
  readonly listed: readonly Constraint[] | undefined;
  children?: readonly Node<Part, Constraint, Solution>[];
  decided?: { solution: Solution; violated: readonly Constraint[] };
}

/**
 * Theorem 3.2. To solve a few parts, partition each of them, and treat the pieces as the constraints
 * of an LP-type problem: its violation test is the decision, and its basis step is this procedure
 * again, on a few smaller parts.
 */
export function solveRecursively<Part, Constraint, Solution extends Optimum<Constraint>>(
  program: ImplicitProgram<Part, Constraint, Solution>,
  effort: Effort,
  onRound: () => void,
  random: Random,
): Solution {
  type Piece = Node<Part, Constraint, Solution>;

  /** A solution, and for each constraint of its basis the piece that it came from, if any. */
  interface State {
    solution: Solution;
    sources: Map<Constraint, Piece | undefined>;
  }

  function makePieces(parts: readonly Part[]): Piece[] {
    effort.cells += parts.length;
    return parts.map((part) => ({ part, listed: program.list(part) }));
  }

  function violated(piece: Piece, solution: Solution): readonly Constraint[] {
    if (piece.decided?.solution !== solution) {
      piece.decided = { solution, violated: program.decide(piece.part, solution) };
      effort.decisions++;
    }
    return piece.decided.violated;
  }

  /** Solves the state's basis together with further constraints from the given pieces. */
  function extend(
    state: State,
    pieces: readonly Piece[],
    of: (piece: Piece) => readonly Constraint[],
  ): State {
    const sources = new Map(state.sources);
    for (const piece of pieces) for (const constraint of of(piece)) sources.set(constraint, piece);
    const solution = program.solve([...sources.keys()], state.solution);
    effort.rounds++;
    onRound();
    return { solution, sources: new Map(solution.basis.map((member) => [member, sources.get(member)])) };
  }

  /** The optimum of the state's basis and all the constraints of a few pieces. */
  function solveFew(state: State, few: readonly Piece[]): State {
    if (few.every((piece) => piece.listed)) return extend(state, few, (piece) => piece.listed ?? []);

    const parents = new Map<Piece, Piece>();
    for (const piece of few) {
      piece.children ??= piece.listed ? [piece] : makePieces(program.partition(piece.part));
      for (const child of piece.children) parents.set(child, piece);
    }
    const { solution, sources } = solveMany(state.solution, parents.keys());
    const lifted = [...sources].map(([member, child]): [Constraint, Piece | undefined] => [
      member,
      child ? parents.get(child) : state.sources.get(member),
    ]);
    return { solution, sources: new Map(lifted) };
  }

  /** The optimum of a solution's basis and all the constraints of any number of pieces. */
  function solveMany(solution: Solution, pieces: Iterable<Piece>): State {
    const start: State = { solution, sources: new Map(solution.basis.map((member) => [member, undefined])) };
    const violates = (state: State, piece: Piece): boolean => violated(piece, state.solution).length > 0;
    const improve = (state: State, piece: Piece): State => {
      const few = new Set([...state.sources.values(), piece].filter((source) => source !== undefined));
      // The decision's own witnesses give the recursion a head start.
      const ahead = extend(state, [piece], () => violated(piece, state.solution));
      return solveFew(ahead, [...few]);
    };
    return findBasis(pieces, start, { violates, improve }, random);
  }

  const evident = program.roots.flatMap((root) => program.guide?.evident?.(root) ?? []);
  const roots = makePieces(program.roots);
  let solution = program.solve(evident);
  // Invariant: the solution is the optimum of some of the constraints, so it is the answer once no root is violated.
  // One pass is enough in theory. A second then costs nothing, since decisions are remembered, and it covers programs
  // whose decisions are stricter than their lists.
  while (roots.some((root) => violated(root, solution).length > 0))
    solution = solveMany(solution, roots).solution;
  return solution;
}
