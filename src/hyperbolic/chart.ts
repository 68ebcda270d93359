import { addScaled, dot, scale, type Vector } from "../core/numeric/linear-algebra.js";
import type { QuasiconvexFunction } from "../qcp/index.js";
import { functionTerm } from "../qcp/program/term.js";
import { models, type Coordinates } from "./models.js";

/**
 * A Klein model with a chosen point at its centre. Its lines are straight, so a function that is quasiconvex
 * in hyperbolic space is quasiconvex in its coordinates.
 */
export class Chart {
  /** The solver evaluates every function at one point before the next, so each point is converted once. */
  private latest?: { klein: Vector; lifted: number[]; point: number[] };

  /** `center` is on the hyperboloid; the functions take points of `model`. */
  constructor(
    private readonly center: number[],
    private readonly model: Coordinates,
  ) {}

  /** A point of the chart on the hyperboloid and in the model. */
  locate(klein: readonly number[]): { lifted: number[]; point: number[] } {
    if (this.latest?.klein !== klein) {
      const lifted = models.hyperboloid.lift(this.boost(models.klein.lift([...klein])));
      this.latest = { klein, lifted, point: this.model.project(lifted) };
    }
    return this.latest;
  }

  /** A function of the model's points as one of the chart's. */
  pullBack(source: QuasiconvexFunction, list: string, index: number): QuasiconvexFunction {
    const term = functionTerm(source, list, index);
    const value = (klein: readonly number[]): number =>
      dot(klein, klein) < 1 ? term.evaluate(this.locate(klein).point) : NaN;
    if (typeof source === "function" || !source.gradient) return value;
    return {
      value,
      gradient: (klein) => {
        const { lifted, point } = this.locate(klein);
        // A boost is symmetric, so it carries gradients back as it carries points forth.
        const gradient = this.boost(this.model.pullBack(lifted, term.gradient(point)!));
        const stretch = 1 / Math.sqrt(1 - dot(klein, klein));
        const radial = dot(klein, gradient) + gradient.pop()!;
        return addScaled(scale(gradient, stretch), stretch ** 3 * radial, klein);
      },
    };
  }

  /** The isometry that slides the hyperboloid's lowest point to `center`. */
  private boost(vector: number[]): number[] {
    const space = this.center.slice(0, -1);
    const [height, time] = [this.center.at(-1)!, vector.at(-1)!];
    const along = dot(space, vector);
    return [...addScaled(vector.slice(0, -1), time + along / (1 + height), space), height * time + along];
  }
}
