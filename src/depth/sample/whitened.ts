// The sample in whitened coordinates: an exact affine map under which its covariance is roughly the identity, and the
// image of each point in doubles, with an error bound.
import { powerOfTen, shortMultiple } from "../../core/exact/decimal.js";
import { unsignedDeterminant } from "../../core/exact/echelon.js";
import { EPSILON, TINY } from "../../core/exact/halfspace.js";
import {
  approximateRatios,
  bitLength,
  exactDot,
  type Integers,
  largestMagnitude,
  nearestNumber,
} from "../../core/exact/integers.js";
import { maxNorm } from "../../core/numeric/linear-algebra.js";
import { typicalSize } from "../../core/numeric/order-statistics.js";
import { type Random, randomIndex, seededRandom } from "../../core/random.js";
import { PADDING, PointSet } from "../../arrangement/points.js";
import type { Frame } from "./frame.js";
import { axisMultiples, type Lattice } from "./lattice.js";
import { guidesFor, turnedWhitening } from "./whitening.js";

/** The exact affine map `matrix * (multiples - origin) / 2 ** shift`, from the lattice's axes. */
interface AffineMap {
  readonly matrix: readonly Integers[];
  readonly origin: Integers;
  readonly shift: number;
}

/** Bits after the point in each whitening matrix. */
const MATRIX_BITS = 20;
/** Coordinates stay under 2 to this power, so that products of two cannot overflow. */
const MOST_BITS = 360;
/** How much the map may magnify rounding errors before coordinates are worked out in integers instead. */
const MOST_GAIN = 1e5;
/** Columns with distances beyond this, or a spread under the next, are placed in integers, where nothing overflows. */
const WIDEST = 1e40;
const NARROWEST = 1e-40;
/** Exact whitening stops after this many rounds. A map that is not yet white costs only speed. */
const MOST_ROUNDS = 100;

export function whitenedPointsOf(frame: Frame): PointSet {
  const { size, weights, axes, columns } = frame;
  const d = axes.length;
  const random = seededRandom(frame.seed);
  const draws = guidesFor(d);
  const drawn = Array.from({ length: Math.min(size, draws) }, (_, i) =>
    size > draws ? randomIndex(random, size) : i,
  );
  // The whitening is fitted to these rows only.
  const pilots = [...drawn, ...frame.landmarks];
  const count = columns[0].length;
  const records = new Float64Array(count * (d + 2) + PADDING);
  const centre = centralPoint(frame, drawn);
  const map =
    d === 0
      ? { matrix: [], origin: [], shift: 0 }
      : (placeInDoubles(frame, centre, pilots, random, records) ??
        placeExactly(frame, centre, pilots, random, records));
  for (let i = 0; i < size; i++) records[(i + 1) * (d + 2) - 1] = weights[i];
  return new PointSet(
    d,
    records,
    separationBounds(map),
    (point) => mapExactly(frame, map, point),
    map.matrix,
  );
}

function mapExactly(lattice: Lattice, { matrix, origin }: AffineMap, point: number): Integers {
  const difference = axisMultiples(lattice, point).map((multiple, c) => multiple - origin[c]);
  return matrix.map((row) => exactDot(row, difference));
}

/**
 * For each k, a lower bound on the volume that k independent differences of points span. Such vectors can be
 * completed, by steps of the lattice, to a whole number of its cells: so the bound is a cell's volume over the
 * lengths of the longest steps.
 */
function separationBounds({ matrix, shift }: AffineMap): number[] {
  const d = matrix.length;
  if (d === 0) return [];
  const steps = matrix.map(
    (_, c) => bitLength(largestMagnitude(matrix.map((row) => row[c]))) + Math.log2(d) / 2 - shift,
  );
  const quanta = [bitLength(unsignedDeterminant(matrix)) - 2 - d * shift];
  for (const step of steps.sort((a, b) => b - a)) quanta.unshift(quanta[0] - step);
  return quanta.map((bits) => (bits < -400 ? 0 : 2 ** bits));
}

