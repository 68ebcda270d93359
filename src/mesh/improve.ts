import type { Halfspace } from "../core/check.js";
import { scale, zeros } from "../core/numeric/linear-algebra.js";
import { minimize } from "../qcp/index.js";
import { largestAngle, underCap } from "./angle-cap.js";
import type { Domain } from "./domain.js";
import { content, type Field } from "./fields.js";
import { bankSmith, cornerBases } from "./measures.js";
import type { Objective } from "./objective.js";
import { largestAt, LocalStar } from "./star.js";

/** Proposes a new point for a node, given the elements around it, or `null` to leave it. */
export type Mover = (node: number, star: readonly number[]) => number[] | null;

/** A move must improve the worst element around its vertex by this fraction, which is far above rounding. */
const LEAST_GAIN = 1e-6;

/** No corner is pushed below this Bank-Smith quality, or below half of what its element began with. */
const SHAPE_FLOOR = 0.3;

/** A move stays this many radians under the cap on angles, so that rounding cannot carry it over. */
const CAP_MARGIN = 1e-6;

/**
 * Moves a node to the best place for the worst element around it, if that is a gain and inverts nothing.
 * In a flat mesh it makes no angle larger than `angleCap`, if that is given.
 */
export function optimalMover(domain: Domain, objective: Objective, angleCap?: number): Mover {
  const { dimension } = domain;
  const floors = shapeFloors(domain, objective);
  return (node, star) => {
    const rests = star.map((element) => domain.restOf(element, node));
    const local = new LocalStar(rests, domain.points[node]);
    const here = zeros(dimension);
    const objectives = objective.costs(local.elements, local.unit);
    const guards: Field[] = [];
    star.forEach((element, i) => {
      if (floors[element] === 0) return;
      for (const base of cornerBases(local.elements[i]))
        guards.push(shortfall(bankSmith(base), floors[element]));
    });

    const constraints = [...local.kernel(), ...guards];
    const cost = largestAt(objectives, here);
    const bestWithin = (limits: Halfspace[]): number[] | null => {
      const program = { dimension, objectives, constraints: [...constraints, ...limits] };
      const solution = minimize(program, {
        start: here,
        scale: 0.25,
        tolerance: LEAST_GAIN / 10,
        ties: "any",
      });
      if (solution.status === "infeasible") return null;

      // Judge the point as it will be stored, whatever the solver says of it.
      const point = local.toGlobal(solution.point);
      const there = local.toLocal(point);
      const gains = largestAt(objectives, there) < cost - LEAST_GAIN * Math.abs(cost);
      return gains && local.bases.every((base) => content(base).value(there) > 0) ? point : null;
    };

    const best = bestWithin([]);
    if (!best || angleCap === undefined) return best;
    const isUnderCap = (point: number[]): boolean =>
      rests.every((rest) => largestAngle(rest, point) <= angleCap - CAP_MARGIN);
    if (isUnderCap(best)) return best;
    const capped = bestWithin(
      local.elements.flatMap((rest) => underCap(rest, angleCap - 2 * CAP_MARGIN, here)),
    );
    return capped && isUnderCap(capped) ? capped : null;
  };
}

/**
 * The least Bank-Smith quality that each element's corners must keep, or 0 if the objective sees to that.
 * A measure of size would flatten elements, and the smallest angle says nothing of a quadrilateral's largest.
 */
function shapeFloors(domain: Domain, objective: Objective): number[] {
  return domain.elements.map((nodes, element) => {
    if (objective.ignoresSize && nodes.length === domain.dimension + 1) return 0;
    return Math.min(SHAPE_FLOOR, domain.shapeOf(element) / 2);
  });
}

/** The constraint that `field` is at least `floor`. */
function shortfall(field: Field, floor: number): Field {
  return { value: (x) => floor - field.value(x), gradient: (x) => scale(field.gradient(x), -1) };
}
