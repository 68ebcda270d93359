// One run of the ellipsoid method. Invariant: the ellipsoid holds every feasible point of the search ball that
// beats the best one seen. A cut through the centre needs only a normal of a level set, so kinks, steps and
// narrow valleys do not slow it. Once the ellipsoid is thin, so is the set of better points.
import { distance, maxNorm, norm, normalize, subtract } from "../../core/numeric/linear-algebra.js";
import { estimateGradient, estimateSlopes, gradientOf } from "../program/differences.js";
import { Ellipsoid } from "./ellipsoid.js";
import {
  brokenConstraint,
  resolution,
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
  /** The rounding error of the term's value. */
  noise: number;
}

/** The least fraction of an axis over which a difference is taken. */
const SHORT = 1e-4;

/** The search of the ball of `radius` about a feasible point. */
export class Localization {
  best: Candidate;
  /** The last feasible centre. On a plateau it travels on, while `best` stays. */
  last: Candidate;
  /** Whether some function had no gradient, so that cuts were estimated. */
  estimated = false;
  /** Whether a cut was a guess, for want of any slope at a point that was not the best. */
  guessed = false;
  /** Whether the worst objective kept its value over a long move. */
  stepped = false;
  /** Whether the run ended because the worst objective had no slope. */
  flat = false;

  private readonly ellipsoid: Ellipsoid;
  /** The terms that have cut, and whether they did so when the ellipsoid was nearly at its thinnest. */
  private readonly cutters = new Map<Term, boolean>();
  /** Recent estimates of the lengths of gradients, which change slowly. */
  private readonly steepness = new Map<Term, number>();

  constructor(
    private readonly task: Task,
    private readonly home: Candidate,
    private readonly radius: number,
  ) {
    this.best = this.last = home;
    this.ellipsoid = new Ellipsoid(home.point, radius);
  }

  /** Cuts until nothing better can be left. Returns false if the budget ran out first. */
  run(): boolean {
    for (let count = 1; spend(this.task); count++) {
      if (!this.step()) return true;
      if (count % this.home.point.length > 0) continue;
      this.ellipsoid.trim(2 * this.radius);
      this.steepness.clear();
    }
    return false;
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

  private step(): boolean {
    const { ellipsoid, home } = this;
    const x = ellipsoid.center;
    const beyond = distance(x, home.point) - this.radius;
    if (beyond > 0) return ellipsoid.cut(ellipsoid.slopes(normalize(subtract(x, home.point))), beyond);
    const broken = brokenConstraint(this.task, x);
    return broken ? this.cutByConstraint(broken, x) : this.cutByObjective(x);
  }

  private cutByConstraint(term: Term, x: number[]): boolean {
    const value = valueOf(term, x);
    const { slopes, rise, width, noise } = this.measure(term, x, value);
    if (rise === 0) return value > 1e3 * (noise + this.task.tolerance) && this.guess(x);
    this.cutters.set(term, this.cutters.get(term) || width <= this.nearlyThin(x) || value >= rise);
    return this.ellipsoid.cut(slopes, term.linear ? value : 0);
  }

  private cutByObjective(x: number[]): boolean {
    const { task } = this;
    const { term, value } = worstObjective(task, x);
    const repeated = value === this.last.value && x !== this.last.point;
    this.last = { point: x, value };
    if (!this.cutters.has(term)) this.cutters.set(term, false);
    if (value < this.best.value) this.best = this.last;
    if (value < task.target || value === -Infinity) return false;

    const { slopes, rise, width, noise } = this.measure(term, x, value);
    if (rise === 0 && value > this.best.value + 1e3 * (noise + task.tolerance)) return this.guess(x);
    this.flat = rise === 0;
    if (repeated && rise > 1e6 * noise) this.stepped = true;
    if (width <= this.nearlyThin(x) || rise <= 1e6 * noise) this.cutters.set(term, true);

    const precise = rise <= task.tolerance * Math.max(1, Math.abs(value));
    if (this.flat || (precise && width <= resolution(task, x))) return false;
    return !(this.estimated && rise <= 4 * noise) && this.ellipsoid.cut(slopes);
  }

  private measure(term: Term, x: number[], value: number): Measure {
    const { ellipsoid } = this;
    const given = term.gradient(x);
    const steepness = given ? norm(given) : this.estimateSteepness(term, x);
    const noise = Number.isFinite(value) ? ROUNDING * (Math.abs(value) + term.offset) : 0;
    let slopes: number[];
    if (given) {
      slopes = ellipsoid.slopes(given);
    } else {
      // Short differences seldom straddle a kink, but they must stand well clear of rounding.
      this.estimated = true;
      slopes = estimateSlopes(term, x, ellipsoid.axes, SHORT).slopes;
      const needed = (1e3 * (noise + ROUNDING * steepness * maxNorm(x))) / norm(slopes);
      if (!(needed <= SHORT))
        slopes = estimateSlopes(term, x, ellipsoid.axes, needed < 0.25 ? needed : 0.25).slopes;
    }
    const rise = norm(slopes);
    return { slopes, rise, width: rise / steepness, noise };
  }

  private estimateSteepness(term: Term, x: number[]): number {
    const steepness = this.steepness.get(term) ?? norm(estimateGradient(term, x, this.task.scale).gradient);
    this.steepness.set(term, steepness);
    return steepness;
  }

  private guess(x: number[]): boolean {
    // At this size any function is made of steps, by its own rounding.
    if (this.ellipsoid.axes.every((axis) => norm(axis) <= resolution(this.task, x))) return false;
    this.guessed = true;
    return this.ellipsoid.cut(this.ellipsoid.slopes(subtract(x, this.best.point)));
  }

  private nearlyThin(x: number[]): number {
    return Math.sqrt(resolution(this.task, x) * Math.min(this.radius, this.task.scale));
  }
}
