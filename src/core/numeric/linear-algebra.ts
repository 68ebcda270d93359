// Small dense vectors and matrices in floating point. Nothing here writes to its arguments, except `accumulate`.

/** Coordinates, in a plain or typed array. */
export type Vector = ArrayLike<number>;

/** A matrix, as its rows. */
export type Matrix = readonly Vector[];

/** A smaller sum of squares may have lost digits to underflow, which starts at 1e-308. */
const LEAST_SQUARE = 1e-280;

/** A vector of zeros. */
export function zeros(length: number): number[] {
  const result = new Array<number>(length);
  if (length > 0) result[0] = -0; // Doubles: see `vectorOf`.
  for (let i = 0; i < length; i++) result[i] = 0;
  return result;
}

/**
 * The vector with the given coordinates. As in `scale`, V8 holds it as "holey doubles". Other arrays, such as those
 * from `map`, drift to that kind as the code around them is compiled, and each drift makes V8 compile it again.
 */
export function vectorOf(length: number, coordinate: (i: number) => number): number[] {
  const result = new Array<number>(length);
  if (length > 0) result[0] = -0; // Doubles, even if all are whole.
  for (let i = 0; i < length; i++) result[i] = coordinate(i);
  return result;
}

/** The vector that is `length` along one axis and zero along the others. */
export function axisVector(dimension: number, axis: number, length = 1): number[] {
  const result = zeros(dimension);
  result[axis] = length;
  return result;
}

/** `diagonal` times the identity matrix. */
export function identity(dimension: number, diagonal = 1): number[][] {
  const rows: number[][] = [];
  for (let i = 0; i < dimension; i++) rows.push(axisVector(dimension, i, diagonal));
  return rows;
}

/** The inner product. */
export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The largest magnitude of a coordinate. */
export function maxNorm(a: Vector): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** The Euclidean length, also where its square would overflow or underflow. */
export function norm(a: Vector): number {
  const square = dot(a, a);
  return square > LEAST_SQUARE && square < Infinity ? Math.sqrt(square) : rescaledNorm(a);
}

function rescaledNorm(a: Vector): number {
  const largest = maxNorm(a);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

/** The square of the Euclidean distance. */
export function squaredDistance(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

/** The Euclidean distance, also where its square would overflow or underflow. */
export function distance(a: Vector, b: Vector): number {
  const square = squaredDistance(a, b);
  return square > LEAST_SQUARE && square < Infinity ? Math.sqrt(square) : rescaledNorm(subtract(a, b));
}

/** `a + factor * b`. */
export function addScaled(a: Vector, factor: number, b: Vector): number[] {
  const result = new Array<number>(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + factor * b[i];
  return result;
}

/** Adds `factor * b` to `target`, in place. */
export function accumulate(target: number[] | Float64Array, factor: number, b: Vector): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * b[i];
}

/** `a + b`. */
export function add(a: Vector, b: Vector): number[] {
  return addScaled(a, 1, b);
}

/** `a - b`. */
export function subtract(a: Vector, b: Vector): number[] {
  return addScaled(a, -1, b);
}

/** `factor * a`. */
export function scale(a: Vector, factor: number): number[] {
  const result = new Array<number>(a.length);
  for (let i = 0; i < a.length; i++) result[i] = factor * a[i];
  return result;
}

/** The unit vector along `a`; the zero vector stays zero. */
export function normalize(a: Vector): number[] {
  const length = norm(a) || 1;
  const result = new Array<number>(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] / length;
  return result;
}

/** The cross product in three dimensions. */
export function cross(a: Vector, b: Vector): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The mean of one or more points. */
export function mean(points: Matrix): number[] {
  const sum = zeros(points[0].length);
  for (const point of points) accumulate(sum, 1, point);
  return sum.map((total) => total / points.length);
}

/** The least and greatest of each coordinate over one or more points. */
export function boundingBox(points: Matrix): { low: number[]; high: number[] } {
  const low = Array.from(points[0]);
  const high = low.slice();
  for (const point of points) {
    for (let k = 0; k < low.length; k++) {
      if (point[k] < low[k]) low[k] = point[k];
      if (point[k] > high[k]) high[k] = point[k];
    }
  }
  return { low, high };
}

/** The matrix times a vector: the inner product of `x` with each row. */
export function multiply(rows: Matrix, x: Vector): number[] {
  const result = new Array<number>(rows.length);
  let i = 0;
  // Two sums at a time, since each addition must wait for the one before it.
  for (; i + 1 < rows.length; i += 2) {
    const first = rows[i];
    const second = rows[i + 1];
    let a = 0;
    let b = 0;
    for (let k = 0; k < first.length; k++) {
      const xk = x[k];
      a += first[k] * xk;
      b += second[k] * xk;
    }
    result[i] = a;
    result[i + 1] = b;
  }
  if (i < rows.length) result[i] = dot(rows[i], x);
  return result;
}

/** The transposed matrix times a vector: the sum of one or more rows, each times its weight. */
export function combine(rows: Matrix, weights: Vector): number[] {
  const sum = scale(rows[0], weights[0]);
  let i = 1;
  // Two rows to a pass, which halves the stores.
  for (; i + 1 < rows.length; i += 2) {
    const first = rows[i];
    const second = rows[i + 1];
    const a = weights[i];
    const b = weights[i + 1];
    for (let k = 0; k < sum.length; k++) sum[k] = sum[k] + a * first[k] + b * second[k];
  }
  if (i < rows.length) accumulate(sum, weights[i], rows[i]);
  return sum;
}

/** Solves the square system `rows * x = right` by elimination with partial pivoting; `null` if a pivot is zero. */
export function solveLinear(rows: Matrix, right: Vector): number[] | null {
  const size = rows.length;
  const table = rows.map((row, i) => [...Array.from(row), right[i]]);
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(table[i][k]) > Math.abs(table[pivot][k])) pivot = i;
    if (table[pivot][k] === 0) return null;
    [table[k], table[pivot]] = [table[pivot], table[k]];
    for (let i = k + 1; i < size; i++) accumulate(table[i], -table[i][k] / table[k][k], table[k]);
  }
  const x = zeros(size);
  for (let k = size - 1; k >= 0; k--) x[k] = (table[k][size] - dot(x, table[k])) / table[k][k];
  return x;
}

/** Splits `a` into its `coordinates` along orthonormal `axes` and the `rest`, which is orthogonal to them. */
export function decompose(axes: Matrix, a: Vector): { coordinates: number[]; rest: number[] } {
  const coordinates = zeros(axes.length);
  const rest = scale(a, 1);
  // The second pass removes what cancellation left behind in the first.
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < axes.length; i++) {
      const along = dot(axes[i], rest);
      coordinates[i] += along;
      accumulate(rest, -along, axes[i]);
    }
  }
  return { coordinates, rest };
}
