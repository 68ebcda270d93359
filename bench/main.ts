// Runs the suites named on the command line, or all of them, and prints a Markdown table for each.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { seededRandom } from "../src/core/random.js";
import type { Row, Suite } from "./harness.js";

/** The unit of time: seconds to sort a million random doubles. The median, and the least. */
function measureSort(): [sort: number, bestSort: number] {
  const random = seededRandom(1);
  const times = Array.from({ length: 15 }, () => {
    const values = Float64Array.from({ length: 1e6 }, random);
    const start = performance.now();
    values.sort();
    return (performance.now() - start) / 1000;
  });
  times.sort((a, b) => a - b);
  return [times[7], times[0]];
}

function format({ job, seconds, best, floor, goal, peers = {}, note = "" }: Row): string {
  const sorts = (time: number, unit = sort): number => Number((time / unit).toPrecision(3));
  const verdict = (limit?: number): string =>
    limit === undefined
      ? ""
      : `${limit}${seconds !== undefined && seconds / sort > limit ? " (missed)" : ""}`;
  const others = Object.entries(peers).map(([name, time]) =>
    time === null ? `${name} not installed` : `${name} ${sorts(time)}`,
  );
  const own =
    seconds === undefined ? "" : `${sorts(seconds)}${best ? ` (best ${sorts(best, bestSort)})` : ""}`;
  return `| ${[job, own, verdict(floor), verdict(goal), others.join(", "), note].join(" | ")} |`;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(0); // The reader, such as `head`, has had enough.
});

const known = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from: ${known.join(", ")}.`);

const [sort, bestSort] = measureSort();
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}; 1 S = ${sort.toFixed(4)} s`);
for (const name of chosen) {
  const { default: suite } = (await import(`./suites/${name}.ts`)) as { default: Suite };
  console.log(`\n### ${name}\n\n| job | S | floor | goal | peers, S | result |\n|${" --- |".repeat(6)}`);
  for await (const row of suite(sort)) console.log(format(row));
}
