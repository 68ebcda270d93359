import { addScaled, dot, vectorOf, type Vector } from "../core/numeric/linear-algebra.js";
import type { QuasiconvexFunction } from "../qcp/index.js";
import { functionTerm, type Term } from "../qcp/program/term.js";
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
    const pulled = new PulledBack(this, term);
    return typeof source === "function" || !source.gradient ? (klein) => pulled.value(klein) : pulled;
  }

  /** A term's value at a point of the chart. */
  evaluate(term: Term, klein: readonly number[]): number {
    return dot(klein, klein) < 1 ? term.evaluate(this.locate(klein).point) : NaN;
  }

  /** A term's gradient in the chart's coordinates. */
  gradientOf(term: Term, klein: readonly number[]): number[] {
    const { lifted, point } = this.locate(klein);
    // A boost is symmetric, so it carries gradients back as it carries points forth.
    const gradient = this.boost(this.model.pullBack(lifted, term.gradient(point)!));
    const stretch = 1 / Math.sqrt(1 - dot(klein, klein));
    const radial = dot(klein, gradient) + gradient[klein.length];
    return vectorOf(klein.length, (k) => stretch * gradient[k] + stretch ** 3 * radial * klein[k]);
  }

  /** The isometry that slides the hyperboloid's lowest point to `center`. */
  private boost(vector: number[]): number[] {
    const { center } = this;
    const d = center.length - 1;
    let along = 0;
    for (let k = 0; k < d; k++) along += center[k] * vector[k];
    const boosted = addScaled(vector, vector[d] + along / (1 + center[d]), center);
    boosted[d] = center[d] * vector[d] + along;
    return boosted;
  }
}

/** A term as a function of a chart's points. There may be very many, so they share their methods. */
class PulledBack {
  constructor(
    private readonly chart: Chart,
    private readonly term: Term,
  ) {}

  value(klein: readonly number[]): number {
    return this.chart.evaluate(this.term, klein);
  }

  gradient(klein: readonly number[]): number[] {
    return this.chart.gradientOf(this.term, klein);
  }
}
