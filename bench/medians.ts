import assert from "node:assert/strict";
import { type Median, type Options, tukeyMedian, verifyMedian } from "halfspace";
import { type Columns, time, type Timing } from "./harness.js";

/** Times the median, then verifies it off the clock. */
export async function timeMedian(data: Columns, options?: Options): Promise<Timing<Median>> {
  const timing = await time(() => tukeyMedian(data, options));
  assert(verifyMedian(data, timing.result), "The median failed its verification.");
  return timing;
}
