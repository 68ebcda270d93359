// One run of the ellipsoid method. Invariant: the ellipsoid holds every feasible point of the search ball that
// beats the best one seen. A cut through the centre needs only a normal of a level set, so kinks, steps and
// narrow valleys do not slow it. Once the ellipsoid is thin, so is the set of better points.
import { distance, mean, norm, normalize, subtract, type Vector } from "../../core/numeric/linear-algebra.js";
import { estimateGradient, estimateSlopes, gradientOf } from "../program/differences.js";
import { Dilation } from "./dilation.js";
import { Ellipsoid } from "./ellipsoid.js";
import { gaugeTerm } from "./gauge.js";
import {
  absoluteDot,
  brokenConstraint,
  mostBrokenConstraint,
  resolution,
  resolutionOfValue,
  ROUNDING,
  spend,
  worstObjective,
  type Candidate,
  type Task,
} from "../program/task.js";
import { valueOf, type Term } from "../program/term.js";

/** How a term varies over the ellipsoid. */
interface Measure {
  /** Its derivatives along the axes, and their norm. */
  slopes: number[];
  rise: number;
  /** The ellipsoid's half-width across the term's level set. */
  width: number;
  /** Its gradient, or the estimated rates along the coordinates. */
  rates: Vector;
  /** The rounding error of the term's value. */
  noise: number;
  /** The same, with what the rounding of the point adds. */
  blur: number;
}

/** The least and the greatest fraction of an axis over which a difference is taken. */
const SHORT = 1e-4;
const LONG = 0.25;
/** A difference is this many times its rounding error. A gauge's is shorter, since optima lie on the edges of sets. */
const CLEAR = 1e3;
const CLEAR_OF_GAUGE = 30;

/** A run ends after this many guesses for each variable. */
const MOST_GUESSES = 8;

/** Whether the r-algorithm takes the place of the ellipsoid's cuts. Those prove more, and take seconds from 16 on. */
export function hasManyVariables(x: readonly number[]): boolean {
  return x.length >= 16;
}

/** The search of the ball of `radius` about a feasible point. */
export class Localization {
  best: Candidate;
  /** The last feasible centre. On a plateau it travels on, while `best` stays. */
  last: Candidate;
  /** Whether some function had no gradient, so that cuts were estimated. */
  estimated = false;
  /** How many cuts were guesses, for want of any slope at a point that was not the best. */
  guesses = 0;
  /** Whether the worst objective kept its value over a long move. */
  stepped = false;
  /** Whether the run ended because the worst objective had no slope. */
  flat = false;

  /** Whether the ellipsoid holds all the better points, as the r-algorithm's need not. */
  readonly encloses: boolean;

  /** How far the run may go. The r-algorithm lengthens its own steps, so `radius` is only where it begins. */
  readonly reach: number;

  /** The latest feasible centres. */
  private readonly recent: Candidate[] = [];
  private readonly ellipsoid: Ellipsoid;
  /** The terms that have cut, and whether they did so when the ellipsoid was nearly at its thinnest. */
  private readonly cutters = new Map<Term, boolean>();
  /** Recent estimates of the rates of terms, which change slowly. */
  private readonly rates = new Map<Term, Vector>();
  /** The fraction of an axis that the last differences of each term needed. */
  private readonly fractions = new Map<Term, number>();

  constructor(
    private readonly task: Task,
    private readonly home: Candidate,
    private readonly radius: number,
    /** The first axes of the r-algorithm, as parts of the radius. */
    proportions?: readonly number[],
  ) {
    this.best = this.last = home;
    this.encloses = !hasManyVariables(home.point);
    this.reach = this.encloses ? radius : 1e3 * radius;
    this.ellipsoid = this.encloses ? new Ellipsoid(home.point, radius) : new Dilation(home.point, radius / 2);
    if (!this.encloses) proportions?.forEach((part, k) => (this.ellipsoid.axes[k][k] *= part));
  }

