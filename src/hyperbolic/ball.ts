import { checkList, checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import {
  addScaled,
  distance,
  normalize,
  scale,
  subtract,
  type Matrix,
} from "../core/numeric/linear-algebra.js";
import type { QuasiconvexFunction } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { minimizeHyperbolic } from "./minimize.js";
import {
  checkModel,
  checkModelPoint,
  modelNear,
  models,
  siteDistance,
  toSite,
  type Model,
  type Site,
} from "./models.js";

/** A hyperbolic ball. `center` is its hyperbolic centre, not the middle of the ball that a model draws. */
export interface HyperbolicBall {
  center: number[];
  radius: number;
  /** The positions of the points that fix it. */
  basis: number[];
}

/**
 * The smallest hyperbolic ball that holds the points, which like its centre are in `model` (default Poincare).
 *
 * @example
 * hyperbolicBall([[0, 0], [0.8, 0]]); // radius ln 3 about [0.5, 0]
 */
export function hyperbolicBall(points: Matrix, options: { model?: Model } = {}): HyperbolicBall {
  const model = checkModel(checkObject(options, "options").model);
  const given = Array.from(checkList(points, "points", 1), (point, row) =>
    checkModelPoint(point, `points[${row}]`, model, points[0]?.length, { row }),
  );
  if (given.every((point) => distance(point, given[0]) === 0))
    return { center: given[0], radius: 0, basis: [0] };

  const coordinates = modelNear(model, given[0]);
  const sites = given.map((point) => toSite(point, coordinates));
  const solution = minimizeHyperbolic({
    dimension: sites[0].point.length,
    objectives: sites.map(distanceFrom),
  });
  if (solution.status === "not-attained" || solution.status === "unbounded") {
    throw new InputError(
      "near-boundary",
      "The points are too near one ideal point for floating point to place their centre.",
    );
  }
  const { point, value, basis } = expectOptimal(solution);
  const center = model === "poincare" ? point : coordinates.project(models.poincare.lift(point));
  return { center, radius: value, basis: basis.objectives };
}

function distanceFrom(site: Site): QuasiconvexFunction {
  return {
    value: (x) => siteDistance(toSite(x as number[], models.poincare), site),
    gradient(x) {
      const { gap } = toSite(x as number[], models.poincare);
      const chord = distance(x, site.point);
      const outward = addScaled(normalize(subtract(x, site.point)), chord / gap, x);
      return scale(outward, 2 / Math.sqrt(gap * site.gap + chord * chord));
    },
  };
}
