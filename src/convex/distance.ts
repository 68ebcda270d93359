import { distance, subtract } from "../core/numeric/linear-algebra.js";
import { expectOptimal } from "../qcp/optimum.js";
import { meetingPoint } from "./meeting.js";
import { checkConvexSet, type Polytope } from "./sets.js";

/** `feasible` is false if either polytope is empty. */
export type PolytopeDistance =
  | { feasible: false }
  | {
      feasible: true;
      distance: number;
      /** `q - p`, which is the same for every closest pair. */
      difference: number[];
      p: number[];
      q: number[];
    };

/**
 * A closest pair of points, `p` in `P` and `q` in `Q` (section 2.6 of the survey). They are the points nearest
 * to the centre of the smallest ball that touches both.
 *
 * @example
 * polytopeDistance({ vertices: [[0, 0], [0, 2]] }, { halfspaces: [{ a: [-1, 0], b: -3 }] }); // distance 3
 */
export function polytopeDistance(P: Polytope, Q: Polytope): PolytopeDistance {
  const first = checkConvexSet(P, "P");
  const second = checkConvexSet(Q, "Q", first.dimension);
  if (!first.nearest || !second.nearest) return { feasible: false };
  const { value, point } = expectOptimal(meetingPoint([first.nearest, second.nearest], first.dimension));
  const p = [...first.nearest(point)];
  const q = [...(value === 0 ? p : second.nearest(point))];
  return { feasible: true, distance: distance(p, q), difference: subtract(q, p), p, q };
}
