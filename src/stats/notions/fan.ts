import { EPSILON } from "../../core/exact/halfspace.js";
import { signOf } from "../../core/exact/integers.js";
import type { PointSet } from "../../arrangement/points.js";

/** The lines from one point of the plane to the rows, in order of angle, exactly. */
export class Fan {
  /** The number of distinct lines, and the weight on each: on its upward ray, and on the opposite one. */
  count = 0;
  readonly upward: Float64Array;
  readonly downward: Float64Array;
  /** Each row's spoke, turned upward if it points down; and -1 if it was turned, else 1. */
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly signs: Int8Array;
  private readonly keys: Float64Array;
  private readonly order: Int32Array;
  private centre = 0;

  constructor(
    private readonly points: PointSet,
    private readonly size: number,
  ) {
    [this.upward, this.downward, this.xs, this.ys, this.keys] = Array.from(
      { length: 5 },
      () => new Float64Array(size),
    );
    this.signs = new Int8Array(size);
    this.order = new Int32Array(size);
  }

  /** Sorts by rough angles, then settles each run of rows that those cannot tell apart. */
  spreadFrom(centre: number): void {
    this.centre = centre;
    this.count = 0;
    // A key is a rough angle in its high digits and the row in its low ones, so that a plain sort does the work.
    const rows = 2 ** Math.ceil(Math.log2(this.size));
    const steps = 2 ** 51 / rows;
    const { keys, doubt } = this.roughKeys(rows, steps);
    keys.sort();
    const { order } = this;
    const apart = (2 * doubt * steps + 2) * rows;
    for (let from = 0, to = 0; to < keys.length; from = to) {
      do order[to] = keys[to] - Math.floor(keys[to] / rows) * rows;
      while (++to < keys.length && keys[to] - keys[to - 1] <= apart);
      if (to - from > 1) order.subarray(from, to).sort((a, b) => -this.turn(a, b));
      for (let k = from; k < to; k++)
        this.add(order[k], k === from || this.turn(order[k - 1], order[k]) !== 0);
    }
  }

  /** Angles run from 0 to 2, and none is off by more than `doubt`. */
  private roughKeys(rows: number, steps: number): { keys: Float64Array; doubt: number } {
    const { points, centre, xs, ys, signs, keys } = this;
    const { records, stride } = points;
    let count = 0;
    let doubt = 0;
    for (let row = 0; row < this.size; row++) {
      if (row === centre) continue;
      const x = records[row * stride] - records[centre * stride];
      const y = records[row * stride + 1] - records[centre * stride + 1];
      const error = points.error(row) + points.error(centre);
      const sign = (signs[row] = Math.abs(y) > 2 * error ? Math.sign(y) : this.exactSide(row));
      const length = Math.abs(x) + Math.abs(y) || error;
      xs[row] = sign * x;
      ys[row] = sign * y;
      keys[count++] = Math.floor((1 - xs[row] / length) * steps) * rows + row;
      doubt = Math.max(doubt, (8 * error) / length + 8 * EPSILON);
    }
    return { keys: keys.subarray(0, count), doubt };
  }

  private exactSide(row: number): number {
    const [[x, y]] = this.points.exactDifferences([this.centre, row]);
    return signOf(y) || signOf(x);
  }

  /** Positive if the line to row `b` comes after that to row `a`, and zero if they are one. */
  private turn(a: number, b: number): number {
    const { points, centre, xs, ys } = this;
    const cross = xs[a] * ys[b] - ys[a] * xs[b];
    const [errorA, errorB] = [points.error(a) + points.error(centre), points.error(b) + points.error(centre)];
    const [lengthA, lengthB] = [Math.abs(xs[a]) + Math.abs(ys[a]), Math.abs(xs[b]) + Math.abs(ys[b])];
    const doubt =
      2 * (errorA * lengthB + errorB * lengthA + errorA * errorB + 2 * EPSILON * lengthA * lengthB);
    if (Math.abs(cross) > doubt) return cross;
    if (2 * doubt < points.quanta[2]) return 0;
    const [p, q] = points.exactDifferences([centre, a, b]);
    return this.signs[a] * this.signs[b] * signOf(p[0] * q[1] - p[1] * q[0]);
  }

  private add(row: number, isNewLine: boolean): void {
    if (isNewLine) this.upward[this.count] = this.downward[this.count++] = 0;
    (this.signs[row] > 0 ? this.upward : this.downward)[this.count - 1] += this.points.weight(row);
  }
}
