import { type Random, shuffle } from "../../core/random.js";

/** The two primitives of an LP-type problem (section 3.1). A `Basis` carries its own optimum. */
export interface LpTypeSteps<Constraint, Basis> {
  /** Whether adding the constraint would make the basis's optimum worse. */
  violates(basis: Basis, constraint: Constraint): boolean;
  /** A basis of the old basis together with a constraint that violates it. */
  improve(basis: Basis, constraint: Constraint): Basis;
}

/**
 * The randomised algorithm of Matousek, Sharir and Welzl: an expected linear number of violation
 * tests. It ends because every `improve` makes the optimum strictly worse, and it recurses only on
 * a violation, so the stack stays shallow.
 */
export function findBasis<Constraint, Basis>(
  constraints: Iterable<Constraint>,
  start: Basis,
  steps: LpTypeSteps<Constraint, Basis>,
  random: Random,
): Basis {
  const order = shuffle([...constraints], random);

  /** Improves `basis` until it satisfies `pinned` and the first `count` constraints. */
  function satisfy(basis: Basis, pinned: readonly Constraint[], count: number): Basis {
    // The last pinned constraint has just been added to the basis.
    for (let i = pinned.length - 2; i >= 0; i--) {
      if (steps.violates(basis, pinned[i])) {
        basis = steps.improve(basis, pinned[i]);
        i = pinned.length;
      }
    }
    for (let i = 0; i < count; i++) {
      if (steps.violates(basis, order[i])) {
        basis = satisfy(steps.improve(basis, order[i]), [...pinned, order[i]], i);
      }
    }
    return basis;
  }

  return satisfy(start, [], order.length);
}
