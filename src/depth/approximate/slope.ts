import { makeUnit, project, removeAlong } from "../../core/numeric/flat-vectors.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import type { Cloud } from "./cloud.js";

// These only steer the search. They were tuned on normal and skewed tables of 4 to 30 columns, and the optimum is broad.
const STEPS = 28;
/** The first blur, as a share of the band that is worked on, and the share of it that is left at the last step. */
const FIRST_BLUR = 0.6;
const COOLING = 0.05;
/** The length of a step, in blurs, and the share of the last step that is added to it. */
const STRIDE = 0.4;
const MOMENTUM = 0.6;
/** The band holds so many rows for each dimension, and so many for each row that is ahead. */
const PER_DIMENSION = 12;
const PER_ROW_AHEAD = 1.5;

/**
 * Turns a direction down the slope of a blurred count of the rows ahead of a point, while the blur shrinks.
 * Only the rows nearest the boundary can change sides in a small turn, so it works on those alone.
 */
export class Slope {
  private readonly spokes: Float64Array;
  private readonly weights: Float64Array;
  private readonly heights: Float64Array;
  private readonly gaps: Float64Array;
  private readonly trial: Float64Array;
  private readonly gradient: Float64Array;
  private readonly velocity: Float64Array;
  private count = 0;

  constructor(private readonly cloud: Cloud) {
    const { size, dimension: d } = cloud;
    const most = Math.min(size, Math.ceil(PER_DIMENSION * d + size / 4));
    this.spokes = new Float64Array(most * d);
    this.weights = new Float64Array(most);
    this.heights = new Float64Array(most);
    this.gaps = new Float64Array(Math.min(size, 512));
    this.trial = new Float64Array(d);
    this.gradient = new Float64Array(d);
    this.velocity = new Float64Array(d);
  }

  /**
   * Changes `direction` to the best one met, and gives the work done. `heights` are the rows' along it, `level`
   * is the point's, and about `share` of the rows are ahead. `reach`, up to 1, scales the first blur.
   */
  descend(
    point: Float64Array,
    direction: Float64Array,
    heights: Float64Array,
    level: number,
    share: number,
    reach: number,
  ): number {
    const { size, dimension: d } = this.cloud;
    const wanted = Math.min(PER_DIMENSION * d + PER_ROW_AHEAD * share * size, 0.8 * this.weights.length);
    const band = this.bandHolding(size <= this.weights.length ? size : wanted, heights, level);
    this.gather(point, heights, level, band);
    const { trial, gradient, velocity } = this;
    trial.set(direction);
    velocity.fill(0);
    let least = Infinity;
    let blur = reach * FIRST_BLUR * Math.min(band, 1);
    for (let step = 0; step < STEPS; step++, blur *= COOLING ** (1 / STEPS)) {
      const ahead = this.survey(blur);
      if (ahead <= least) {
        least = ahead;
        direction.set(trial);
      }
      if (ahead === 0) return 2 * size + (step + 2) * this.count * d;
      removeAlong(gradient, trial);
      if (!makeUnit(gradient)) continue;
      for (let j = 0; j < d; j++)
        trial[j] += velocity[j] = MOMENTUM * velocity[j] - STRIDE * blur * gradient[j];
      makeUnit(trial);
    }
    return 2 * size + (STEPS + 1) * this.count * (1.3 * d + 4);
  }

  /** About how far from the level the nearest `count` rows reach, judging by evenly spaced ones. */
  private bandHolding(count: number, heights: Float64Array, level: number): number {
    const { gaps } = this;
    const stride = heights.length / gaps.length;
    for (let k = 0; k < gaps.length; k++) gaps[k] = Math.abs(heights[Math.floor(k * stride)] - level);
    return weightedQuantile(gaps, null, Math.max(4, count / stride));
  }

  private gather(point: Float64Array, heights: Float64Array, level: number, band: number): void {
    const { spokes, weights, cloud } = this;
    const { coordinates, size, dimension: d } = cloud;
    let count = 0;
    for (let i = 0; i < size && count < weights.length; i++) {
      if (Math.abs(heights[i] - level) > band) continue;
      let squares = 0;
      for (let j = 0; j < d; j++) squares += (spokes[count * d + j] = coordinates[i * d + j] - point[j]) ** 2;
      if (squares === 0) continue;
      // Only the direction of a spoke matters, and a long one would swamp the gradient.
      const shrink = Math.sqrt((2 * d) / squares);
      for (let j = 0; j < d; j++) spokes[count * d + j] *= shrink;
      weights[count++] = cloud.weights[i];
    }
    this.count = count;
  }

  /** Gives the weight ahead along the trial direction, and leaves the gradient of its blurred form. */
  private survey(blur: number): number {
    const { spokes, weights, heights, gradient, count } = this;
    const d = gradient.length;
    project(spokes, this.trial, heights, count);
    gradient.fill(0);
    let ahead = 0;
    for (let i = 0; i < count; i++) {
      const height = heights[i] / blur;
      ahead += +(height >= 0) * weights[i];
      if (height < -1 || height > 3) continue;
      const pull = weights[i] * (height < 0 ? 1 + height : 1 - height / 3);
      for (let j = 0; j < d; j++) gradient[j] += pull * spokes[i * d + j];
    }
    return ahead;
  }
}
