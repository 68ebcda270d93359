import type { Random } from "../../core/random.js";
import type { Meter } from "../progress.js";
import type { Cloud, Spot } from "./cloud.js";
import { Fences } from "./fences.js";
import type { Bracket } from "./proof.js";
import { DirectionSearch, type Finding, leastWeight } from "./search.js";

/** A point, and the least weight of any halfspace that has been found for it. */
interface Candidate {
  readonly point: number[];
  readonly spot: Spot;
  depth: number;
}

/** The descents for a look at a point, and for a close look. */
const STARTS = 4;
const CLOSE_STARTS = 24;
/** How far each round goes from the best point to the target. Few fences leave the target wild, so most stop short. */
const STEP_SHARES = [0.25, 0.5, 1];
const MOST_ROUNDS = 400;
/** The share of the work and of the time that is kept for a close look at the best point. */
const LAST_SHARE = 0.2;
/** The multiplications that are spent even if no time is left: a few milliseconds. */
const GRACE = 2e6;

/**
 * The median by cutting planes. The search finds light halfspaces at a point, those become fences, and the next
 * point lies toward the centre of the deepest region that the fences allow.
 */
export class Climb {
  /** No point is deeper than this. */
  upper: number;
  private readonly lower: number;
  private readonly search: DirectionSearch;
  private readonly fences: Fences;
  private readonly candidates: Candidate[] = [];
  private deadline = Infinity;
  private lookWork = 0;

  constructor(
    private readonly cloud: Cloud,
    bounds: Bracket,
    random: Random,
    private readonly meter: Meter,
  ) {
    ({ lower: this.lower, upper: this.upper } = bounds);
    this.search = new DirectionSearch(cloud, random);
    this.fences = new Fences(cloud);
  }

  /** The best point, within some multiplications and a deadline. Of equally deep ones, the earliest start is preferred. */
  run(starts: readonly number[][], work: number, deadline: number): Candidate {
    const { cloud } = this;
    const begun = performance.now();
    // A multiplication takes about a nanosecond. Each look is kept short enough that there can be many.
    const expected = Math.max(GRACE, Math.min(work, 1e6 * (deadline - begun)));
    this.deadline = begun + (1 - LAST_SHARE) * (deadline - begun);
    this.lookWork = expected / (20 + 2 * cloud.dimension);
    const findings = starts.flatMap((point) => this.look(this.candidateAt(point), STARTS));
    if (cloud.dimension === 0) return this.best();
    const columns = cloud.columnDirections().flatMap((direction) => [direction, direction.map((x) => -x)]);
    this.fence([...this.fences.axes(), ...findings.map(({ direction }) => direction), ...columns]);

    for (let round = 0, idle = 0; round < MOST_ROUNDS && idle < 2 * STEP_SHARES.length; round++) {
      this.meter.reach(
        0.8 * Math.max(this.work / work, (performance.now() - begun) / (deadline - begun) || 0),
      );
      const target = this.work < (1 - LAST_SHARE) * work ? this.summit() : undefined;
      const known = this.candidates.length;
      if (!target || !this.advance(target, STEP_SHARES[round % STEP_SHARES.length])) break;
      idle = this.candidates.length > known ? 0 : idle + 1;
    }

    // On tied data the deepest point is often a row, which no point beside it can match.
    this.deadline = deadline;
    if (!this.isLate()) this.look(this.candidateAt(cloud.rowNearest(this.best().spot)), STARTS);
    this.lookWork = (LAST_SHARE * expected) / 3;
    const checked = new Set<Candidate>();
    let best = this.best();
    for (; checked.size < 3 && !checked.has(best) && !this.isLate(); best = this.best()) {
      checked.add(best);
      this.learn(this.look(best, CLOSE_STARTS));
    }
    return best;
  }

  private get work(): number {
    return this.search.work + this.fences.work;
  }

  private isLate(): boolean {
    return this.work > GRACE && performance.now() > this.deadline;
  }

  /** The deepest candidate, once it has been checked against every fence. */
  private best(): Candidate {
    for (;;) {
      const best = this.candidates.reduce((a, b) => (b.depth > a.depth ? b : a));
      const bound = Math.min(this.upper, leastWeight(this.fences.tightest(best.spot)));
      if (best.depth <= bound) return best;
      best.depth = bound;
    }
  }

  /** Tries a point on the way to the target; false if the best point still seems as deep as any can be. */
  private advance(target: Float64Array, share: number): boolean {
    const best = this.best();
    if (best.depth >= this.upper) {
      this.learn(this.look(best, CLOSE_STARTS));
      return best.depth < this.upper;
    }
    const point = this.cloud.pointAt(best.spot.coordinates.map((x, j) => x + share * (target[j] - x)));
    this.learn(this.look(this.candidateAt(point), STARTS));
    return true;
  }

  private candidateAt(point: number[]): Candidate {
    const known = this.candidates.find((other) => other.point.every((x, c) => x === point[c]));
    if (known) return known;
    const candidate = { point, spot: this.cloud.spotOf(point), depth: this.upper };
    this.candidates.push(candidate);
    return candidate;
  }

  /** Searches from the fences that are tightest at a candidate, and from new directions. */
  private look(candidate: Candidate, starts: number): Finding[] {
    const hints = this.fences.tightest(candidate.spot).slice(0, starts / 2);
    const deadline = this.work + this.lookWork <= GRACE ? Infinity : this.deadline;
    const allowance = { floor: 0, starts, work: this.lookWork, deadline };
    const findings = this.search.run(
      candidate.spot,
      allowance,
      hints.map(({ direction }) => direction),
    );
    candidate.depth = Math.min(candidate.depth, leastWeight(findings));
    return findings;
  }

  private learn(findings: readonly Finding[]): void {
    this.fence(findings.filter(({ weight }) => weight < this.upper).map(({ direction }) => direction));
  }

  private fence(directions: readonly Float64Array[]): void {
    const { size, total } = this.cloud;
    const low = Math.max(1, this.best().depth - Math.ceil((2 * total) / Math.sqrt(size)));
    for (const direction of directions) if (!this.isLate()) this.fences.add(direction, low, this.upper);
  }

  /** Lowers `upper` to the deepest level that the fences allow, by a galloping search, and gives that level's centre. */
  private summit(): Float64Array | undefined {
    let allowed = this.lower - 1;
    let target: Float64Array | undefined;
    for (let stride = 0; allowed < this.upper && !this.isLate(); stride = 4 * stride + 1) {
      const level = Math.max(this.upper - stride, allowed + Math.ceil((this.upper - allowed) / 2));
      const centre = this.fences.centre(level);
      if (!centre) break;
      if (centre.isEmpty) this.upper = level - 1;
      else [allowed, target] = [level, centre.point];
    }
    return target;
  }
}
