import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { solveRecurrence } from "halfspace/recurrence";
import { time, type Suite } from "../harness.js";

const suite: Suite = async function* () {
  const { cases } = JSON.parse(
    readFileSync(new URL("../../test/recurrence/cases.json", import.meta.url), "utf8"),
  );
  const { input, expected } = cases.find(({ name }: { name: string }) => name === "Table 1 as printed");
  const { seconds, result } = await time(() => solveRecurrence(input.recurrence, { target: input.target }));
  assert(Math.abs(result.lambda - expected.lambda) < 1e-10);
  assert.deepEqual(result.criticalCases, expected.criticalCases);
  yield {
    job: "the survey's Table 1 (74 cases), from its text",
    seconds,
    floor: 1,
    note: `growth ${result.lambda.toFixed(10)}`,
  };
};

export default suite;
