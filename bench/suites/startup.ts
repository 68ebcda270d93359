import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { tukeyMedian } from "halfspace";
import type { Row, Suite } from "../harness.js";

const RUNS = 21;
/** The command may take this many times the start-up of a bare `node`. */
const MOST_RATIO = 3;

const PENGUINS = "datasets/penguins.csv";
const COMMAND = ["dist/cli/main.js", "median", PENGUINS, "--columns", "bill_length_mm,bill_depth_mm"];

/** Prints the seconds to import the library and to call it once on the rows of standard input, and the depth. */
const FIRST_CALL = `
  const rows = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  const start = performance.now();
  import("halfspace").then(({ tukeyMedian }) => {
    const loaded = performance.now();
    const { depth } = tukeyMedian(rows);
    console.log(JSON.stringify({ load: (loaded - start) / 1000, call: (performance.now() - loaded) / 1000, depth }));
  });`;

function runNode(args: string[], env: NodeJS.ProcessEnv, input = ""): { seconds: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, input, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

function* startupRows(sort: number, env: NodeJS.ProcessEnv): Iterable<Row> {
  const lines = readFileSync(PENGUINS, "utf8").trim().split("\n").slice(1);
  const bills = lines.map((line) => line.split(",").slice(2, 4).map(Number));
  const { depth } = tukeyMedian(bills);

  // Taking turns exposes all three to the same noise.
  const runs = Array.from({ length: RUNS }, () => {
    const bare = runNode(["--eval", "0"], env);
    const command = runNode(COMMAND, env);
    const first = JSON.parse(runNode(["--eval", FIRST_CALL], env, JSON.stringify(bills)).stdout);
    assert.match(command.stdout, new RegExp(` ${depth} +342\n$`));
    assert.equal(first.depth, depth);
    return { bare: bare.seconds, command: command.seconds, load: first.load, call: first.call };
  });
  const [bare, command, load, call] = (["bare", "command", "load", "call"] as const).map(
    (name) => runs.map((run) => run[name]).sort((a, b) => a - b)[RUNS >> 1],
  );

  yield { job: "bare `node`", seconds: bare };
  yield {
    job: "`halfspace median` of two columns of the penguins",
    seconds: command,
    goal: Number(((MOST_RATIO * bare) / sort).toPrecision(3)),
    note: `${(command / bare).toFixed(2)} times bare \`node\`; depth ${depth}`,
  };
  yield { job: 'importing "halfspace"', seconds: load };
  yield { job: "the first `tukeyMedian` of those columns", seconds: call, note: `depth ${depth}` };
}

const suite: Suite = function* (sort) {
  yield* startupRows(sort, process.env);
  // Extra certificates slow every start of Node, which flatters the ratio.
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  if (!certificates) return;
  for (const row of startupRows(sort, plain))
    yield { ...row, job: `${row.job}, without NODE_EXTRA_CA_CERTS` };
};

export default suite;
