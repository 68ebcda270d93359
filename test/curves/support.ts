import { readFileSync } from "node:fs";
import { fromCSV } from "arquero";
import { expect } from "chai";
import { InputError } from "../../src/core/errors.js";
import { randomNormal, seededRandom } from "../../src/core/random.js";

export const elNino = fromCSV(readFileSync("datasets/elnino.csv", "utf8"));
export const LONG = { curve: "id", time: "t", value: "y" };

export function longOf(curves, timeOf = (t) => t) {
  return curves.flatMap((curve, id) => curve.map((y, t) => ({ id, t: timeOf(t), y })));
}

export function randomWalks(count, steps, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    let y = 0;
    return Array.from({ length: steps }, () => (y += randomNormal(random)));
  });
}

export function refuses(call, code, message) {
  expect(call).to.throw(InputError, message).with.property("code", code);
}

/** The definition, pair by pair. */
export function oracleDepth(curves, curve) {
  let [hits, cases] = [0, 0];
  curves.forEach((a, i) => {
    for (const b of curves.slice(i + 1))
      curve.forEach((y, t) => {
        cases++;
        if (Math.min(a[t], b[t]) <= y && y <= Math.max(a[t], b[t])) hits++;
      });
  });
  return hits / cases;
}
