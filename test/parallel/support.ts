import { expect } from "chai";
import { randomNormal, seededRandom } from "../../src/core/random.js";

/** `n` rows of `d` normal columns, rounded to `digits` decimals if that is given. */
export function normalRows(n, d, seed = 7, digits = undefined) {
  const random = seededRandom(seed);
  const draw = () =>
    digits === undefined ? randomNormal(random) : +randomNormal(random).toFixed(digits) + 0;
  return Array.from({ length: n }, () => Array.from({ length: d }, draw));
}

/** Rows whose exact median takes far longer than any test waits, and the option that lets it start. */
export const ENDLESS = { rows: normalRows(400, 7), options: { workLimit: Infinity } };

/** The error with which a promise rejects. */
export function rejection(promise) {
  return promise.then(
    () => expect.fail("it should have been rejected"),
    (error) => error,
  );
}

/** The workers that start while `use` runs, in order. */
export async function watchingWorkers(use) {
  const workers = [];
  const add = (worker) => workers.push(worker);
  process.on("worker", add);
  try {
    await use(workers);
  } finally {
    process.off("worker", add);
  }
}
