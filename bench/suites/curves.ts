import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { bandDepth, curveBoxplot, trackDepth } from "halfspace/curves";
import { curveSpec } from "halfspace/plot";
import { type Columns, grouped, normalColumns, packed, type Suite, time } from "../harness.js";

/** Debian's Python, which sees the package python3-statsmodels. */
const PYTHON = "/usr/bin/python3";

/** The seconds and the depths of statsmodels, or `null` if it is not installed. */
function peerDepths(data: Columns): number[] | null {
  if (spawnSync(PYTHON, ["-c", "import statsmodels"]).status !== 0) return null;
  const script = fileURLToPath(new URL("../peers/curves.py", import.meta.url));
  const columns = Object.values(data);
  const options = { input: packed(columns), encoding: "utf8", maxBuffer: Infinity } as const;
  return execFileSync(PYTHON, [script, String(columns.length)], options)
    .split(" ")
    .map(Number);
}

const suite: Suite = async function* () {
  const data = normalColumns(100_000, 100);
  const { result: depths, ...timing } = await time(() => bandDepth(data));
  const peer = peerDepths(data);
  if (peer) assert(depths.every((depth, i) => Math.abs(depth - peer[i + 1]) < 1e-14));
  yield {
    job: "band depth, 100,000 curves of 100 values",
    ...timing,
    floor: 12,
    goal: 4,
    peers: { statsmodels: peer && peer[0] },
    note: peer ? "the same depths" : "",
  };

  const changes = { "rounded to whole numbers": Math.round, "with heavy tails": (x: number) => 1 / x };
  for (const [name, change] of Object.entries(changes)) {
    const changed = Object.fromEntries(
      Object.entries(data).map(([key, column]) => [key, column.map(change)]),
    );
    const { seconds, best } = await time(() => bandDepth(changed));
    yield { job: `the same, ${name}`, seconds, best, floor: 12, goal: 4 };
  }

  const { result: spec } = await time(() => curveSpec(data));
  const { seconds, best } = await time(() => curveBoxplot(data));
  const note = `its picture is ${grouped(JSON.stringify(spec).length)} bytes`;
  yield { job: "boxplot and outliergram, 100,000 curves of 100 values", seconds, best, note };

  const { x0, x1 } = normalColumns(1_000_000, 2);
  const long = {
    x0,
    x1,
    curve: x0.map((_, row) => Math.floor(row / 100)),
    time: x0.map((_, row) => row % 100),
  };
  const layout = { curve: "curve", time: "time" };
  const pivoted = await time(() => bandDepth(long, { ...layout, value: "x0" }));
  yield { job: "band depth, a long table of 10,000 curves at 100 times", seconds: pivoted.seconds };
  const few = Object.fromEntries(
    Object.entries(long).map(([key, column]) => [key, column.subarray(0, 100_000)]),
  );
  const tracks = await time(() => trackDepth(few, { ...layout, value: ["x0", "x1"] }));
  yield { job: "track depth, 1,000 tracks in the plane at 100 times", seconds: tracks.seconds };
};

export default suite;
