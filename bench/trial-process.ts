// Times each trial that its parent sends in turns with normal data of the same shape, and checks the answer.
import assert from "node:assert/strict";
import { type Median, tukeyDepth, tukeyMedian, verifyMedian } from "halfspace";
import { normalTable, type Table } from "./awkward-tables.js";
import { inTurns } from "./harness.js";

export interface Trial {
  job: "median" | "depths";
  table: Table;
  /** That of the normal data. */
  seed: number;
  /** How long to take turns. */
  seconds: number;
}

export interface Times {
  seconds: number;
  /** The seconds of the normal data. */
  usual: number;
}

/** A median must verify, and the first and the deepest row must have their depths when each is asked for alone. */
function check({ rows, weights }: Table, result: Median | Float64Array): void {
  if (!(result instanceof Float64Array)) return assert(verifyMedian(rows, result, { weights }));
  for (const i of [0, result.indexOf(result.reduce((a, b) => Math.max(a, b)))])
    assert.equal(tukeyDepth(rows, { weights, at: [rows[i]] })[0], result[i]);
}

process.on("message", async ({ job, table, seed, seconds }: Trial) => {
  const normal = normalTable(table.rows.length, table.rows[0].length, seed);
  const run = ({ rows, weights }: Table): Median | Float64Array =>
    job === "median" ? tukeyMedian(rows, { weights }) : tukeyDepth(rows, { weights });
  const [usual, own] = await inTurns([() => run(normal), () => run(table)], { seconds });
  check(table, own.result);
  process.send!({ seconds: own.seconds, usual: usual.seconds } satisfies Times);
});

// A slow trial has only one round, in which code that is not yet compiled would slow the normal data and flatter the ratio.
for (const { rows } of [normalTable(2000, 2), normalTable(300, 3), normalTable(100, 4)]) {
  tukeyMedian(rows);
  tukeyDepth(rows);
}
process.send!("ready");
