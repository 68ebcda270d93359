// The sieve is a floating-point filter for whole cells. It halves a cell until enough weight is above each part, and
// reports the parts where halving stalls. Its answers need no trust in rounding:
//
// - Every height is first lowered by more than all the rounding to come. So a point that it finds above a part is above it.
// - A light plane counts only once it has been weighed again, with the heights raised by as much.
//
// It halves the edge that the most points cross, and so needs no geometry beyond the heights.

/** The most halvings on the way to a part. Each rounds a height by 2^-24 of its terms, at most. */
export function mostHalvings(corners: number): number {
  return Math.min(24 * corners - 16, 96);
}

/** The share of its size by which a height is lowered: for the halvings, for `HEIGHT_ERROR`, and for rounding to single precision. */
export function marginFor(halvings: number): number {
  return (halvings + 3) * 2 ** -24;
}

/** A light ray is moved this far toward the middle of its part, off the points that lie on the part's sides. */
export const INWARD = 2 ** -30;

/**
 * Each point's heights are scaled so that the largest is `LARGEST`, and those under `SMALLEST` are rounded down to zero or beyond
 * it. No corner of a part has less than 2^-MOST_SHRINKAGE of a corner of the cell, if it has any. So no halving underflows.
 */
export const LARGEST = 2 ** 100;
export const SMALLEST = 2 ** -20;
export const MOST_SHRINKAGE = 100;

/** The question: does every plane inside a cell have `limit` weight above it? */
export interface SieveTerms {
  readonly limit: number;
  /**
   * With zero, the sieve finds the least weight. Otherwise the first light plane ends the proof, and the rest is scouting: a quick
   * search for a lighter one, which skips each part whose corners exceed the best by `noise` times the root of its list's length.
   */
  readonly noise: number;
  /** Whether to skip the proof, and only scout. */
  readonly onlyScouts: boolean;
  /** Whether to go on from the lightest plane to the one that can be moved down furthest. */
  readonly deepens: boolean;
  /** The parts that are this many halvings down are reported as if they had stalled. With -1, none is. */
  readonly partDepth: number;
  /** The sieve gives up at more stalled parts than this. */
  readonly mostStalled: number;
}

/** One halving: a corner moves to the middle of its edge to another, whose share there is `2 ** skew` times its own. */
export interface Step {
  readonly moved: number;
  readonly kept: number;
  readonly skew: number;
}

/** The way down to a part of a cell. */
export interface Route {
  readonly steps: readonly Step[];
  /** At least this weight is above the part. */
  readonly above: number;
}

export interface Sieved {
  /** The proportions in which the corners were taken. */
  readonly scales: readonly number[];
  /** A plane with less than the limit at or above it: a bound on that weight, and the plane's share of each corner. */
  readonly lightest: { readonly weight: number; readonly shares: number[] } | undefined;
  /** The parts in which halving stalled. Unless the sieve gave up, no plane outside them is lighter than that, or than the limit. */
  readonly stalled: readonly Route[];
  readonly hasGivenUp: boolean;
}

export const SETTLED: Sieved = { scales: [], lightest: undefined, stalled: [], hasGivenUp: false };
export const GIVEN_UP: Sieved = { scales: [], lightest: undefined, stalled: [], hasGivenUp: true };
