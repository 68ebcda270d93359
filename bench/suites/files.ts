import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { readTable } from "../../dist/input/read.js";
import { normalColumns, time, type Row, type Suite } from "../harness.js";

const MILLION = 1e6;

/** Run in a process of its own, so that the peak memory is that of reading and checking alone. */
const READER = `
  import { readFiles } from "${new URL("../../dist/io/files.js", import.meta.url)}";
  import { readTable } from "${new URL("../../dist/input/read.js", import.meta.url)}";
  const start = performance.now();
  const { data } = await readFiles([process.argv[1]]);
  const { n, columns } = readTable(data);
  const seconds = (performance.now() - start) / 1000;
  const sum = columns[0].reduce((total, x) => total + x, 0);
  console.log(JSON.stringify({ seconds, n, sum, megabytes: process.resourceUsage().maxRSS / 1024 }));
`;

const suite: Suite = async function* () {
  const columns = normalColumns(MILLION, 2);
  yield* checking(columns);
  const folder = mkdtempSync(join(tmpdir(), "halfspace-bench-"));
  try {
    const path = join(folder, "rows.csv");
    yield await reading(path, columns, 1, "3 decimals", (x) => x.toFixed(3));
    yield await reading(path, columns, 10, "3 decimals", (x) => x.toFixed(3));
    yield await reading(path, columns, 10, "17 digits", String);
  } finally {
    rmSync(folder, { recursive: true });
  }
};
export default suite;

async function* checking({ x0, x1 }: Record<string, Float64Array>): AsyncGenerator<Row> {
  const forms = {
    "Float64Array columns": () => ({ x0, x1 }),
    "array rows": () => Array.from(x0, (x, i) => [x, x1[i]]),
    "object rows": () => Array.from(x0, (x, i) => ({ x, y: x1[i] })),
  };
  for (const [form, make] of Object.entries(forms)) {
    const data = make();
    const { seconds, result } = await time(() => readTable(data));
    assert.deepEqual(result.columns, [x0, x1]);
    yield { job: `check 1,000,000 x 2, ${form}`, seconds };
  }
  const small = Array.from({ length: 10_000 }, (_, t) =>
    Array.from({ length: 100 }, (_, i) => [x0[100 * t + i], x1[100 * t + i]]),
  );
  const { seconds, result } = await time(() => small.reduce((rows, data) => rows + readTable(data).n, 0));
  assert.equal(result, MILLION);
  yield { job: "check 10,000 tables of 100 array rows", seconds };
}

async function reading(
  path: string,
  { x0, x1 }: Record<string, Float64Array>,
  millions: number,
  style: string,
  print: (x: number) => string,
): Promise<Row> {
  const block = Array.from(x0, (x, i) => `${print(x)},${print(x1[i])}\n`).join("");
  const printed = x0.map((x) => Number(print(x)));
  const file = openSync(path, "w");
  let expected = 0;
  writeSync(file, "x,y\n");
  for (let copy = 0; copy < millions; copy++) {
    writeSync(file, block);
    expected = printed.reduce((total, x) => total + x, expected);
  }
  closeSync(file);

  const output = execFileSync(process.execPath, ["--input-type=module", "-e", READER, path], {
    encoding: "utf8",
  });
  const { seconds, n, sum, megabytes } = JSON.parse(output);
  assert.deepEqual([n, sum], [millions * MILLION, expected]);
  assert.ok(megabytes < 1000, `reading took ${megabytes} MB`);
  const papa = () => Papa.parse(readFileSync(path, "utf8"), { dynamicTyping: true }).data.length;
  return {
    job: `read CSV, ${millions},000,000 x 2, ${style}`,
    seconds,
    peers: millions === 1 ? { papaparse: (await time(papa)).seconds } : undefined,
    note: `peak ${Math.round(megabytes)} MB`,
  };
}
