import { checkChoice, checkObject, checkPoint } from "../core/check.js";
import { InputError, type Place } from "../core/errors.js";
import { addScaled, distance, dot, scale, type Vector } from "../core/numeric/linear-algebra.js";

/**
 * Coordinates for hyperbolic space of curvature -1 and dimension d. The Poincare and Klein models are the open
 * unit ball. A point of the hyperboloid has d + 1 coordinates, the last being `sqrt(1 + |the others|^2)`.
 * Poincare's halfspace holds the points whose last coordinate, the height, is positive.
 */
export type Model = "poincare" | "klein" | "hyperboloid" | "halfspace";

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

/** The isometry of the halfspace that slides and scales `origin` to height 1 above zero. */
export function centerHalfspace(point: number[], origin: number[]): number[] {
  return point.map((x, i) => (i < point.length - 1 ? x - origin[i] : x) / origin.at(-1)!);
}

/** The halfspace, with `origin` at the hyperboloid's lowest point. By default that is at height 1 above zero. */
function halfspaceAbout(origin?: number[]): Coordinates {
  const unit = origin?.at(-1) ?? 1;
  // A lifted point is (across, z, t). Of the two equal forms of its height, this is the one that does not cancel.
  const split = (lifted: number[]): { across: number[]; z: number; t: number; height: number } => {
    const [across, z, t] = [lifted.slice(0, -2), lifted.at(-2)!, lifted.at(-1)!];
    return { across, z, t, height: unit * (z > 0 ? (t + z) / (1 + dot(across, across)) : 1 / (t - z)) };
  };
  return {
    lift(given) {
      const point = origin ? centerHalfspace(given, origin) : given;
      const [across, height] = [point.slice(0, -1), point.at(-1)!];
      const z = (dot(across, across) + (height - 1) * (height + 1)) / (2 * height);
      return [...scale(across, 1 / height), z, (dot(point, point) + 1) / (2 * height)];
    },
    project(lifted) {
      const { across, height } = split(lifted);
      return [...across.map((x, i) => (origin?.[i] ?? 0) + x * height), height];
    },
    pullBack(lifted, gradient) {
      const { across, z, t, height } = split(lifted);
      const sideways = scale(Array.from(gradient).slice(0, -1), height);
      const byLogHeight = dot(sideways, across) + height * gradient[across.length];
      const rate = byLogHeight / (t + Math.abs(z));
      if (z <= 0) return [...sideways, rate, -rate];
      return [...addScaled(sideways, (-2 * byLogHeight) / (1 + dot(across, across)), across), rate, rate];
    },
    horizon: 25,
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
  halfspace: halfspaceAbout(),
};

/** A model's maps for work near a point. The halfspace has no natural origin, so it takes that point for one. */
export function modelNear(model: Model, point?: number[]): Coordinates {
  return model === "halfspace" ? halfspaceAbout(point) : models[model];
}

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
  if (model === "halfspace") {
    if (point.at(-1)! > 0) return point;
    const message = `${name} is outside the halfspace: its last coordinate is ${point.at(-1)}, and must be above 0.`;
    throw new InputError("outside-halfspace", message, place);
  }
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
export function toSite(point: number[], model: Coordinates): Site {
  if (model === models.poincare) return { point, gap: 1 - dot(point, point) };
  const lifted = model.lift(point);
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
  const second = checkModelPoint(q, "q", model, first.length);
  if (model !== "halfspace") return siteDistance(toSite(first, models[model]), toSite(second, models[model]));
  const chord = Math.hypot(...first.map((x, i) => x - second[i]));
  return 2 * Math.asinh(chord / (2 * Math.sqrt(first.at(-1)!) * Math.sqrt(second.at(-1)!)));
}