/** The drawn point whose worst rank in any column is nearest the middle. */
function centralPoint({ axes, columns }: Lattice, drawn: number[]): number {
  const worst = drawn.map(() => 0);
  for (const c of axes) {
    const order = drawn.map((_, i) => i).sort((i, j) => columns[c][drawn[i]] - columns[c][drawn[j]]);
    order.forEach((i, rank) => (worst[i] = Math.max(worst[i], Math.abs(rank - drawn.length / 2))));
  }
  return drawn[worst.indexOf(Math.min(...worst))];
}

function toIntegers(matrix: number[][]): bigint[][] {
  return matrix.map((row) => row.map((entry) => BigInt(Math.round(entry * 2 ** MATRIX_BITS))));
}

/** A column as doubles of moderate size: `(read(value) - start) * factor` is `(multiple - origin) / 2 ** bits`. */
interface ColumnScale {
  readonly column: Float64Array;
  /** The unit's exponent if values are read as multiples of it, which is exact. */
  readonly exponent: number | undefined;
  readonly start: number;
  readonly factor: number;
  readonly bits: number;
}

function read({ column, exponent }: Pick<ColumnScale, "column" | "exponent">, point: number): number {
  return exponent === undefined ? column[point] : shortMultiple(column[point], exponent);
}

function columnScaleOf(
  { columns, units }: Lattice,
  c: number,
  centre: number,
  pilots: number[],
): ColumnScale | undefined {
  const { exponent, short } = units[c];
  const reader = { column: columns[c], exponent: short ? exponent : undefined };
  const start = read(reader, centre);
  const distances = pilots.map((point) => Math.abs(read(reader, point) - start));
  const spread = typicalSize(distances);
  if (!(spread > NARROWEST && maxNorm(distances) < WIDEST)) return undefined;
  const bits = Math.max(0, Math.round(Math.log2(spread) - (short ? 0 : exponent * Math.log2(10))));
  const [over, under] = short ? [0, 0] : [Math.max(0, -exponent), Math.max(0, exponent)];
  return {
    ...reader,
    start,
    bits,
    factor: nearestNumber(powerOfTen(over), powerOfTen(under) << BigInt(bits)),
  };
}

/** Fills the records by floating-point arithmetic, unless that would lose too much. */
function placeInDoubles(
  lattice: Lattice,
  centre: number,
  pilots: number[],
  random: Random,
  records: Float64Array,
): AffineMap | undefined {
  const scales = lattice.axes.map((c) => columnScaleOf(lattice, c, centre, pilots));
  if (!scales.every((scale) => scale !== undefined)) return undefined;
  const differences = pilots.map((point) =>
    scales.map((scale) => (read(scale, point) - scale.start) * scale.factor),
  );
  const whitening = turnedWhitening(differences, random);
  const gains = scales.map((_, c) => whitening.reduce((sum, row) => sum + Math.abs(row[c]) + 1e-6, 0));
  const offsets = scales.map(({ exponent, start, factor }) =>
    exponent === undefined ? Math.abs(start * factor) : 0,
  );
  if (!gains.every((gain, c) => gain * (1 + offsets[c]) < MOST_GAIN)) return undefined;
  const whole = toIntegers(whitening);
  if (unsignedDeterminant(whole) === 0n) return undefined;

  const d = scales.length;
  const entries = Float64Array.from(whole.flat(), (entry) => Number(entry) / 2 ** MATRIX_BITS);
  // A coordinate has d + 4 roundings of EPSILON / 2, relative to the sizes of its terms: four in a difference, and d
  // in the product with the matrix. The relative bound is four times that. The fixed one covers the gap between a
  // long decimal and its double at the origin.
  const fixedError = TINY + EPSILON * gains.reduce((sum, gain, c) => sum + gain * offsets[c], 0);
  fillRecords(records, scales, entries, gains, fixedError, (2 * d + 8) * EPSILON);
  const most = Math.max(...scales.map((scale) => scale.bits));
  const matrix = whole.map((row) => row.map((entry, c) => entry << BigInt(most - scales[c].bits)));
  return { matrix, origin: axisMultiples(lattice, centre), shift: most + MATRIX_BITS };
}

/** The rows that are mapped at once: few enough for their differences to stay in the processor's cache. */
const BLOCK = 512;

