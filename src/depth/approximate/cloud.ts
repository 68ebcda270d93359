// The sample as the approximate searches see it: whitened, in doubles, with an error bound for each row so that
// counts can be proved.
import { inner, makeUnit, project } from "../../core/numeric/flat-vectors.js";
import { EPSILON, TINY } from "../../core/exact/halfspace.js";
import { maxNorm } from "../../core/numeric/linear-algebra.js";
import { type Points, type Sample, totalWeight, weightsOf } from "../../core/sample.js";
import { type WhiteningMap, whiteningMapOf, FAR } from "./whitening-map.js";

/** `pointAt` rounds away digits that move a point by less than this in whitened coordinates. */
const RESOLUTION = 1e-7;
/** The gain that it assumes for a column that has no axis of its own, which so keeps 12 digits of its spread. */
const DEPENDENT_GAIN = 1e5;

/** Points in a cloud's coordinates, one after another. */
export interface Placed {
  readonly coordinates: Float64Array;
  /** For each point, a bound on the error of its height in any direction of unit length, against its decimals. */
  readonly errors: Float64Array;
}

/** One point in a cloud's coordinates. */
export interface Spot {
  readonly coordinates: Float64Array;
  readonly error: number;
}

/** A sample in whitened coordinates, with bounds on their errors. */
export class Cloud implements Placed {
  readonly size: number;
  readonly total: number;
  readonly dimension: number;
  readonly weights: Float64Array;
  readonly coordinates: Float64Array;
  readonly errors: Float64Array;
  private readonly map: WhiteningMap;

  constructor(readonly sample: Sample) {
    this.size = sample.columns[0].length;
    this.total = totalWeight(sample);
    this.weights = weightsOf(sample);
    this.map = whiteningMapOf(sample);
    this.dimension = this.map.forms.length;
    ({ coordinates: this.coordinates, errors: this.errors } = this.place(sample));
  }

  /** A point too far out for doubles gets an infinite error, so that it counts in every halfspace. It keeps its direction. */
  place({ columns }: Points, forms = this.map.forms): Placed {
    const { centre, spreads } = this.map;
    const [count, width, d] = [columns[0].length, columns.length, forms.length];
    const matrix = new Float64Array(d * width);
    forms.forEach((form, j) => matrix.set(form, j * width));
    const gains = this.gains(forms);
    const coordinates = new Float64Array(count * d);
    const errors = new Float64Array(count);
    const [standard, mapped] = [new Float64Array(width), new Float64Array(d)];
    // A standard value has 2 roundings of EPSILON / 2, the map adds `width`, and a height taken afterwards at most as
    // many again. This allows more than twice their sum. `reading` is the gap between a value's double and its
    // decimal.
    const rounding = (2 * width + 8) * EPSILON;
    for (let i = 0; i < count; i++) {
      let error = TINY;
      for (let c = 0; c < width; c++) {
        const value = columns[c][i];
        standard[c] = (value - centre[c]) / spreads[c];
        const reading = (EPSILON * Math.abs(value) + Number.MIN_VALUE) / spreads[c];
        error += gains[c] * (reading + rounding * Math.abs(standard[c]));
      }
      errors[i] = error < rounding * FAR ? error : Infinity;
      if (errors[i] === Infinity) shorten(standard);
      project(matrix, standard, mapped);
      for (let j = 0; j < d; j++) coordinates[i * d + j] = mapped[j];
    }
    return { coordinates, errors };
  }

  spotOf(point: readonly number[]): Spot {
    return this.spotAt(this.place({ columns: point.map((x) => Float64Array.of(x)) }), 0);
  }

  spotAt({ coordinates, errors }: Placed, index: number): Spot {
    const d = this.dimension;
    return { coordinates: coordinates.subarray(index * d, (index + 1) * d), error: errors[index] };
  }

  /**
   * The point with some coordinates, in the sample's columns. Digits far under the sample's spread are rounded
   * away, so that a point that is meant to be a tied row, or to lie between such rows, does.
   */
  pointAt(coordinates: Float64Array): number[] {
    const { centre, spreads, loadings, forms } = this.map;
    const gains = this.gains(forms);
    return loadings.map((loading, c) => {
      const value = centre[c] + spreads[c] * inner(loading, coordinates);
      if (loading.every((share) => share === 0) || !Number.isFinite(value)) return centre[c];
      const step = (RESOLUTION * spreads[c]) / (gains[c] || DEPENDENT_GAIN);
      const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 1;
      return digits >= 1 ? Number(value.toPrecision(Math.min(17, digits))) : 0;
    });
  }

  /** The directions along which the heights follow one column. Ties are commonest there. */
  columnDirections(): Float64Array[] {
    return this.map.loadings.map((loading) => loading.slice()).filter(makeUnit);
  }

  /** The row that is nearest a spot, in the sample's columns. */
  rowNearest({ coordinates: point }: Spot): number[] {
    const { coordinates, size, dimension: d } = this;
    let [nearest, least] = [0, Infinity];
    for (let i = 0; i < size; i++) {
      let squares = this.errors[i];
      for (let j = 0; j < d; j++) squares += (coordinates[i * d + j] - point[j]) ** 2;
      if (squares < least) [nearest, least] = [i, squares];
    }
    return this.sample.columns.map((column) => column[nearest]);
  }

  /** For each point, 1 if it is surely off the flat of the sample, and so outside its hull. */
  offFlat(points: Points): Uint8Array {
    const isOff = new Uint8Array(points.columns[0].length);
    for (const residual of this.map.residuals) {
      const own = this.place(this.sample, [residual]);
      let [low, high] = [Infinity, -Infinity];
      for (let i = 0; i < this.size; i++) {
        low = Math.min(low, own.coordinates[i] - own.errors[i]);
        high = Math.max(high, own.coordinates[i] + own.errors[i]);
      }
      const { coordinates, errors } = this.place(points, [residual]);
      coordinates.forEach(
        (height, i) => (isOff[i] |= +(height + errors[i] < low || height - errors[i] > high)),
      );
    }
    return isOff;
  }

  /** How much some forms can magnify an error in each column. */
  private gains(forms: readonly Float64Array[]): Float64Array {
    return this.map.centre.map((_, c) => forms.reduce((sum, form) => sum + Math.abs(form[c]), 0));
  }
}

/** Shortens a vector, in place, until no coordinate is beyond `FAR`. */
function shorten(vector: Float64Array): void {
  const finite = vector.map((x) => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, x)));
  const excess = Math.max(1, maxNorm(finite) / FAR);
  vector.set(finite.map((x) => x / excess));
}
