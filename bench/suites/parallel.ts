import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { tukeyMedian } from "halfspace";
import { bootstrapMedian, byGroup } from "halfspace/batch";
import { createPool, type Pool } from "halfspace/parallel";
import { normalColumns, time, type Row, type Suite } from "../harness.js";

const GROUPS = 10_000;
const GROUP_ROWS = 100;

const suite: Suite = async function* () {
  yield await startUp();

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

/** Times a job on one warm worker and on two, which must agree. */
async function oneAndTwo<Result>(job: (pool: Pool) => Promise<Result>) {
  const timings = [];
  for (const workers of [1, 2]) {
    const pool = createPool({ workers });
    await time(() => job(pool));
    timings.push(await time(() => job(pool)));
    await pool.close();
  }
  const [one, { seconds, result }] = timings;
  assert.deepEqual(result, one.result);
  const row = (aside: string) => ({
    seconds,
    note: `${(one.seconds / seconds).toFixed(2)} times as fast as one (${aside})`,
  });
  return { result, row };
}

async function startUp(): Promise<Row> {
  const node = (...args: string[]) => spawnSync(process.execPath, args, { encoding: "utf8" }).stdout;
  const bare = await time(() => node("-e", ""));
  const flags = ["--columns", "bill_length_mm,body_mass_g", "--format", "json"];
  const { seconds, result } = await time(() =>
    node("dist/cli/main.js", "median", "datasets/penguins.csv", ...flags),
  );
  assert.equal(JSON.parse(result).n, 342);
  const note = `${(seconds / bare.seconds).toFixed(2)} times the start of bare node (at most 3)`;
  return { job: "the command: median of the penguins", seconds, note };
}
