import assert from "node:assert/strict";
import { tukeyMedian } from "halfspace";
import { bootstrapMedian, byGroup } from "halfspace/batch";
import { createPool, type Pool } from "halfspace/parallel";
import { median as middle } from "simple-statistics";
import { normalColumns, time, type Suite } from "../harness.js";

const GROUPS = 10_000;
const GROUP_ROWS = 100;
/** One worker runs a job for about this long, and at least so many times. */
const SECONDS = 25;
const LEAST_ROUNDS = 5;

const suite: Suite = async function* () {
  const large = normalColumns(20_000, 3);
  const median = await oneAndTwo((pool) => pool.tukeyMedian(large));
  assert.deepEqual(median.result, tukeyMedian(large));
  yield { job: "median 3D 20,000, two workers", ...median.row("floor 1.5, goal 1.9") };

  const small = normalColumns(1000, 2);
  const quick = await oneAndTwo((pool) => pool.tukeyMedian(small));
  const unpooled = await time(() => tukeyMedian(small));
  assert.deepEqual(quick.result, unpooled.result);
  const aside = `${(unpooled.seconds / quick.row("").seconds).toFixed(2)} times as fast as with no pool`;
  yield { job: "median 2D 1,000, two workers", ...quick.row(aside) };

  const { x0, x1 } = normalColumns(GROUPS * GROUP_ROWS, 2);
  const g = Int32Array.from(x0, (_, row) => Math.floor(row / GROUP_ROWS));
  const groups = await oneAndTwo((pool) => byGroup("median", { g, x0, x1 }, { by: "g", pool }));
  const last = tukeyMedian({ x0: x0.slice(-GROUP_ROWS), x1: x1.slice(-GROUP_ROWS) });
  assert.deepEqual(groups.result.slice(GROUPS - 1), [{ group: { g: GROUPS - 1 }, ...last }]);
  yield { job: "medians of 10,000 groups of 100, two workers", floor: 100, ...groups.row("floor 1.7") };

  const bootstrap = await oneAndTwo((pool) => bootstrapMedian(small, { pool }));
  assert.deepEqual(bootstrap.result.point, unpooled.result.point);
  yield { job: "bootstrap 2D 1,000, 1,000 replicates, two workers", ...bootstrap.row("no floor") };
};
export default suite;

/**
 * Times a job on one warm worker and on two, which must agree. The runs take turns, so that both meet the same
 * disturbances. The processor time of two workers, over the time on the clock, says how many cores they keep busy.
 */
async function oneAndTwo<Result>(job: (pool: Pool) => Promise<Result>) {
  const pools = [1, 2].map((workers) => createPool({ workers }));
  const warmUps = [];
  for (const pool of pools) warmUps.push(await time(() => job(pool)));
  const [{ result, seconds: once }, { result: other }] = warmUps;
  assert.deepEqual(other, result);

  const runs = pools.map(() => ({ seconds: [] as number[], cores: [] as number[] }));
  const rounds = Math.min(201, Math.max(LEAST_ROUNDS, Math.round(SECONDS / once)));
  for (let round = 0; round < rounds; round++) {
    for (const [i, pool] of pools.entries()) {
      const [start, usage] = [performance.now(), process.cpuUsage()];
      await job(pool);
      const seconds = (performance.now() - start) / 1000;
      const { user, system } = process.cpuUsage(usage);
      runs[i].seconds.push(seconds);
      runs[i].cores.push((user + system) / 1e6 / seconds);
    }
  }
  for (const pool of pools) await pool.close();

  const [one, seconds] = runs.map((run) => middle(run.seconds));
  const row = (aside: string) => ({
    seconds,
    note: `${(one / seconds).toFixed(2)} times as fast as one (${aside}); ${middle(runs[1].cores).toFixed(2)} cores busy`,
  });
  return { result, row };
}