  /** Cuts until nothing better can be left, or there is `enough`. Returns false if the budget ran out first. */
  run(enough: () => boolean): boolean {
    const patience = this.cutsToVanish();
    for (let count = 1, idle = 0; spend(this.task); count++) {
      const { best } = this;
      if (!this.step()) return true;
      idle = this.best === best ? idle + 1 : 0;
      if (idle > patience) return true;
      if (count % this.home.point.length > 0) continue;
      if (enough()) return true;
      this.ellipsoid.trim(2 * this.radius);
      this.rates.clear();
    }
    return false;
  }

  /** Whether a point is so far out that better ones may lie beyond reach. */
  isAtEdge({ point }: Candidate): boolean {
    return distance(point, this.home.point) > this.reach / 2;
  }

  /** Whether the ellipsoid lies within about `length` of where the run began. */
  isWithin(length: number): boolean {
    const { center, axes } = this.ellipsoid;
    return distance(center, this.home.point) <= length / 2 && axes.every((axis) => norm(axis) <= length / 2);
  }

  /** How far from the best point the ellipsoid reaches along each coordinate. */
  spread(): number[] {
    const { center, axes } = this.ellipsoid;
    return this.best.point.map((x, k) => Math.abs(x - center[k]) + norm(axes.map((axis) => axis[k])));
  }

  /** The terms that confine the better points: those that cut last, and any earlier one that is tight. */
  basis(): Term[] {
    const { point, value } = this.best;
    const isTight = (term: Term): boolean => {
      const slack = (this.task.objectives.includes(term) ? value : 0) - term.evaluate(point);
      return (
        slack <= 0 ||
        slack <= 1e3 * resolution(this.task, point) * norm(gradientOf(term, point, this.task.scale))
      );
    };
    return [...this.cutters].filter(([term, late]) => late || isTight(term)).map(([term]) => term);
  }

  /**
   * After this many cuts the ellipsoid has less volume than a ball of the resolution, since each takes 1 / (2 (d + 1))
   * from its logarithm. If it still seems thick, rounding has swamped its axes and it would be cut for ever.
   */
  private cutsToVanish(): number {
    const d = this.home.point.length;
    const ratio = this.radius / resolution(this.task, this.home.point);
    return 2 * d * (d + 1) * Math.log(Math.max(ratio, 1 / Number.EPSILON));
  }

  private step(): boolean {
    const { ellipsoid, home } = this;
    const x = ellipsoid.center;
    const beyond = distance(x, home.point) - this.reach;
    if (beyond > 0)
      return (
        this.encloses && ellipsoid.cutByWall(ellipsoid.slopes(normalize(subtract(x, home.point))), beyond)
      );
    // The r-algorithm must walk down one function, which outside the constraints is the largest of them.
    const broken = (this.encloses ? brokenConstraint : mostBrokenConstraint)(this.task, x);
    return broken ? this.cutByConstraint(broken, x) : this.cutByObjective(x);
  }

  private cutByConstraint(term: Term, x: number[]): boolean {
    const value = valueOf(term, x);
    const { slopes, rise, width, noise } = this.measure(term, x, value);
    if (rise === 0) {
      this.cutters.set(term, true);
      return value > 1e3 * noise && this.cutByGauge(x, (y) => term.evaluate(y) <= 0, Infinity);
    }
    this.cutters.set(term, this.cutters.get(term) || width <= this.nearlyThin(x) || value >= rise);
    return this.ellipsoid.cutByWall(slopes, term.linear ? value : 0);
  }

