import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as plain from "../../dist/index.js";
import { createPool, WorkerError } from "../../dist/parallel/index.js";
import { ENDLESS, normalRows, rejection, watchingWorkers } from "./support.js";

const SQUARE = [
  [0, 0],
  [4, 0],
  [0, 4],
  [4, 4],
];

describe("a pool", function () {
  this.timeout(120_000);
  const pool = createPool({ workers: 3 });
  after(() => pool.close());

  it("ignores the messages that Node posts from a thread under `node --watch`", () =>
    watchingWorkers(async (workers) => {
      const own = createPool({ workers: 1 });
      const rows = normalRows(30, 2);
      const chatter = setInterval(() => workers[0]?.emit("message", { "watch:import": ["file:///a.js"] }), 1);
      try {
        for (let i = 0; i < 3; i++)
          expect(await own.tukeyMedian(rows)).to.deep.equal(plain.tukeyMedian(rows));
      } finally {
        clearInterval(chatter);
        await own.close();
      }
    }));

  it("gives the known medians and depths", async () => {
    for (const name of ["faithful", "iris-3d", "grid-4x4x4", "waiting-1d"]) {
      const known = JSON.parse(readFileSync(`test/depth/cases/${name}.json`, "utf8"));
      const median = await pool.tukeyMedian(known.points);
      expect(median.depth).to.equal(known.deepest.depth);
      median.point.forEach((x, c) => expect(x).to.be.closeTo(known.deepest.centroid[c], 1e-9));
      expect([...(await pool.tukeyDepth(known.points))]).to.deep.equal(known.sampleDepths);
      expect(await pool.verifyMedian(known.points, median)).to.equal(true);
      expect(await pool.verifyMedian(known.points, { ...median, depth: median.depth - 1 })).to.equal(false);
    }
  });

  it("shares the cutting of long lists, with the same result and effort", async () => {
    const rows = normalRows(12_000, 3);
    expect(await pool.tukeyMedian(rows)).to.deep.equal(plain.tukeyMedian(rows));
  });

  it("keeps the mark on approximate depths", async () => {
    const { exact, errs } = await pool.tukeyDepth(normalRows(30, 3), { method: "approximate" });
    expect([exact, errs]).to.deep.equal([false, "high"]);
  });

  it("takes a copy of the data when it is called", async () => {
    const x = Float64Array.from({ length: 5001 }, (_, i) => i);
    const medians = Array.from({ length: 5 }, () => pool.tukeyMedian({ x }));
    x.fill(0);
    for (const { point } of await Promise.all(medians)) expect(point).to.deep.equal([2500]);
  });

  it("rejects with the plain functions' errors", async () => {
    const calls = [
      ["tukeyMedian", [[1, "x"]]],
      ["tukeyMedian", SQUARE, { strategy: "best" }],
      ["tukeyMedian", SQUARE, { onProgress: 1 }],
      ["tukeyMedian", normalRows(1000, 12)],
      ["depthRegion", SQUARE, 0.5],
      ["bagplot", SQUARE, { factor: 0.5 }],
    ];
    for (const [name, ...args] of calls) {
      const { code, message, place } = await rejection((async () => plain[name](...args))());
      const error = await rejection(pool[name](...args));
      expect(error).to.be.instanceOf(plain.InputError).and.deep.include({ code, message, place });
    }
    expect(await rejection(pool.tukeyMedian(SQUARE, { seed: () => 1 }))).to.include({ code: "bad-option" });
    expect(await rejection(pool.tukeyMedian(SQUARE, { signal: true }))).to.include({ code: "bad-option" });
    for (const workers of [0, 1.5, "2", 1e6])
      expect(() => createPool({ workers })).to.throw(plain.InputError);
  });

  it("reports progress that rises to 1 before the result comes", async () => {
    const fractions = [];
    await pool.tukeyDepth(normalRows(200, 3), { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).to.deep.equal(fractions.toSorted((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).to.deep.equal([0, 1]);
  });
});

describe("stopping a pool's work", function () {
  this.timeout(120_000);
  let pool;
  beforeEach(() => (pool = createPool({ workers: 2 })));
  afterEach(() => pool.close());
  const endless = (options) => pool.tukeyMedian(ENDLESS.rows, { ...ENDLESS.options, ...options });

  it("aborts running and waiting jobs, and no others", async () => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    const doomed = Array.from({ length: 12 }, () => rejection(endless(options)));
    expect((await pool.tukeyMedian(SQUARE)).point).to.deep.equal([2, 2]);
    for (const error of await Promise.all(doomed)) expect(error).to.equal(reason);
    expect(await rejection(pool.tukeyMedian(SQUARE, options))).to.equal(reason);
  });

  it("stops when onProgress throws", async () => {
    const reason = new Error("enough");
    const onProgress = () => {
      throw reason;
    };
    expect(await rejection(endless({ onProgress }))).to.equal(reason);
  });

  it("rejects pending and later calls when it is closed", async () => {
    const pending = [endless(), endless(), endless()].map(rejection);
    await pool.close();
    for (const error of await Promise.all([...pending, rejection(pool.tukeyMedian(SQUARE))]))
      expect(error).to.be.instanceOf(WorkerError).and.include({ code: "pool-closed" });
  });

  it("gives a clear error when its threads keep dying, and then recovers", async () => {
    const kill = (worker) => worker.terminate();
    process.on("worker", kill);
    const error = await rejection(endless()).finally(() => process.off("worker", kill));
    expect(error).to.be.instanceOf(WorkerError).and.include({ code: "worker-died" });
    expect((await pool.tukeyMedian(SQUARE)).point).to.deep.equal([2, 2]);
  });

  it("lets a process end without being closed, even under --input-type=module", () => {
    const script = `import { createPool } from "halfspace/parallel";
      const pool = createPool();
      for (const x of [1, 2]) console.log((await pool.tukeyMedian([x])).point[0]);`;
    const options = { encoding: "utf8", timeout: 60_000 };
    const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
    expect(run).to.include({ status: 0, stdout: "1\n2\n", stderr: "" });
  });
});
