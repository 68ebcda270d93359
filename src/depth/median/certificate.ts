// Checks a median's certificate against the sample, by counting. It uses none of the search that made the
// certificate.
import { Echelon } from "../../core/exact/echelon.js";
import type { Halfspace } from "../../core/exact/halfspace.js";
import type { Sample } from "../../core/sample.js";
import { isOutside } from "../region/membership.js";

/**
 * Whether some halfspaces prove that no point is deeper than `depth`. If they have no common point, every point
 * lies outside one of them, and so in a closed halfspace with no more weight than lies outside that one.
 */
export function provesNoneDeeper(sample: Sample, halfspaces: readonly Halfspace[], depth: number): boolean {
  const weightWhere = (holds: (row: number) => boolean): number =>
    sample.columns[0].reduce((sum, _, row) => (holds(row) ? sum + (sample.weights?.[row] ?? 1) : sum), 0);
  if (depth >= weightWhere(() => true)) return true;
  return (
    haveNoCommonPoint(halfspaces) &&
    halfspaces.every((halfspace) => weightWhere((row) => isOutside(sample, row, halfspace)) <= depth)
  );
}

/** Farkas's lemma: some multiples of them, none negative, add up to the claim that a positive number is at most zero. */
export function haveNoCommonPoint(halfspaces: readonly Halfspace[]): boolean {
  if (halfspaces.length === 0) return false;
  const columns = halfspaces[0].exact.map((_, c) => halfspaces.map(({ exact }) => exact[c]));
  const constants = columns.pop() as bigint[];
  return new Echelon(halfspaces.length, columns)
    .orthogonal()
    .some(
      (multiples) =>
        multiples.every((multiple) => multiple >= 0n) &&
        multiples.reduce((sum, multiple, i) => sum + multiple * constants[i], 0n) > 0n,
    );
}
