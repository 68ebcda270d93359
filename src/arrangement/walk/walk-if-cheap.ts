import { Arrangement, type Patch, type Visitor } from "./walk.js";
import { cuttingCost, EXACT_SLOWDOWN, walkCost } from "../costs.js";
import type { PointSet } from "../points.js";

/** Lists up to this much longer than the dimension are walked without further thought. */
const SHORT = 16;

/**
 * Walks a patch that halving has not settled, unless cutting it along its own hyperplanes would be
 * cheaper. Tells whether it did. A long list is left this late by ties, or by points so nearly tied that
 * doubles cannot part them.
 */
export function walkIfCheap(points: PointSet, patch: Patch, visitor: Visitor): boolean {
  const d = points.dimension;
  const m = patch.list.length;
  const arrangement = Arrangement.of(d);
  if (m > d + SHORT) {
    const span = arrangement.span(points, patch.list, visitor.pivot);
    if (span?.exact) {
      if (span.basis.length === d) arrangement.walkFlat(points, patch, visitor, span.basis);
      return true;
    }
    const rank = visitor.pivot === undefined ? d : d - 1;
    if (patch.cone && walkCost(m, rank) * (span ? EXACT_SLOWDOWN : 1) > cuttingCost(m, rank)) return false;
  }
  arrangement.walk(points, patch, visitor);
  return true;
}
