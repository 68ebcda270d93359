// The usual test problems of nonsmooth optimisation, under their usual names, with their usual starts.
import { dot } from "../../src/core/numeric/linear-algebra.js";
import { list } from "./families.js";

const { abs, cos, exp, log, max, sin } = Math;
const sum = (values) => values.reduce((a, b) => a + b);
const hilbert = (d) => list(d, (i) => list(d, (j) => 1 / (i + j + 1)));
const links = (x, f) => x.slice(1).map((next, i) => f(x[i], next));
const cb3 = [(x, y) => x ** 4 + y * y, (x, y) => (2 - x) ** 2 + (2 - y) ** 2, (x, y) => 2 * exp(y - x)];
const signed = (d) => list(d, (i) => (i < d / 2 ? i + 1 : -i - 1));
const centred = (d) => list(d, (i) => i - (d - 1) / 2);

/** Each gives its `objectives`, its `start` and its least `value` in `d` variables. */
export const classics = {
  MAXL: (d) => ({ objectives: [(x) => max(...x.map(abs))], start: signed(d), value: 0 }),
  MAXQ: (d) => ({ objectives: [(x) => max(...x.map((xk) => xk * xk))], start: signed(d), value: 0 }),
  Goffin: (d) => ({
    objectives: list(d, (i) => ({
      value: (x) => d * x[i] - sum(x),
      gradient: () => list(d, (j) => (i === j ? d - 1 : -1)),
    })),
    start: centred(d),
    value: 0,
  }),
  "Goffin as one function": (d) => ({
    objectives: [(x) => d * max(...x) - sum(x)],
    start: centred(d),
    value: 0,
  }),
  L1HILB(d) {
    const rows = hilbert(d);
    return {
      objectives: [(x) => sum(rows.map((row) => abs(dot(row, x))))],
      start: list(d, () => 1),
      value: 0,
    };
  },
  MXHILB(d) {
    const rows = hilbert(d);
    return {
      objectives: [(x) => max(...rows.map((row) => abs(dot(row, x))))],
      start: list(d, () => 1),
      value: 0,
    };
  },
  "chained LQ": (d) => ({
    objectives: [(x) => sum(links(x, (a, b) => -a - b + max(0, a * a + b * b - 1)))],
    start: list(d, () => -0.5),
    value: -(d - 1) * Math.SQRT2,
  }),
  "chained CB3 I": (d) => ({
    objectives: [(x) => sum(links(x, (a, b) => max(cb3[0](a, b), cb3[1](a, b), cb3[2](a, b))))],
    start: list(d, () => 2),
    value: 2 * (d - 1),
  }),
  "chained CB3 II": (d) => ({
    objectives: [(x) => max(...cb3.map((f) => sum(links(x, f))))],
    start: list(d, () => 2),
    value: 2 * (d - 1),
  }),
  "active faces": (d) => ({
    objectives: [(x) => log(1 + max(abs(sum(x)), ...x.map(abs)))],
    start: list(d, () => 1),
    value: 0,
  }),
  "weighted magnitudes in a box": (d) => ({
    objectives: [(x) => sum(x.map((xk, k) => (k + 1) * abs(xk - (k % 2 ? 2 : sin(k)))))],
    bounds: list(d, () => [-1, 1]),
    value: sum(list(d, (k) => (k % 2 ? k + 1 : 0))),
  }),
  "magnitudes with idle variables": (d) => ({
    objectives: [(x) => 1 + max(...x.filter((_, k) => k % 2).map((xk, k) => abs(xk - cos(k))))],
    bounds: list(d, () => [-2, 3]),
    value: 1,
    point: list(d, (k) => (k % 2 ? cos((k - 1) / 2) : -2)),
  }),
};
