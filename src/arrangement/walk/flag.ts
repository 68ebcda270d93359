// The elimination that a walk carries from one hyperplane to the next.
import { withRoom } from "../../core/buffers.js";
import { Echelon } from "../../core/exact/echelon.js";
import { EPSILON } from "../../core/exact/halfspace.js";
import type { PointSet } from "../points.js";

/** The vectors that are left once some of them have been projected away. */
interface Stage {
  /** For each vector, its remaining coordinates and then their error. */
  vectors: Float64Array;
  /** An upper bound on the volume spanned by the vectors projected away so far. */
  volume: number;
  /** How the next stage was made: this axis was dropped, after taking it from the others in these ratios. */
  axis: number;
  readonly ratios: Float64Array;
  ratioError: number;
}

/**
 * A flag of flats: a point, a line through it, a plane through that, and so on. Stage t shows the listed
 * points as seen along the flat of dimension t. It is Gaussian elimination with running error bounds.
 * A comparison with NaN is false, and so always means doubt.
 */
export class Flag {
  readonly stages: Stage[];
  /** The point at which the flag starts, then the point that each later flat adds. */
  readonly through: number[] = [];
  private points!: PointSet;
  private list!: Int32Array;
  private count = 0;

  constructor(readonly dimension: number) {
    this.stages = Array.from({ length: dimension + 1 }, () => ({
      vectors: new Float64Array(0),
      volume: 1,
      axis: 0,
      ratios: new Float64Array(dimension),
      ratioError: 0,
    }));
  }

  start(points: PointSet, list: Int32Array, anchor: number): void {
    const { dimension: d, records, stride } = points;
    this.points = points;
    this.list = list;
    this.through[0] = anchor;
    this.count = list.length;
    const vectors = (this.stages[0].vectors = withRoom(this.stages[0].vectors, this.count * (d + 1)));
    const origin = anchor * stride;
    let to = 0;
    for (let i = 0; i < list.length; i++) {
      const from = list[i] * stride;
      for (let j = 0; j < d; j++) vectors[to++] = records[from + j] - records[origin + j];
      vectors[to++] = records[from + d] + records[origin + d];
    }
  }

  /** The largest coordinate of listed point `i` at stage `t`, and its error. */
  private size(t: number, i: number): number {
    const width = this.dimension - t;
    const { vectors } = this.stages[t];
    let size = 0;
    for (let j = 0; j < width; j++) size = Math.max(size, Math.abs(vectors[i * (width + 1) + j]));
    return size;
  }

  private error(t: number, i: number): number {
    const width = this.dimension - t;
    return this.stages[t].vectors[i * (width + 1) + width];
  }

  /** An upper bound on the volume spanned by flat `t` and listed point `i`. */
  private volumeWith(t: number, i: number): number {
    return this.stages[t].volume * Math.sqrt(this.dimension) * (this.size(t, i) + this.error(t, i));
  }

  /** Whether listed point `i` lies exactly in flat `t`. */
  contains(t: number, i: number): boolean {
    if (this.size(t, i) > this.error(t, i)) return false;
    if (this.volumeWith(t, i) < this.points.quanta[t + 1]) return true;
    const differences = this.points.exactDifferences([...this.through.slice(0, t + 1), this.list[i]]);
    return new Echelon(this.dimension, differences).rank <= t;
  }

  /** Makes flat `t + 1` by adding listed point `i`, which is not in flat `t`. */
  extend(t: number, i: number): void {
    const width = this.dimension - t;
    const stage = this.stages[t];
    const next = this.stages[t + 1];
    const { vectors, ratios } = stage;
    const at = i * (width + 1);
    let axis = 0;
    for (let j = 1; j < width; j++) if (Math.abs(vectors[at + j]) > Math.abs(vectors[at + axis])) axis = j;
    const pivot = vectors[at + axis];
    const error = vectors[at + width];
    for (let j = 0; j < width; j++) ratios[j] = vectors[at + j] / pivot;
    const ratioError = Math.abs(pivot) > 4 * error ? (3 * error) / Math.abs(pivot) : NaN;
    stage.axis = axis;
    stage.ratioError = ratioError;
    next.volume = stage.volume * Math.sqrt(this.dimension) * (Math.abs(pivot) + error);
    this.through[t + 1] = this.list[i];

    const out = (next.vectors = withRoom(next.vectors, this.count * width));
    for (let from = 0, to = 0, end = this.count * width; to < end; from += width + 1) {
      const along = vectors[from + axis];
      for (let j = 0; j < axis; j++) out[to++] = vectors[from + j] - along * ratios[j];
      for (let j = axis + 1; j < width; j++) out[to++] = vectors[from + j] - along * ratios[j];
      out[to++] = 3 * vectors[from + width] + Math.abs(along) * ratioError;
    }
  }

  /** Turns a linear form on stage `t` into one on the whole space, in place. Returns the new error of its terms. */
  pullBack(t: number, form: number[], error: number): number {
    while (t-- > 0) {
      const { axis, ratios, ratioError } = this.stages[t];
      let term = 0;
      let size = 0;
      for (let j = form.length; j > axis; j--) form[j] = form[j - 1];
      for (let j = 0; j < form.length; j++) {
        if (j === axis) continue;
        term -= ratios[j] * form[j];
        size += Math.abs(form[j]);
      }
      form[axis] = term;
      error = error * form.length + size * (ratioError + form.length * EPSILON);
    }
    return error;
  }
}
