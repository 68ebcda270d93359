import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { tukeyDepth, tukeyMedian } from "halfspace";
import { crossValidate, dataDepth, depthRankTest } from "halfspace/stats";
import { readClasses } from "../../src/stats/classification/classes.js";
import { deal } from "../../src/stats/classification/cross-validation.js";
import { cases, normalRows, penguins } from "../../test/stats/support.js";
import { normalColumns, type Row, type Suite, time } from "../harness.js";

const method = "approximate";
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

async function* approximateRows(): AsyncIterable<Row> {
  const wide = normalColumns(10_000, 20);
  const depths = await time(() => tukeyDepth(wide, { method }));
  assert(depths.result.every((depth) => depth >= 1 && depth <= 5000));
  const onHull = depths.result.filter((depth) => depth === 1).length;
  const note = `${onHull} rows shown to have depth 1`;
  yield { job: "approximate depths, 10,000 x 20", seconds: depths.seconds, floor: 200, note };

  const shares = Object.values(cases)
    .filter(({ points }) => [3, 4].includes(points[0].length))
    .map(({ points, sampleDepths }) => {
      const found = tukeyDepth(points, { method });
      assert(found.every((depth, i) => depth >= sampleDepths[i]));
      return found.filter((depth, i) => depth === sampleDepths[i]).length / points.length;
    });
  yield {
    job: "approximate depths, 3D and 4D reference tables",
    note: `at worst ${percent(Math.min(...shares))} of rows exact`,
  };

  for (const [n, d, options] of [
    [1000, 4, { method }],
    [1000, 50, { method }],
    [1000, 12, { timeLimit: 0 }],
    [1000, 12, { timeLimit: 0.5 }],
    [5000, 5, { timeLimit: 0.5 }],
  ] as const) {
    const data = normalColumns(n, d);
    const { seconds, result } = await time(() => tukeyMedian(data, options));
    assert("bounds" in result && result.bounds.lower <= result.bounds.upper);
    const how = "timeLimit" in options ? `within ${options.timeLimit} s` : method;
    const job = `median ${how}, ${n.toLocaleString("en")} x ${d}`;
    yield { job, seconds, note: `greatest depth from ${result.bounds.lower} to ${result.bounds.upper}` };
  }
}

async function* notionRows(): AsyncIterable<Row> {
  const data = normalColumns(2000, 2);
  for (const notion of ["mahalanobis", "zonoid", "spatial", "projection", "simplicial"] as const) {
    const { seconds, result } = await time(() => dataDepth(data, { notion }));
    assert(result.every((depth) => depth > 0 && depth <= 1));
    const mean = result.reduce((sum, depth) => sum + depth) / result.length;
    yield { job: `${notion} depth of every row, 2,000 x 2`, seconds, note: `mean ${mean.toFixed(4)}` };
  }
}

function* rankTestRows(): Iterable<Row> {
  const runs = 2000;
  for (const scale of [1, 1.5, 2]) {
    let rejected = 0;
    for (let seed = 0; seed < runs; seed++) {
      const samples = [normalRows(50, 2, 2 * seed + 1), normalRows(50, 2, 2 * seed + 2, scale)] as const;
      rejected += +(depthRankTest(...samples, { seed }).pValue <= 0.05);
    }
    assert(scale === 1 ? rejected < 0.065 * runs : rejected > 0.5 * runs);
    yield {
      job: `rank test, 50 + 50 rows, scale x ${scale}`,
      note: `${percent(rejected / runs)} of ${runs} runs reject at 5%`,
    };
  }
}

/** ddalpha's wrong rows and seconds for each separator, on the folds that `crossValidate` deals; none if it is not installed. */
function peerErrors(rows: number[][], labels: string[]): Record<string, number[] | undefined> {
  const { foldOf } = deal(readClasses(rows, { labels }).classes, rows.length, 10, 1);
  const input = rows.map((row, i) => [foldOf[i], labels[i], ...row].join()).join("\n");
  const script = fileURLToPath(new URL("../peers/classifier.R", import.meta.url));
  const { status, stdout } = spawnSync("Rscript", [script], { input, encoding: "utf8" });
  const lines = status === 0 ? stdout.trim().split("\n") : [];
  return Object.fromEntries(
    lines.map((line) => line.trim().split(" ")).map(([name, ...figures]) => [name, figures.map(Number)]),
  );
}

async function* classifierRows(): AsyncIterable<Row> {
  const [rows, labels] = [penguins.map(({ point }) => point), penguins.map(({ species }) => species)];
  const peer = peerErrors(rows, labels);
  for (const [rule, separator] of [
    ["dd", "alpha"],
    ["max-depth", "maxD"],
  ] as const) {
    const { seconds, result } = await time(() => crossValidate(rows, { labels, rule }));
    assert(result.error < 0.03);
    const [wrong, peerSeconds] = peer[separator] ?? [];
    const beside = wrong === undefined ? "" : `; ddalpha's ${separator}, ${wrong}`;
    yield {
      job: `penguins by the ${rule} rule, 10 folds`,
      seconds,
      peers: { ddalpha: peerSeconds ?? null },
      note: `${Math.round(result.error * rows.length)} of ${rows.length} wrong${beside}`,
    };
  }
}

const suite: Suite = async function* () {
  yield* approximateRows();
  yield* notionRows();
  yield* rankTestRows();
  yield* classifierRows();
};

export default suite;
