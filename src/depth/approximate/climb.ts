// The search for a deep point, by a cutting-plane method in floating point. It also proves an upper bound on the
// greatest depth.
import type { Random } from "../../core/random.js";
import type { Meter } from "../progress.js";
import type { Cloud, Spot } from "./cloud.js";
import { Ladders } from "./ladders.js";
import type { Bracket } from "./proof.js";
import { DirectionSearch, type Finding, leastWeight } from "./search.js";

/** A point, and the least weight of any halfspace that has been found for it. */
interface Candidate {
  readonly point: number[];
  readonly spot: Spot;
  depth: number;
}

/** The descents for one search at a point, called a look, and for a close look. */
const STARTS = 4;
const CLOSE_STARTS = 24;
/**
 * How far each round goes from the best point to the target. With few ladders the target is unreliable, so most
 * rounds stop short.
 */
const STEP_SHARES = [0.25, 0.5, 1];
const MOST_ROUNDS = 400;
/** The share of the work and of the time that is kept for a close look at the best point. */
const LAST_SHARE = 0.2;
/** The multiplications that are spent even if no time is left: a few milliseconds. */
const GRACE = 2e6;
/** The most candidates that get a close look at the end. */
const FINALISTS = 3;

/**
 * The median by cutting planes. The search finds light halfspaces at a point, those become ladders, and the next
 * point lies toward the centre of the deepest region that the ladders allow.
 */
export class Climb {
  /** No point is deeper than this. */
  upper: number;
  private readonly lower: number;
  private readonly search: DirectionSearch;
  private readonly ladders: Ladders;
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
    this.ladders = new Ladders(cloud);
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
    this.addLadders([...this.ladders.axes(), ...findings.map(({ direction }) => direction), ...columns]);

    // Invariant: no point is deeper than `upper`, and no candidate is deeper than its `depth`. So the loop may stop
    // at any time.
    for (let round = 0, idle = 0; round < MOST_ROUNDS && idle < 2 * STEP_SHARES.length; round++) {
      this.meter.reach(
        0.8 * Math.max(this.work / work, (performance.now() - begun) / (deadline - begun) || 0),
      );
      const target = this.work < (1 - LAST_SHARE) * work ? this.deepestCentre() : undefined;
      const known = this.candidates.length;
      if (!target || !this.advance(target, STEP_SHARES[round % STEP_SHARES.length])) break;
      idle = this.candidates.length > known ? 0 : idle + 1;
    }

    // On tied data the deepest point is often a row, which no point beside it can match.
    this.deadline = deadline;
    if (!this.isLate()) this.look(this.candidateAt(cloud.rowNearest(this.best().spot)), STARTS);
    this.lookWork = (LAST_SHARE * expected) / FINALISTS;
    const checked = new Set<Candidate>();
    let best = this.best();
    for (; checked.size < FINALISTS && !checked.has(best) && !this.isLate(); best = this.best()) {
      checked.add(best);
      this.learn(this.look(best, CLOSE_STARTS));
    }
    return best;
  }

  private get work(): number {
    return this.search.work + this.ladders.work;
  }

  private isLate(): boolean {
    return this.work > GRACE && performance.now() > this.deadline;
  }

  /** The deepest candidate, once it has been checked against every ladder. */
  private best(): Candidate {
    for (;;) {
      const best = this.candidates.reduce((a, b) => (b.depth > a.depth ? b : a));
      const bound = Math.min(this.upper, leastWeight(this.ladders.tightest(best.spot)));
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

  /** Searches from the ladders that are tightest at a candidate, and from new directions. */
  private look(candidate: Candidate, starts: number): Finding[] {
    const hints = this.ladders.tightest(candidate.spot).slice(0, starts / 2);
    const deadline = this.work + this.lookWork <= GRACE ? Infinity : this.deadline;
    const budget = { ownWeight: 0, starts, work: this.lookWork, deadline };
    const findings = this.search.run(
      candidate.spot,
      budget,
      hints.map(({ direction }) => direction),
    );
    candidate.depth = Math.min(candidate.depth, leastWeight(findings));
    return findings;
  }

  private learn(findings: readonly Finding[]): void {
    this.addLadders(findings.filter(({ weight }) => weight < this.upper).map(({ direction }) => direction));
  }

  private addLadders(directions: readonly Float64Array[]): void {
    const { size, total } = this.cloud;
    const low = Math.max(1, this.best().depth - Math.ceil((2 * total) / Math.sqrt(size)));
    for (const direction of directions) if (!this.isLate()) this.ladders.add(direction, low, this.upper);
  }

  /** Lowers `upper` to the deepest level that the ladders allow, by a galloping search, and gives that level's centre. */
  private deepestCentre(): Float64Array | undefined {
    let allowed = this.lower - 1;
    let target: Float64Array | undefined;
    // Invariant: every level above `upper` is proved empty, and `target` is the centre of level `allowed`, once there
    // is one.
    for (let stride = 0; allowed < this.upper && !this.isLate(); stride = 4 * stride + 1) {
      const level = Math.max(this.upper - stride, allowed + Math.ceil((this.upper - allowed) / 2));
      const centre = this.ladders.centre(level);
      if (!centre) break;
      if (centre.isEmpty) this.upper = level - 1;
      else [allowed, target] = [level, centre.point];
    }
    return target;
  }
}
