// Hands an exact cell to the sieve, and turns what the sieve finds back into exact planes and cells.
import { clearFractions, exactCombination, type Integers } from "../../core/exact/integers.js";
import type { Arrangement } from "../arrangement.js";
import type { Cell } from "../cell.js";
import { hold } from "../kernels/held.js";
import { type Plane, planeOf } from "../plane.js";
import { plainSieve } from "./plain-sieve.js";
import type { Route, SieveTerms, Step } from "./sieve.js";
import { vectorSieve } from "./vector-sieve.js";

/** What halving has found out about a cell. */
export interface Halved {
  /** The coefficients of a plane inside it that has less than the limit at or above it, and a bound on that weight. */
  readonly lightest: { readonly weight: number; readonly plane: () => Integers } | undefined;
  /** The ways to the parts in which halving stalled, in the order of the search. If it gave up, there may be more. */
  readonly stalled: readonly Route[];
  /** The corners of the part that some steps lead to. */
  cornersAfter(steps: readonly Step[]): Plane[];
  readonly hasGivenUp: boolean;
}

export function halve(arrangement: Arrangement, cell: Cell, terms: SieveTerms): Halved {
  const { corners } = cell;
  const held = hold(arrangement);
  const { scales, lightest, stalled, hasGivenUp } = held
    ? vectorSieve(arrangement, held, cell, terms)
    : plainSieve(arrangement, cell, terms);
  let scaled: Integers[] | undefined;
  const planeAt = (shares: Integers): Integers =>
    exactCombination((scaled ??= scaledCorners(cell, scales)), shares);
  return {
    lightest: lightest && { weight: lightest.weight, plane: () => planeAt(clearFractions(lightest.shares)) },
    stalled,
    cornersAfter: (steps) =>
      sharesAfter(steps, corners.length).map((shares) => planeOf(arrangement, planeAt(shares))),
    hasGivenUp,
  };
}

/** The corners' coefficients, in the proportions in which the sieve sees them. */
export function scaledCorners({ corners }: Pick<Cell, "corners">, scales: readonly number[]): Integers[] {
  const powers = scales.map((scale) => Math.floor(Math.log2(scale)) - 5);
  const exponents = corners.map((corner, j) => corner.exponent + powers[j]);
  const least = Math.min(...exponents);
  return corners.map(({ exact }, j) => {
    const factor = BigInt(scales[j] / 2 ** powers[j]) << BigInt(exponents[j] - least);
    return exact.map((term) => term * factor);
  });
}

/** For each corner of the part that some steps lead to, its shares of the cell's corners. */
function sharesAfter(steps: readonly Step[], corners: number): Integers[] {
  const whole = 1n << BigInt(steps.reduce((bits, { skew }) => bits + 1 + Math.abs(skew), 0));
  const shares = Array.from({ length: corners }, (_, j) =>
    Array.from({ length: corners }, (_, k) => (j === k ? whole : 0n)),
  );
  for (const { moved, kept, skew } of steps) {
    const [ownBits, keptBits] = [BigInt(1 + Math.max(0, skew)), BigInt(1 + Math.max(0, -skew))];
    shares[moved] = shares[moved].map((share, k) => (share >> ownBits) + (shares[kept][k] >> keptBits));
  }
  return shares;
}
