// Uses the package as its users do. .ci/checks/package runs this in a folder where nothing else is installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { tukeyMedian, verifyMedian } from "halfspace";
import { createPool } from "halfspace/parallel";

const home = "node_modules/halfspace";
const halfspace = (...args) => spawnSync("node_modules/.bin/halfspace", args, { encoding: "utf8" });

function outputOf(...args) {
  const { status, stdout, stderr } = halfspace(...args);
  assert.equal(status, 0, stderr);
  return stdout;
}

const { exports } = JSON.parse(readFileSync(`${home}/package.json`, "utf8"));
for (const [path, { types }] of Object.entries(exports)) {
  if (!types) continue;
  assert(existsSync(`${home}/${types}`), types);
  // The marks are for those who have installed Observable Plot. The check tries them with it afterwards.
  if (path === "./marks") await assert.rejects(import("halfspace/marks"), /@observablehq\/plot/);
  else assert(Object.keys(await import(`halfspace${path.slice(1)}`)).length > 0, path);
}

// A grid is symmetric about its centre, whose depth is one more than half of the other points.
const grid = Array.from({ length: 125 }, (_, i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)]);
const median = tukeyMedian(grid);
assert.deepEqual([median.point, median.depth], [[2, 2, 2], 63]);
assert(verifyMedian(grid, median));

const pool = createPool({ workers: 2 });
assert.deepEqual((await pool.tukeyMedian(grid)).region, median.region);
await pool.close();

const bills = [`${home}/datasets/penguins.csv`, "--columns", "bill_length_mm,bill_depth_mm", "-f", "json"];
const alone = JSON.parse(outputOf("median", ...bills, "--workers", "1"));
// A timeout puts even a small job on the threads.
const threaded = JSON.parse(outputOf("median", ...bills, "--workers", "2", "--timeout", "100"));
assert.deepEqual([alone.n, alone.dropped, alone.exact], [342, 2, true]);
assert.deepEqual(threaded.region, alone.region);

for (const picture of ["bills.svg", "bills.html"]) {
  outputOf("bagplot", ...bills, "--plot", picture);
  assert.match(readFileSync(picture, "utf8"), /bill_depth_mm/);
}
assert.match(outputOf("report", ...bills.slice(0, 3), "-o", "report.html"), /Tukey median/);
outputOf("smooth", `${home}/examples/plate.msh`);

const png = halfspace("bagplot", ...bills, "--plot", "bills.png");
assert.equal(png.status, 2);
assert.match(png.stderr, /npm install @resvg\/resvg-js/);
