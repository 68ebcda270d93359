// What a second thread gains: first as users meet it, on a new pool and from the command, and then on warm pools.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { tukeyMedian } from "halfspace";
import { bootstrapMedian, byGroup } from "halfspace/batch";
import { createPool, type Pool } from "halfspace/parallel";
import { CREW } from "../../src/api/options.js";
import type { Crew } from "../../src/depth/job.js";
import * as source from "../../src/index.js";
import {
  type Columns,
  inTurns,
  normalColumns,
  type Row,
  rowsOf,
  type Suite,
  time,
  type Timing,
} from "../harness.js";

const GROUPS = 10_000;
const GROUP_ROWS = 100;
const WORKERS = [1, 2];
const TURNS = { seconds: 10, leastRounds: 5 };
/** The numbers of cores for which a gain is foretold. */
const MORE_CORES = [2, 8, 32];

const suite: Suite = async function* () {
  const [small, large, wide] = [normalColumns(1000, 2), normalColumns(20_000, 3), normalColumns(3000, 4)];

  const fresh = await onNewPools(small, large);
  assert.deepEqual(fresh[0].result, tukeyMedian(large));
  yield gainRow("median 3D 20,000, a new pool after one small job", fresh, "floor 1.6, goal 1.9");
  yield gainRow("`halfspace median`, 4D 3,000, the whole command", await byCommand(wide), "floor 1.4");
  yield unsharedRow("median 3D 20,000", large);
  yield unsharedRow("median 4D 3,000", wide);

  yield gainRow(
    "median 3D 20,000, a warm pool",
    await onWarmPools((pool) => pool.tukeyMedian(large)),
    "floor 1.5, goal 1.9",
  );

  const quick = await onWarmPools((pool) => pool.tukeyMedian(small));
  const unpooled = await time(() => tukeyMedian(small));
  assert.deepEqual(quick[0].result, unpooled.result);
  const aside = `${(unpooled.seconds / quick[1].seconds).toFixed(2)} times as fast as with no pool`;
  yield gainRow("median 2D 1,000", quick, aside);

  const { x0, x1 } = normalColumns(GROUPS * GROUP_ROWS, 2);
  const g = Int32Array.from(x0, (_, row) => Math.floor(row / GROUP_ROWS));
  const groups = await onWarmPools((pool) => byGroup("median", { g, x0, x1 }, { by: "g", pool }));
  const last = tukeyMedian({ x0: x0.slice(-GROUP_ROWS), x1: x1.slice(-GROUP_ROWS) });
  assert.deepEqual(groups[0].result.slice(GROUPS - 1), [{ group: { g: GROUPS - 1 }, ...last }]);
  yield { ...gainRow("medians of 10,000 groups of 100", groups, "floor 1.7"), floor: 100 };

  const bootstrap = await onWarmPools((pool) => bootstrapMedian(small, { pool }));
  assert.deepEqual(bootstrap[0].result.point, unpooled.result.point);
  yield gainRow("bootstrap 2D 1,000, 1,000 replicates", bootstrap, "no floor");
};
export default suite;

/** One worker and two must agree. */
function gainRow(job: string, [one, two]: Timing<unknown>[], aside: string): Row {
  assert.deepEqual(two.result, one.result);
  return {
    job: `${job}, two workers`,
    seconds: two.seconds,
    peers: { "one worker": one.seconds },
    note: `${(one.seconds / two.seconds).toFixed(2)} times as fast as one (${aside})`,
  };
}

async function onWarmPools<Result>(job: (pool: Pool) => Promise<Result>): Promise<Timing<Result>[]> {
  const pools = WORKERS.map((workers) => createPool({ workers }));
  const timings = await inTurns(
    pools.map((pool) => () => job(pool)),
    TURNS,
  );
  for (const pool of pools) await pool.close();
  return timings;
}

/** Each call has a pool of its own, which has found only the median of `first`. */
async function onNewPools(first: Columns, data: Columns): Promise<Timing<unknown>[]> {
  let pool: Pool | undefined;
  const jobs = WORKERS.map((workers) => async (startClock: () => void) => {
    await pool?.close();
    pool = createPool({ workers });
    await pool.tukeyMedian(first);
    startClock();
    return pool.tukeyMedian(data);
  });
  return inTurns(jobs, TURNS).finally(() => pool?.close());
}

function byCommand(data: Columns): Promise<Timing<string>[]> {
  const input = [Object.keys(data), ...rowsOf(data), ""].join("\n");
  const jobs = WORKERS.map((workers) => () => {
    const args = ["dist/cli/main.js", "median", "-", "--workers", String(workers)];
    return execFileSync(process.execPath, args, { input, encoding: "utf8", stdio: "pipe" });
  });
  return inTurns(jobs, TURNS);
}

/**
 * Runs a median on this thread with a crew that only pretends to share. A batch of tasks could at best take its even
 * share of their time, or the time of its longest. Starting threads and copying to them are left out.
 */
function pretending(data: Columns, size: number): { alone: number; unshared: number; together: number } {
  let [shared, spread] = [0, 0];
  const share: Crew["share"] = (_frame, tasks, perform) => {
    let [sum, longest] = [0, 0];
    const results = tasks.map((task) => {
      const start = performance.now();
      const result = perform(task);
      const seconds = (performance.now() - start) / 1000;
      [sum, longest] = [sum + seconds, Math.max(longest, seconds)];
      return result;
    });
    shared += sum;
    spread += Math.max(sum / size, longest);
    return results;
  };
  const start = performance.now();
  source.tukeyMedian(data, { [CREW]: { size, share } } as object);
  const alone = (performance.now() - start) / 1000;
  return { alone, unshared: alone - shared, together: alone - shared + spread };
}

function unsharedRow(job: string, data: Columns): Row {
  source.tukeyMedian(data); // To compile the code.
  const runs = MORE_CORES.map((size) => pretending(data, size));
  const gains = runs.map(
    ({ alone, together }, i) => `${(alone / together).toFixed(1)} on ${MORE_CORES[i]} cores`,
  );
  const [{ alone, unshared }] = runs;
  return {
    job: `${job}, the steps that are not shared`,
    seconds: unshared,
    note: `${((100 * unshared) / alone).toFixed(1)}% of the job; so the gain is at most ${gains.join(", ")}`,
  };
}
