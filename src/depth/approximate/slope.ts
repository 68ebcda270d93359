// One step of the search for a light halfspace: gradient descent on a smoothed count. It only proposes; search.ts
// does the count.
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
/** The band's width is judged from this many rows, so it aims to fill only this share of its room. */
const PROBED_ROWS = 512;
const FILL = 0.8;

/**
 * Rotates a direction down the gradient of a smoothed count of the rows ahead of a point. The width of the smoothing,
 * or blur, shrinks as it goes. Only the band of rows nearest the boundary can change sides in a small rotation, so it
 * works on those alone.
 */
export class Slope {
  private readonly differences: Float64Array;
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
    this.differences = new Float64Array(most * d);
    this.weights = new Float64Array(most);
    this.heights = new Float64Array(most);
    this.gaps = new Float64Array(Math.min(size, PROBED_ROWS));
    this.trial = new Float64Array(d);
    this.gradient = new Float64Array(d);
    this.velocity = new Float64Array(d);
  }

  /**
   * Changes `direction` to the best one met, and gives the work done. `heights` are the rows' along it, `ownHeight`
   * is the point's, and about `share` of the rows are ahead. `reach`, up to 1, scales the first blur.
   */
  descend(
    point: Float64Array,
    direction: Float64Array,
    heights: Float64Array,
    ownHeight: number,
    share: number,
    reach: number,
  ): number {
    const { size, dimension: d } = this.cloud;
    const wanted = Math.min(PER_DIMENSION * d + PER_ROW_AHEAD * share * size, FILL * this.weights.length);
    const band = this.bandHolding(size <= this.weights.length ? size : wanted, heights, ownHeight);
    this.gather(point, heights, ownHeight, band);
    const { trial, gradient, velocity } = this;
    trial.set(direction);
    velocity.fill(0);
    let least = Infinity;
    let blur = reach * FIRST_BLUR * Math.min(band, 1);
    for (let step = 0; step < STEPS; step++, blur *= COOLING ** (1 / STEPS)) {
      const ahead = this.weighTrial(blur);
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

  /** About how far from the point's height the nearest `count` rows reach, judging by evenly spaced ones. */
  private bandHolding(count: number, heights: Float64Array, ownHeight: number): number {
    const { gaps } = this;
    const stride = heights.length / gaps.length;
    for (let k = 0; k < gaps.length; k++) gaps[k] = Math.abs(heights[Math.floor(k * stride)] - ownHeight);
    return weightedQuantile(gaps, null, Math.max(4, count / stride));
  }

  private gather(point: Float64Array, heights: Float64Array, ownHeight: number, band: number): void {
    const { differences, weights, cloud } = this;
    const { coordinates, size, dimension: d } = cloud;
    let count = 0;
    for (let i = 0; i < size && count < weights.length; i++) {
      if (Math.abs(heights[i] - ownHeight) > band) continue;
      let squares = 0;
      for (let j = 0; j < d; j++)
        squares += (differences[count * d + j] = coordinates[i * d + j] - point[j]) ** 2;
      if (squares === 0) continue;
      // Only the direction of a difference matters, and a long one would swamp the gradient.
      const shrink = Math.sqrt((2 * d) / squares);
      for (let j = 0; j < d; j++) differences[count * d + j] *= shrink;
      weights[count++] = cloud.weights[i];
    }
    this.count = count;
  }

  /** Gives the weight ahead along the trial direction, and leaves the gradient of its blurred form. */
  private weighTrial(blur: number): number {
    const { differences, weights, heights, gradient, count } = this;
    const d = gradient.length;
    project(differences, this.trial, heights, count);
    gradient.fill(0);
    let ahead = 0;
    for (let i = 0; i < count; i++) {
      const height = heights[i] / blur;
      ahead += +(height >= 0) * weights[i];
      if (height < -1 || height > 3) continue;
      const pull = weights[i] * (height < 0 ? 1 + height : 1 - height / 3);
      for (let j = 0; j < d; j++) gradient[j] += pull * differences[i * d + j];
    }
    return ahead;
  }
}
