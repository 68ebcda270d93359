// The median in a process of its own, with no loader, so that its memory and its first call can be measured.
// Arguments: the number of columns, and the seconds for which to repeat. Standard input holds the columns as doubles.
import { existsSync, readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { tukeyMedian } from "halfspace";

const [d, duration] = process.argv.slice(2).map(Number);
const bytes = await buffer(process.stdin);
const values = new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
const n = values.length / d;
const data = Object.fromEntries(
  Array.from({ length: d }, (_, c) => [`x${c}`, values.subarray(c * n, (c + 1) * n)]),
);

const times = [];
const start = performance.now();
let median;
do {
  const before = performance.now();
  median = tukeyMedian(data);
  times.push((performance.now() - before) / 1000);
} while (performance.now() - start < 1000 * duration);

/** On Linux, `maxRSS` starts at the parent's size. */
function peakBytes() {
  if (!existsSync("/proc/self/status")) return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

console.log(JSON.stringify({ times, peakBytes: peakBytes(), median }));
