// Times each method on programs of known value. The default is the one that is never far from the fastest.
import { minimize, type Program } from "halfspace/qcp";
import { axisVector, distance, normalize, subtract } from "../../src/core/numeric/linear-algebra.js";
import { time, type Row } from "../harness.js";

/** The corners of a simplex about (1, ..., 1) / d, and points inside their ball. */
function ball(d: number, inner: number): Program {
  const corners = Array.from({ length: d }, (_, k) => axisVector(d, k));
  const others = Array.from({ length: inner }, (_, i) =>
    corners.map((_, k) => (1 + 0.5 * Math.sin(i * (k + 1))) / d),
  );
  const objectives = [...others, ...corners].map((site) => ({
    value: (x: readonly number[]) => distance(x, site),
    gradient: (x: readonly number[]) => normalize(subtract(x, site)),
  }));
  return { dimension: d, objectives };
}

/** One function with a kink along every axis, and slopes from 1 to d^2. */
function kinks(d: number): Program {
  const value = (x: readonly number[]): number =>
    x.reduce((sum, xk, k) => sum + (k + 1) ** 2 * Math.abs(xk - 1), 0);
  return {
    dimension: d,
    objectives: [{ value, gradient: (x) => x.map((xk, k) => (k + 1) ** 2 * (xk < 1 ? -1 : 1)) }],
  };
}

const programs: [job: string, program: Program, value: number][] = [
  ["10 distances, 3 variables", ball(3, 7), Math.sqrt(2 / 3)],
  ["10,000 distances, 3 variables", ball(3, 9997), Math.sqrt(2 / 3)],
  ["60 distances, 24 variables", ball(24, 36), Math.sqrt(23 / 24)],
  ["kinks, 12 variables", kinks(12), 0],
  [
    "a narrow valley, no gradient",
    { dimension: 2, objectives: [([x, y]) => Math.abs(x - 1) + 1e4 * Math.abs(y - 2 * x)] },
    0,
  ],
];

export default async function* (): AsyncIterable<Row> {
  for (const [job, program, value] of programs) {
    const times: Record<string, number> = {};
    const stalled: string[] = [];
    for (const method of ["auto", "smooth", "ellipsoid", "lp-type"] as const) {
      const { seconds, result } = await time(() => minimize(program, { method, ties: "any" }));
      if (result.status !== "optimal") stalled.push(method);
      else if (Math.abs(result.value - value) > 1e-8)
        throw new Error(`${job}, ${method}: ${result.value} is not ${value}.`);
      else times[method] = seconds;
    }
    const { auto, ...peers } = times;
    yield { job, seconds: auto, peers, note: stalled.map((method) => `${method} stalls`).join(", ") };
  }
}
