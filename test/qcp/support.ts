import { expect } from "chai";
import { InputError } from "../../src/core/errors.js";
import { distance, normalize, subtract } from "../../src/core/numeric/linear-algebra.js";
import { randomNormal } from "../../src/core/random.js";

/** Numbers, or lists of them, agree to `tolerance`: absolute up to 1, and relative above. */
export function expectClose(actual, expected, tolerance, label = "") {
  if (!Array.isArray(expected)) {
    expect(actual, label).to.be.closeTo(expected, tolerance * Math.max(1, Math.abs(expected)));
    return;
  }
  expect(actual, label).to.have.length(expected.length);
  expected.forEach((value, i) => expectClose(actual[i], value, tolerance, `${label}[${i}]`));
}

export function expectInputError(action, code, message) {
  expect(action).to.throw(InputError, message).with.property("code", code);
}

export function normalPoints(random, n, d) {
  return Array.from({ length: n }, () => Array.from({ length: d }, () => randomNormal(random)));
}

export function distanceFrom(site) {
  return { value: (x) => distance(x, site), gradient: (x) => normalize(subtract(x, site)) };
}

export function largest(values) {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}

export function deepFreeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

export const plane = (objectives, rest = {}) => ({ dimension: 2, objectives, ...rest });
export const line = (objective, bounds?) => ({
  dimension: 1,
  objectives: [([x]) => objective(x)],
  bounds: bounds && [bounds],
});
export const halfplane = (a0, a1, b) => ({ a: [a0, a1], b });

export function expectOptimum(solution, value, point) {
  expect(solution.status).to.equal("optimal");
  expectClose(solution.value, value, 1e-9, "value");
  expectClose(solution.point, point, 1e-5, "point");
}

/** Declares a slow test, which only .ci/checks/solvers runs. */
export function itAtLength(title, test) {
  if (process.env.LONG_CAMPAIGNS) it(title, test);
}

/** How many random trials to run: a few in `npm test`, and many in .ci/checks/solvers. */
export function trials(few, many) {
  return process.env.LONG_CAMPAIGNS ? many : few;
}