  private cutByObjective(x: number[]): boolean {
    const { task } = this;
    const { term, value } = worstObjective(task, x);
    const repeated = value === this.last.value && x !== this.last.point;
    this.last = { point: x, value };
    if (value < Infinity && this.recent.push(this.last) > 8 * x.length) this.recent.shift();
    const late = this.cutters.get(term);
    if (late === undefined) this.cutters.set(term, false);
    if (value < this.best.value) this.best = this.last;
    if (value < task.target || value === -Infinity) return false;

    const { slopes, rise, width, rates, noise, blur } = this.measure(term, x, value);
    if (rise === 0 && value > this.best.value + 1e3 * noise) {
      return this.cutByGauge(x, (y) => term.evaluate(y) < value, value);
    }
    this.flat = rise === 0;
    if (repeated && rise > 1e6 * blur) this.stepped = true;
    if (!late && (width <= this.nearlyThin(x) || rise <= 1e6 * noise)) this.cutters.set(term, true);

    const precise = rise <= task.tolerance * Math.max(1, Math.abs(value));
    if (this.flat || (precise && width <= resolutionOfValue(task, this.last, rates))) return false;
    return !(this.estimated && rise <= 4 * noise + blur) && this.ellipsoid.cut(slopes);
  }

  private measure(term: Term, x: number[], value: number, clearance = CLEAR): Measure {
    const given = term.gradient(x);
    const rates = given ?? this.estimateRates(term, x);
    const steepness = norm(rates);
    const noise = Number.isFinite(value) ? ROUNDING * (Math.abs(value) + term.offset) : 0;
    const blur = noise + ROUNDING * absoluteDot(x, rates);
    const slopes = given
      ? this.ellipsoid.slopes(given)
      : this.slopesByDifferences(term, x, value, clearance * blur);
    const rise = norm(slopes);
    return { slopes, rise, width: rise / steepness, rates, noise, blur };
  }

  /** Short differences seldom straddle a kink, but the value must change by `least` to stand clear of rounding. */
  private slopesByDifferences(term: Term, x: number[], value: number, least: number): number[] {
    const { encloses, ellipsoid } = this;
    this.estimated = true;
    const over = (fraction: number): number[] =>
      estimateSlopes(term, x, value, ellipsoid.axes, fraction, encloses ? 2 : 1);
    const tried = this.fractions.get(term) ?? SHORT;
    const slopes = over(tried);
    const clear = least / norm(slopes);
    const needed = clear < LONG ? Math.max(SHORT, clear) : LONG;
    if (encloses) return needed > tried ? over(needed) : slopes;
    // With many variables a second try is costly, and the fraction that the last step needed is mostly near enough.
    this.fractions.set(term, needed);
    return needed > 4 * tried ? over(needed) : slopes;
  }

  private estimateRates(term: Term, x: number[]): Vector {
    const rates = this.rates.get(term) ?? estimateGradient(term, x, this.task.scale).rates;
    this.rates.set(term, rates);
    return rates;
  }

  /** Cuts off `x`, where a term has no slope, from a convex set that holds every feasible point below `level`. */
  private cutByGauge(x: number[], contains: (y: number[]) => boolean, level: number): boolean {
    const { ellipsoid, task } = this;
    // At this size any function is made of steps, by its own rounding.
    if (ellipsoid.axes.every((axis) => norm(axis) <= resolution(task, x))) return false;
    const inside = [this.best, ...this.recent.filter(({ value }) => value < level)].map(({ point }) => point);
    const gauge = gaugeTerm(contains, mean(inside));
    const { slopes, rise, width, rates, blur } = this.measure(gauge, x, gauge.evaluate(x), CLEAR_OF_GAUGE);
    // Differences across an edge of the set tilt the normal by about their own length, so the cut stands back as far.
    // One that stood back by 1 / d would gain nothing.
    const back = Math.min(CLEAR_OF_GAUGE * blur, rise / (2 * x.length));
    if (rise > 0) return width > resolution(task, x, rates) && ellipsoid.cutByWall(slopes, -back);
    // The only points known to be in the set are on its boundary.
    if (++this.guesses > MOST_GUESSES * x.length) return false;
    return ellipsoid.cut(ellipsoid.slopes(subtract(x, this.best.point)));
  }

  private nearlyThin(x: number[]): number {
    return Math.sqrt(resolution(this.task, x) * Math.min(this.radius, this.task.scale));
  }
}
