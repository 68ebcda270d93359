// Shor's r-algorithm, for many variables. It walks downhill until the slope turns, and then shortens its axes across
// the ridge that it has crossed. That takes about 3 d steps a digit, where the ellipsoid method takes 5 d^2, but the
// axes no longer enclose the better points: they are only the reach of the next steps.
import {
  addScaled,
  combine,
  dot,
  norm,
  normalize,
  scale,
  subtract,
} from "../../core/numeric/linear-algebra.js";
import { randomNormal, seededRandom } from "../../core/random.js";
import { Ellipsoid } from "./ellipsoid.js";

// These factors were fitted on the problems of test/qcp/classics.ts, in 20 to 50 variables.
/** On the axes across a ridge. No other direction shrinks, so the axes stay long where the optimum is tied. */
const ACROSS_RIDGE = 1 / 3;
/** On the axes along a walk, at every second stride. */
const ALONG_WALK = 2;
/** Each stride swerves by this part of its length. Else a symmetric start stays on a kink, where differences mislead. */
const SWERVE = 0.05;
/** A run ends when the slopes have stopped falling for this many steps a variable: only rounding is left to cut. */
const PATIENCE = 12;

/** An ellipsoid that answers a cut with a step of the r-algorithm. */
export class Dilation extends Ellipsoid {
  private walk: { slopes: number[]; fromWall: boolean; strides: number } | undefined;
  private readonly slopesOfWalls = new Decline();
  private readonly slopesOfObjectives = new Decline();
  private idle = 0;
  private readonly random = seededRandom();

  override cut(slopes: number[]): boolean {
    return this.step(slopes, false);
  }

  override cutByWall(slopes: number[]): boolean {
    return this.step(slopes, true);
  }

  /** An axis grows only with a walk along it, which is soon out of reach. */
  override trim(): void {}

  private step(slopes: number[], atWall: boolean): boolean {
    const d = slopes.length;
    if ((atWall ? this.slopesOfWalls : this.slopesOfObjectives).halves(norm(slopes), d)) this.idle = 0;
    if (++this.idle > PATIENCE * d) return false;

    let { walk } = this;
    if (walk && dot(slopes, walk.slopes) > 0) {
      if (++walk.strides % 2 === 0) {
        this.stretch(normalize(walk.slopes), ALONG_WALK, 1);
        walk.slopes = scale(walk.slopes, ALONG_WALK);
      }
    } else {
      walk = this.walk = { slopes: this.turn(slopes, atWall), fromWall: atWall, strides: 0 };
    }
    const swerve = slopes.map(() => randomNormal(this.random));
    const stride = addScaled(normalize(walk.slopes), SWERVE / Math.sqrt(d), swerve);
    return this.moveTo(subtract(this.center, combine(this.axes, stride)));
  }

  /** Shortens the axes across the ridge between the walk's slopes and these. Returns these along the new axes. */
  private turn(slopes: number[], atWall: boolean): number[] {
    const { walk } = this;
    if (!walk) return slopes;
    // Beside a constraint, the slopes of an objective count for nothing.
    const ridge = normalize(
      atWall === walk.fromWall ? subtract(slopes, walk.slopes) : atWall ? slopes : walk.slopes,
    );
    this.stretch(ridge, ACROSS_RIDGE, 1);
    return addScaled(slopes, (ACROSS_RIDGE - 1) * dot(ridge, slopes), ridge);
  }
}

/** Watches positive numbers that jump about, by the geometric mean of each batch of them. */
class Decline {
  private logs: number[] = [];
  private least = Infinity;

  /** Whether `value` completes a batch whose mean is half the least so far. */
  halves(value: number, batch: number): boolean {
    if (this.logs.push(Math.log2(value)) < batch) return false;
    const mean = this.logs.reduce((sum, log) => sum + log) / batch;
    this.logs = [];
    if (!(mean < this.least - 1)) return false;
    this.least = mean;
    return true;
  }
}
