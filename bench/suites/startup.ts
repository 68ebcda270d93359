import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { tukeyMedian } from "halfspace";
import { inTurns, type Row, type Suite, warmSeconds } from "../harness.js";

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

function runNode(args: string[], env: NodeJS.ProcessEnv, input = ""): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, input, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return stdout;
}

async function* startupRows(sort: number, env: NodeJS.ProcessEnv): AsyncIterable<Row> {
  const lines = readFileSync(PENGUINS, "utf8").trim().split("\n").slice(1);
  const bills = lines.map((line) => line.split(",").slice(2, 4).map(Number));
  const { depth } = tukeyMedian(bills);

  const firsts: Record<"load" | "call" | "depth", number>[] = [];
  const [{ seconds: bare }, { seconds: command, result: printed }] = await inTurns<unknown>(
    [
      () => runNode(["--eval", "0"], env),
      () => runNode(COMMAND, env),
      () => firsts.push(JSON.parse(runNode(["--eval", FIRST_CALL], env, JSON.stringify(bills)))),
    ],
    { leastRounds: RUNS },
  );
  assert.match(String(printed), new RegExp(` ${depth} +342\n$`));
  assert(firsts.every((first) => first.depth === depth));
  const [load, call] = (["load", "call"] as const).map((step) =>
    warmSeconds(firsts.map((first) => first[step])),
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

const suite: Suite = async function* (sort) {
  yield* startupRows(sort, process.env);
  // Extra certificates slow every start of Node, which flatters the ratio.
  const { NODE_EXTRA_CA_CERTS: certificates, ...plain } = process.env;
  if (!certificates) return;
  for await (const row of startupRows(sort, plain))
    yield { ...row, job: `${row.job}, without NODE_EXTRA_CA_CERTS` };
};

export default suite;
