import { checkList, checkNonNegative, checkObject, checkPoint } from "../core/check.js";
import { distance, norm, type Matrix, type Vector } from "../core/linear-algebra.js";
import { randomIndex, seededRandom } from "../core/random.js";
import { enclose, type Member } from "./ball-basis.js";
import { Frame } from "./frame.js";

/** A closed ball. */
export interface Ball {
  center: Vector;
  radius: number;
}

/** A smallest ball. */
export interface EnclosingBall extends Ball {
  center: number[];
  /** The positions of at most d + 1 inputs that fix it. */
  basis: number[];
}

/**
 * The smallest ball that holds the balls, in any dimension (section 2.2 of the survey).
 *
 * @example
 * ballOfBalls([{ center: [0, 0], radius: 1 }, { center: [6, 8], radius: 3 }]); // radius 7 about [3.6, 4.8]
 */
export function ballOfBalls(balls: readonly Ball[]): EnclosingBall {
  let dimension: number | undefined;
  const members = Array.from(checkList(balls, "balls", 1), (ball, row) => {
    const fields = checkObject(ball, `balls[${row}]`);
    const center = checkPoint(fields.center, `balls[${row}].center`, dimension, { row });
    dimension = center.length;
    return { center, radius: checkNonNegative(fields.radius, `balls[${row}].radius`), row };
  });
  return smallestBall(members);
}

/**
 * The smallest ball that holds the points, in any dimension (section 2.2 of the survey).
 *
 * As in Clarkson's algorithm, it solves a random sample, and adds the points that a pass over all finds outside.
 * The first pass also adds those just inside, which usually saves a second.
 *
 * @example
 * enclosingBall([[0, 0], [10, 0], [3, 1]]); // radius 5 about [5, 0]
 */
export function enclosingBall(points: Matrix): EnclosingBall {
  const n = checkList(points, "points", 1).length;
  const d = checkPoint(points[0], "points[0]", undefined, { row: 0 }).length;
  const chosen = new Map<number, Member>();
  const choose = (row: number): void => {
    chosen.set(row, { center: checkPoint(points[row], `points[${row}]`, d, { row }), radius: 0, row });
  };

  const sampleSize = Math.ceil(Math.sqrt(n * d));
  if (n <= 10 * sampleSize) {
    for (let row = 0; row < n; row++) choose(row);
    return smallestBall([...chosen.values()]);
  }
  const random = seededRandom();
  for (let i = 0; i < sampleSize; i++) choose(randomIndex(random, n));
  let ball = smallestBall([...chosen.values()]);
  const distances = Float64Array.from(chosen.values(), ({ center }) => distance(center, ball.center)).sort();
  let core = distances[Math.floor(0.995 * distances.length)];

  // Invariant: after a pass, every point that is not chosen lies within `core` of the centre.
  for (; ; core = Infinity) {
    const { center, radius } = ball;
    const blur = Number.EPSILON * norm(center);
    if (core > radius * (1 - 1e-9)) core = radius * (1 + 16 * Number.EPSILON) - (radius > 0 ? blur : 0);
    const outside = rowsOutside(points, center, core).filter((row) => !chosen.has(row));
    if (outside.length === 0) return ball;
    outside.forEach(choose);
    ball = smallestBall([...chosen.values()]);
    if (distance(center, ball.center) + core + blur <= ball.radius) return ball;
  }
}

/** The rows that are not surely within `radius` of `center`. So this includes each row that is not a proper point. */
function rowsOutside(points: Matrix, center: number[], radius: number): number[] {
  const d = center.length;
  // Dividing keeps the squares in range. Of a ball without a radius, only the centre is inside.
  const inverse = Math.min(1 / Math.max(radius, 0), Number.MAX_VALUE);
  const rows: number[] = [];
  for (let row = 0; row < points.length; row++) {
    const point = points[row];
    let square = point?.length === d ? 0 : NaN;
    for (let c = 0; c < d && square <= 1; c++) {
      const x = point[c];
      const offset = typeof x === "number" ? (x - center[c]) * inverse : NaN;
      square += offset * offset;
    }
    if (!(square <= 1)) rows.push(row);
  }
  return rows;
}

function smallestBall(members: Member[]): EnclosingBall {
  // Taking the largest radius from all of them leaves a problem the size of the centres' spread.
  const largest = members.reduce((best, member) => (member.radius > best.radius ? member : best));
  const outer = members.filter(
    (member) =>
      member === largest || distance(member.center, largest.center) > largest.radius - member.radius,
  );
  const frame = new Frame(outer.map((member) => member.center));
  const local = outer.map(({ center, radius, row }) => ({
    center: frame.toLocal(center),
    radius: (radius - largest.radius) / frame.unit,
    row,
  }));
  const { center, radius, support } = enclose(local);
  const basis = support.map(({ row }) => row).sort((a, b) => a - b);
  return { center: frame.toGlobal(center), radius: largest.radius + radius * frame.unit, basis };
}
