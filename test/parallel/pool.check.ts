// The cases of pool.test.ts that are too long for `npm test`.
import { expect } from "chai";
import * as plain from "../../dist/index.js";
import { createPool } from "../../dist/parallel/index.js";
import { normalRows, rejection, watchingWorkers } from "./support.js";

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

  it("gives just what the plain functions give, for calls made all at once", async () => {
    const flat = [...normalRows(600, 2, 3, 1), [NaN, 1]];
    const weights = flat.map((_, i) => i % 3);
    const calls = [
      ["tukeyMedian", normalRows(500, 3)],
      ["tukeyMedian", normalRows(20, 4)],
      ["tukeyMedian", flat, { weights, strategy: "recursive", seed: 5 }],
      ["tukeyMedian", normalRows(40, 3), { method: "approximate" }],
      ["tukeyDepth", normalRows(150, 3)],
      [
        "tukeyDepth",
        flat,
        {
          at: [
            [0, 0],
            [NaN, 0],
            [9, 9],
          ],
        },
      ],
      ["depthRegion", normalRows(60, 3), 12],
      ["depthContours", normalRows(80, 2), { levels: "all" }],
      ["bagplot", flat, { factor: 2, weights }],
    ];
    const results = await Promise.all(calls.map(([name, ...args]) => pool[name](...args)));
    calls.forEach(([name, ...args], i) => expect(results[i], name).to.deep.equal(plain[name](...args)));
  });
});

describe("stopping a pool's work", function () {
  this.timeout(120_000);
  let pool;
  beforeEach(() => (pool = createPool({ workers: 2 })));
  afterEach(() => pool.close());

  it("lends an idle thread to a long job, takes it back for a new one, and ends both on an abort", () =>
    watchingWorkers(async (workers) => {
      const controller = new AbortController();
      let job;
      await new Promise((helped) => {
        const onProgress = () => workers.length === 2 && helped(undefined);
        job = rejection(pool.tukeyDepth(normalRows(3000, 3), { signal: controller.signal, onProgress }));
      });
      expect((await pool.tukeyMedian(SQUARE)).point).to.deep.equal([2, 2]);
      controller.abort();
      expect((await job).name).to.equal("AbortError");
      await pool.close();
      expect(workers.map((worker) => worker.threadId)).to.deep.equal([-1, -1]);
    }));

  for (const [role, victim] of [
    ["leader", 0],
    ["helper", 1],
  ]) {
    it(`gives the right result when the ${role} is killed`, () =>
      watchingWorkers(async (workers) => {
        const [rows, levels] = [normalRows(300, 2), "all"];
        let isKilled = false;
        const onProgress = ({ fraction }) => {
          if (isKilled || fraction === 0 || workers.length < 2) return;
          isKilled = true;
          workers[victim].terminate();
        };
        expect(await pool.depthContours(rows, { levels, onProgress })).to.deep.equal(
          plain.depthContours(rows, { levels }),
        );
        expect(isKilled).to.equal(true);
      }));
  }
});
