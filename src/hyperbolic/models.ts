import { checkChoice, checkObject, checkPoint } from "../core/check.js";
import { InputError, type Place } from "../core/errors.js";
import { distance, dot, scale, type Vector } from "../core/numeric/linear-algebra.js";

/**
 * Coordinates for hyperbolic space of curvature -1 and dimension d. The Poincare and Klein models are the open
 * unit ball. A point of the hyperboloid has d + 1 coordinates, the last being `sqrt(1 + |the others|^2)`.
 */
export type Model = "poincare" | "klein" | "hyperboloid";

/** A model's maps to and from the hyperboloid, on which isometries are linear. */
export interface Coordinates {
  lift(point: number[]): number[];
  project(lifted: number[]): number[];
  /** The gradient with respect to `lifted` of a function with this gradient in the model. */
  pullBack(lifted: number[], gradient: Vector): number[];
  /** How far from the origin floating point still tells the model's points apart. */
  horizon: number;
}

/** The unit ball, onto which the hyperboloid is projected from `depth` below the origin. */
function projection(depth: number, horizon: number, lift: Coordinates["lift"]): Coordinates {
  return {
    lift,
    project: (lifted) => scale(lifted.slice(0, -1), 1 / (depth + lifted.at(-1)!)),
    pullBack(lifted, gradient) {
      const height = depth + lifted.at(-1)!;
      return scale([...Array.from(gradient), -dot(gradient, lifted) / height], 1 / height);
    },
    horizon,
  };
}

export const models: Record<Model, Coordinates> = {
  poincare: projection(1, 25, (p) => scale([...scale(p, 2), 1 + dot(p, p)], 1 / (1 - dot(p, p)))),
  klein: projection(0, 14, (k) => scale([...k, 1], 1 / Math.sqrt(1 - dot(k, k)))),
  hyperboloid: {
    lift: (point) => [...point.slice(0, -1), Math.hypot(1, ...point.slice(0, -1))],
    project: (lifted) => [...lifted],
    pullBack: (_, gradient) => Array.from(gradient),
    horizon: 25,
  },
};

/** A model's name, by default the Poincare model's. */
export function checkModel(model: unknown, name = "model"): Model {
  return checkChoice(model ?? "poincare", name, Object.keys(models) as Model[]);
}

/** A copy of a point of a model, with `length` coordinates if that is given. */
export function checkModelPoint(
  value: unknown,
  name: string,
  model: Model,
  length?: number,
  place?: Place,
): number[] {
  const point = checkPoint(value, name, length, place);
  if (model !== "hyperboloid") {
    if (dot(point, point) < 1) return point;
    const message = `${name} is outside the hyperbolic disk: its length is ${Math.hypot(...point)}, and must be below 1.`;
    throw new InputError("outside-disk", message, place);
  }
  const height = models.hyperboloid.lift(point).at(-1)!;
  if (point.length > 1 && Math.abs(point.at(-1)! - height) <= 1e-6 * height) return point;
  const message = `${name} is not on the hyperboloid: its last coordinate must be sqrt(1 + the sum of the other squares).`;
  throw new InputError("off-hyperboloid", message, place);
}

/**
 * The coordinates of a point in another model.
 *
 * @example
 * convertPoint([0.5, 0], "poincare", "klein"); // [0.8, 0]
 */
export function convertPoint(point: Vector, from: Model, to: Model): number[] {
  const [source, target] = [checkModel(from, "from"), checkModel(to, "to")];
  const checked = checkModelPoint(point, "point", source);
  return source === target ? checked : models[target].project(models[source].lift(checked));
}

/** A point in Poincare coordinates, with `1 - |point|^2`, which they would give badly near the boundary. */
export interface Site {
  point: number[];
  gap: number;
}

/** A checked point of any model as a site. */
export function toSite(point: number[], model: Model): Site {
  if (model === "poincare") return { point, gap: 1 - dot(point, point) };
  const lifted = models[model].lift(point);
  return { point: models.poincare.project(lifted), gap: 2 / (1 + lifted.at(-1)!) };
}

/** The distance between sites. Unlike the usual formula with acosh, this one keeps short distances accurate. */
export function siteDistance(p: Site, q: Site): number {
  return 2 * Math.asinh(distance(p.point, q.point) / Math.sqrt(p.gap * q.gap));
}

/**
 * The distance between two points of one model, by default the Poincare model.
 *
 * @example
 * hyperbolicDistance([0, 0], [0.5, 0]); // ln 3
 */
export function hyperbolicDistance(p: Vector, q: Vector, options: { model?: Model } = {}): number {
  const model = checkModel(checkObject(options, "options").model);
  const first = checkModelPoint(p, "p", model);
  return siteDistance(toSite(first, model), toSite(checkModelPoint(q, "q", model, first.length), model));
}
