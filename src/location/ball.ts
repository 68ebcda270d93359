import { checkList, checkNonNegative, checkObject, checkPoint, isPoint } from "../core/check.js";
import { distance, type Matrix, type Vector } from "../core/numeric/linear-algebra.js";
import type { Enclosure, Member } from "./ball-basis.js";
import { encloseBySampling } from "./ball-sampling.js";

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
  checkList(balls, "balls", 1);
  const d = checkBall(balls[0], 0).center.length;
  const isBall = (ball: Ball): boolean =>
    isPoint(ball?.center, d) && Number.isFinite(ball.radius) && ball.radius >= 0;

  function read(row: number): Member {
    const ball = balls[row];
    return isBall(ball) ? { center: ball.center, radius: ball.radius, row } : checkBall(ball, row, d);
  }

  function outside(center: number[], radius: number): number[] {
    const rows: number[] = [];
    for (let row = 0; row < balls.length; row++) {
      const ball = balls[row];
      if (!isBall(ball) || distance(ball.center, center) > radius - ball.radius) rows.push(row);
    }
    return rows;
  }

  return report(encloseBySampling({ count: balls.length, read, outside }));
}

function checkBall(ball: unknown, row: number, dimension?: number): Member {
  const { center, radius } = checkObject(ball, `balls[${row}]`);
  return {
    center: checkPoint(center, `balls[${row}].center`, dimension, { row }),
    radius: checkNonNegative(radius, `balls[${row}].radius`),
    row,
  };
}

/**
 * The smallest ball that holds the points, in any dimension (section 2.2 of the survey).
 *
 * @example
 * enclosingBall([[0, 0], [10, 0], [3, 1]]); // radius 5 about [5, 0]
 */
export function enclosingBall(points: Matrix): EnclosingBall {
  checkList(points, "points", 1);
  const d = checkPoint(points[0], "points[0]", undefined, { row: 0 }).length;
  const read = (row: number): Member => ({
    center: isPoint(points[row], d) ? points[row] : checkPoint(points[row], `points[${row}]`, d, { row }),
    radius: 0,
    row,
  });
  // Dividing by the radius keeps the squares in range. Of a ball without one, only the centre is inside.
  const outside = (center: number[], radius: number): number[] =>
    (d <= 3 ? outsideUpTo3D : outsideAnyDimension)(points, center, Math.min(1 / radius, Number.MAX_VALUE));
  return report(encloseBySampling({ count: points.length, read, outside }));
}

function outsideAnyDimension(points: Matrix, center: number[], inverseRadius: number): number[] {
  const rows: number[] = [];
  for (let row = 0; row < points.length; row++) {
    const point = points[row];
    let square = point?.length === center.length ? 0 : NaN;
    for (let c = 0; c < center.length && square <= 1; c++) {
      const x = point[c];
      square += typeof x === "number" ? ((x - center[c]) * inverseRadius) ** 2 : NaN;
    }
    if (!(square <= 1)) rows.push(row);
  }
  return rows;
}

/** The same without the inner loop, which is most of the time that a large problem takes. */
function outsideUpTo3D(points: Matrix, center: number[], inverseRadius: number): number[] {
  const d = center.length;
  const [cx, cy, cz] = [+center[0], +(center[1] ?? 0), +(center[2] ?? 0)];
  const rows: number[] = [];
  for (let row = 0; row < points.length; row++) {
    const point = points[row];
    if (point?.length === d) {
      const x = point[0];
      const y = d > 1 ? point[1] : 0;
      const z = d > 2 ? point[2] : 0;
      if (typeof x === "number" && typeof y === "number" && typeof z === "number") {
        const square =
          ((x - cx) * inverseRadius) ** 2 + ((y - cy) * inverseRadius) ** 2 + ((z - cz) * inverseRadius) ** 2;
        if (square <= 1) continue;
      }
    }
    rows.push(row);
  }
  return rows;
}

function report({ center, radius, support }: Enclosure): EnclosingBall {
  return { center, radius, basis: support.map(({ row }) => row).sort((a, b) => a - b) };
}
