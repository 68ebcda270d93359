// An upper bound on the depth of one point, by local search over directions from several starts.
import { inner, makeUnit, project, randomUnit, removeAlong } from "../../core/numeric/flat-vectors.js";
import { type Random, randomIndex } from "../../core/random.js";
import { Circle } from "./circle.js";
import type { Cloud, Spot } from "./cloud.js";
import { Slope } from "./slope.js";

/**
 * A descent ends after this many gradient searches that gain nothing, and then this many great circles in a row for
 * each degree of freedom, up to `MOST_FREEDOM` of those.
 */
const IDLE_SLOPES = 2;
const IDLE_CIRCLES = 4;
const MOST_FREEDOM = 4;
/** How strongly each kind of random start leans: not at all, outward from the centre, and toward a row. */
const LEANS = [0, 1.25, 8];

/** When a search stops. */
export interface Budget {
  /** The weight that cannot be beaten: that of the rows at the point itself. */
  readonly ownWeight: number;
  /** The most descents, each from a start of its own. */
  readonly starts: number;
  /** Roughly the most multiplications. One direction is tried in any case. */
  readonly work: number;
  /** By `performance.now()`. */
  readonly deadline: number;
}

/** A direction, and no less than the weight of the closed halfspace that it points into. */
export interface Finding {
  readonly direction: Float64Array;
  readonly weight: number;
}

/**
 * Looks for the halfspace at a point with the least weight. The choice of directions is a heuristic. But each count
 * includes every row that is within its error bound of the halfspace, so no finding is under the exact depth.
 */
export class DirectionSearch {
  /** The multiplications so far, roughly. */
  work = 0;
  private readonly slope: Slope;
  private circle: Circle | undefined;
  private readonly direction: Float64Array;
  private readonly across: Float64Array;
  private readonly heights: Float64Array;
  private sideways: Float64Array | undefined;
  private spot!: Spot;
  private budget!: Budget;
  private lastWork = 0;
  private best = Infinity;
  private readonly bestDirection: Float64Array;

  constructor(
    private readonly cloud: Cloud,
    private readonly random: Random,
  ) {
    this.slope = new Slope(cloud);
    this.direction = new Float64Array(cloud.dimension);
    this.across = new Float64Array(cloud.dimension);
    this.bestDirection = new Float64Array(cloud.dimension);
    this.heights = new Float64Array(cloud.size);
  }

  /** The outcome of each descent. They start from the `hints`, then straight out from the centre, then at random. */
  run(spot: Spot, budget: Budget, hints: readonly Float64Array[] = []): Finding[] {
    const { direction } = this;
    [this.spot, this.budget, this.lastWork] = [spot, budget, this.work + budget.work];
    const findings: Finding[] = [];
    do {
      const start = findings.length;
      direction.set(hints[start] ?? spot.coordinates);
      if (start > hints.length || !makeUnit(direction)) this.startAtRandom(start);
      this.descend();
      findings.push({ direction: this.bestDirection.slice(), weight: this.best });
    } while (findings.length < budget.starts && !this.isOver());
    return findings;
  }

  /**
   * A random start, of three kinds in rotation. Most points have their light halfspaces outward. With few rows for the
   * dimension, the way toward one row leaves most others behind.
   */
  private startAtRandom(start: number): void {
    const { direction, across: lean, cloud, random } = this;
    randomUnit(direction, random);
    lean.set(this.spot.coordinates);
    if (start % 3 === 2) {
      const row = cloud.spotAt(cloud, randomIndex(random, cloud.size));
      for (let j = 0; j < lean.length; j++) lean[j] = row.coordinates[j] - lean[j];
    }
    const pull = LEANS[start % 3];
    if (!makeUnit(lean)) return;
    for (let j = 0; j < direction.length; j++) direction[j] += pull * lean[j];
    makeUnit(direction);
  }

  private isOver(): boolean {
    const { ownWeight, deadline } = this.budget;
    return (
      this.best <= ownWeight ||
      this.work >= this.lastWork ||
      (deadline < Infinity && performance.now() > deadline)
    );
  }

  /**
   * Gradient searches make progress in many dimensions. Great circles then find the narrow cells that smoothing
   * hides.
   */
  private descend(): void {
    const { cloud, direction, heights } = this;
    this.best = Infinity;
    let weight = this.count();
    if (cloud.dimension < 2) return;
    for (let failures = 0; failures < IDLE_SLOPES && !this.isOver();) {
      const { best, spot } = this;
      const height = inner(direction, spot.coordinates);
      const reach = 0.5 ** failures;
      this.work += this.slope.descend(
        spot.coordinates,
        direction,
        heights,
        height,
        weight / cloud.total,
        reach,
      );
      weight = this.count();
      if (weight >= best) failures++;
    }
    if (this.isOver()) return;
    direction.set(this.bestDirection);
    this.count();
    for (
      let failures = 0;
      failures < IDLE_CIRCLES * Math.min(cloud.dimension - 1, MOST_FREEDOM) && !this.isOver();
    ) {
      const { best } = this;
      this.searchCircle();
      failures = this.count() < best ? 0 : failures + 1;
    }
  }

  /** Moves to the best direction on a random great circle through the present one. */
  private searchCircle(): void {
    const { cloud, direction, across, spot } = this;
    const circle = (this.circle ??= new Circle(cloud.weights));
    const sideways = (this.sideways ??= new Float64Array(cloud.size));
    do removeAlong(randomUnit(across, this.random), direction);
    while (!makeUnit(across));
    project(cloud.coordinates, across, sideways);
    const [x, y] = [inner(direction, spot.coordinates), inner(across, spot.coordinates)];
    circle.sweep(this.heights, x, sideways, y, 4 * spot.error);
    for (let j = 0; j < direction.length; j++)
      direction[j] = circle.cosine * direction[j] + circle.sine * across[j];
    makeUnit(direction);
    this.work += cloud.size * (cloud.dimension + 20);
  }

  /** Counts the rows that may be at or beyond the point along the present direction, and notes the best. */
  private count(): number {
    const { direction, heights, spot } = this;
    const { coordinates, errors, weights, size, dimension } = this.cloud;
    project(coordinates, direction, heights);
    const height = inner(direction, spot.coordinates) - spot.error;
    let weight = 0;
    for (let i = 0; i < size; i++) weight += +(heights[i] + errors[i] >= height) * weights[i];
    this.work += size * (dimension + 2);
    if (weight < this.best) {
      this.best = weight;
      this.bestDirection.set(direction);
    }
    return weight;
  }
}

export function leastWeight(findings: readonly Finding[]): number {
  return findings.reduce((least, { weight }) => Math.min(least, weight), Infinity);
}