/** It goes by blocks of rows, so that each loop is short and plain. */
function fillRecords(
  records: Float64Array,
  scales: readonly ColumnScale[],
  entries: Float64Array,
  gains: readonly number[],
  fixedError: number,
  relativeError: number,
): void {
  const d = scales.length;
  const count = scales[0].column.length;
  const differences = new Float64Array(Math.min(count, BLOCK) * d);
  const terms = new Float64Array([...entries, ...gains, fixedError, relativeError]);
  for (let from = 0; from < count; from += BLOCK) {
    const length = Math.min(BLOCK, count - from);
    scales.forEach((scale, c) => readDifferences(scale, from, length, differences, c, d));
    mapDifferences(differences, length, terms, records, from, d);
  }
}

function readDifferences(
  { column, exponent, start, factor }: ColumnScale,
  from: number,
  length: number,
  differences: Float64Array,
  c: number,
  d: number,
): void {
  for (let i = from, at = c; i < from + length; i++, at += d) {
    differences[at] =
      ((exponent === undefined ? column[i] : shortMultiple(column[i], exponent)) - start) * factor;
  }
}

/** `terms` holds the matrix, each column's gain, and the fixed and relative errors. */
function mapDifferences(
  differences: Float64Array,
  length: number,
  terms: Float64Array,
  records: Float64Array,
  from: number,
  d: number,
): void {
  for (let i = 0, at = from * (d + 2); i < length; i++, at += d + 2) {
    let size = 0;
    for (let j = 0; j < d; j++) {
      let sum = 0;
      for (let c = 0; c < d; c++) sum += terms[j * d + c] * differences[i * d + c];
      records[at + j] = sum;
      size += terms[d * d + j] * Math.abs(differences[i * d + j]);
    }
    records[at + d] = terms[d * d + d] + terms[d * d + d + 1] * size;
  }
}

/** Fills the records from exact coordinates. Whitening is repeated until it has little left to do, however thin the pilot rows were. */
function placeExactly(
  lattice: Lattice,
  centre: number,
  pilots: number[],
  random: Random,
  records: Float64Array,
): AffineMap {
  const d = lattice.axes.length;
  const origin = axisMultiples(lattice, centre);
  let map: AffineMap = {
    matrix: origin.map((_, j) => origin.map((_, c) => BigInt(j === c))),
    origin,
    shift: 0,
  };
  // Invariant: the map is exact and has an inverse. Each round composes it with the whitening, in doubles, of the
  // pilot rows' images.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    map = equalised(
      map,
      pilots.map((point) => mapExactly(lattice, map, point)),
    );
    const unit = 1n << BigInt(map.shift);
    const whitening = turnedWhitening(
      pilots.map((point) => approximateRatios(mapExactly(lattice, map, point), unit)),
      random,
    );
    const gain = maxNorm(whitening.flat());
    const whole = gain < Infinity ? toIntegers(whitening) : undefined;
    if (!whole || unsignedDeterminant(whole) === 0n) break;
    const columns = origin.map((_, c) => map.matrix.map((row) => row[c]));
    map = {
      matrix: whole.map((row) => columns.map((column) => exactDot(row, column))),
      origin,
      shift: map.shift + MATRIX_BITS,
    };
    if (gain < MOST_GAIN) break;
  }

  const points = Array.from(lattice.columns[0], (_, point) => mapExactly(lattice, map, point));
  const shift = Math.max(map.shift, bitLength(largestMagnitude(points.map(largestMagnitude))) - MOST_BITS);
  points.forEach((point, i) => {
    const coordinates = approximateRatios(point, 1n << BigInt(shift));
    const size = coordinates.reduce((sum, x) => sum + Math.abs(x), 0);
    // Each coordinate is within two units in its last place, which is well within this bound.
    records.set([...coordinates, TINY + (d + 8) * EPSILON * size], i * (d + 2));
  });
  return { ...map, shift };
}

/** Scales each coordinate by a power of two, to make its typical size among the points about 1. */
function equalised(map: AffineMap, points: readonly Integers[]): AffineMap {
  const bits = map.matrix.map((_, j) => {
    const lengths = points.map((point) => bitLength(point[j]));
    return Math.max(typicalSize(lengths), Math.max(...lengths) - MOST_BITS);
  });
  const shift = Math.max(...bits);
  return {
    ...map,
    shift,
    matrix: map.matrix.map((row, j) => row.map((entry) => entry << BigInt(shift - bits[j]))),
  };
}
