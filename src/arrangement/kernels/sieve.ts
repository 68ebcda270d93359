import type { Patch, Visitor } from "../walk/walk.js";
import type { Candidates } from "../candidates.js";
import type { Cell } from "../cell.js";
import type { Cone } from "../cone.js";

/** A way down from a cone: for each halving, `16 * moved + kept`. */
export interface Route {
  readonly steps: Uint8Array;
  /** The weight wholly above the candidate in the cone that it leads to. */
  readonly above: number;
}

/** A cone that is not settled for the point at some place among those asked about. `above` is the weight beyond its list. */
export interface Leftover extends Route {
  readonly place: number;
  readonly list: Int32Array;
}

/** The terms of the question: is there, in every direction of a cell's cone, `limit` weight above a candidate? */
export interface SieveTerms {
  /** Bounds the error of the candidate's heights. */
  readonly doubt: number;
  readonly limit: number;
  /** A ray that falls short of the limit by more than this lowers the limit to its own weight. */
  readonly tolerance: number;
  /**
   * If positive, such a ray also ends the proof. The rest is then a quick search for a worse one, which
   * passes over cones whose rays exceed the limit by this times the square root of their list's length.
   */
  readonly scouting: number;
  /** Whether to skip the proof, and make only that search. */
  readonly scoutsOnly: boolean;
  /** A cone whose list is this short is left unsettled as a whole, if any of it is. */
  readonly shortList: number;
  /** Called about every millisecond. It may throw. */
  readonly pulse: () => void;
}

export interface Sieved {
  /** The least weight at or above the candidate along any ray that was met; at most the limit. */
  readonly least: number;
  /** If that is short of the limit, the steps whose last makes that ray. A last step with `moved === kept` names a ray. */
  readonly worst: Uint8Array | undefined;
  /** The answer is yes outside these cones. `undefined` if they were too many to list. */
  readonly unsettled: readonly Route[] | undefined;
}

/**
 * A filter, like the floating-point ones: it settles nearly all of a cell in single precision, many
 * times faster than the plain search, and says where it could not.
 */
export interface Sieve {
  /**
   * Takes up a cell for the questions that follow, until the sorter is next used. Directions in which one of
   * the `rivals` is above the candidate count as settled: they are that rival's to answer for. The rivals are
   * listed as further points, and the number of the first is returned.
   */
  open(cell: Pick<Cell, "cone" | "list" | "above">, rivals?: Candidates): number;
  /** Asks about the candidate with these heights along the rays, leaving out one listed point (or -1 for none). */
  ask(heights: readonly number[], omitted: number, terms: SieveTerms): Sieved;
  /**
   * Takes each of some points as the candidate, and lowers its limit to the least weight of other listed points at or
   * above it in an orthant, but for the cones that it returns. It gives up on a point that has the `most` of those. Each
   * point that has weight must be listed.
   */
  askEach(
    orthant: Cone,
    list: Int32Array,
    points: Int32Array,
    limits: Int32Array,
    most: number,
    pulse: () => void,
  ): Leftover[];
  /**
   * Passes over the hyperplanes of a patch that are clearly not wanted. For each other one, and each flat that it cannot
   * tell from a smaller one, it calls `consider`: place `i` of the list would extend the flat through places `chosen[0..t]`.
   */
  walk(patch: Patch, visitor: Visitor, consider: (chosen: Int32Array, t: number, i: number) => void): void;
}
