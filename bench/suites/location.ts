import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packEnclose } from "d3-hierarchy";
import { ballOfBalls, enclosingBall, kSumCenter, minDilationStar } from "halfspace/location";
import { distance } from "../../src/core/numeric/linear-algebra.js";
import { seededRandom } from "../../src/core/random.js";
import { normalColumns, time, type Row } from "../harness.js";

function normalRows(n: number, d: number): number[][] {
  const columns = Object.values(normalColumns(n, d));
  return Array.from({ length: n }, (_, i) => columns.map((column) => column[i]));
}

function agree(job: string, actual: number, expected: number): void {
  if (!(Math.abs(actual - expected) <= 1e-8 * expected))
    throw new Error(`${job}: ${actual} is not ${expected}.`);
}

/** CGAL's time and radius, or `null` if the driver cannot be built. */
function cgalBall(points: number[][]): { seconds: number; radius: number } | null {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-bench-"));
  try {
    const source = fileURLToPath(new URL("../peers/cgal-ball.cpp", import.meta.url));
    const driver = join(folder, "cgal-ball");
    if (spawnSync("g++", ["-O2", "-DNDEBUG", source, "-o", driver, "-lgmp", "-lmpfr"]).status !== 0)
      return null;
    const output = execFileSync(driver, { input: Float64Array.from(points.flat()), encoding: "utf8" });
    const [seconds, radius] = output.split(" ").map(Number);
    return { seconds, radius };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function ballInSpace(sort: number): Promise<Row> {
  const job = "enclosing ball, 3D, 1,000,000 points";
  const points = normalRows(1e6, 3);
  const { seconds, result } = await time(() => enclosingBall(points));
  agree(
    job,
    result.radius,
    points.reduce((most, point) => Math.max(most, distance(point, result.center)), 0),
  );
  const cgal = cgalBall(points);
  if (cgal) agree(job, result.radius, cgal.radius);
  const goal = cgal ? Number((cgal.seconds / sort).toPrecision(3)) : 0.2;
  return {
    job,
    seconds,
    floor: 2 * goal,
    goal,
    peers: { CGAL: cgal?.seconds ?? null },
    note: `radius ${result.radius.toFixed(9)}`,
  };
}

async function ballInPlane(job: string, n: number, largestRadius: number): Promise<Row> {
  const random = seededRandom(2);
  const points = normalRows(n, 2);
  const balls = points.map((center) => ({ center, radius: largestRadius * random() }));
  const circles = balls.map(({ center: [x, y], radius: r }) => ({ x, y, r }));
  const { seconds, result } = await time(() => (largestRadius ? ballOfBalls(balls) : enclosingBall(points)));
  const d3 = await time(() => packEnclose(circles));
  agree(job, result.radius, d3.result.r);
  return { job, seconds, peers: { packEnclose: d3.seconds }, note: `radius ${result.radius.toFixed(9)}` };
}

async function* kSums(): AsyncIterable<Row> {
  for (const share of [0, 0.5]) {
    let before: number | undefined;
    for (const n of [1e4, 1e5, 1e6]) {
      const k = share * n || 10;
      const job = `k-sum centre, 2D, ${n.toLocaleString("en")} points, k = ${k.toLocaleString("en")}`;
      const points = normalRows(n, 2);
      const { seconds, result } = await time(() => kSumCenter(points, k));
      const distances = Float64Array.from(points, (point) => distance(point, result.center)).sort();
      agree(
        job,
        result.sum,
        distances.slice(-k).reduce((sum, length) => sum + length),
      );
      const note = before ? `${(seconds / before).toFixed(1)} times the row above` : "";
      yield { job, seconds, floor: n === 1e5 ? 20 : undefined, note };
      before = seconds;
    }
  }
}

async function dilationStar(): Promise<Row> {
  const job = "dilation star, 2D, 10,000 points";
  const points = normalRows(1e4, 2);
  const { seconds, result } = await time(() => minDilationStar(points));
  const spokes = points.map((point) => distance(point, result.center));
  const allPairs = await time(() => {
    let worst = 0;
    for (let i = 0; i < points.length; i++) {
      for (let j = 0; j < i; j++)
        worst = Math.max(worst, (spokes[i] + spokes[j]) / distance(points[i], points[j]));
    }
    return worst;
  });
  agree(job, result.dilation, allPairs.result);
  return {
    job,
    seconds,
    peers: { "one pass over the pairs": allPairs.seconds },
    note: `dilation ${result.dilation.toFixed(6)}`,
  };
}

export default async function* (sort: number): AsyncIterable<Row> {
  yield await ballInSpace(sort);
  yield await ballInPlane("enclosing ball, 2D, 1,000,000 points", 1e6, 0);
  yield await ballInPlane("enclosing ball, 2D, 100,000 discs", 1e5, 1);
  yield* kSums();
  yield await dilationStar();
}
