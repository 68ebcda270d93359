// Loads the browser bundle and the Observable notebook in headless Chromium, with no network.
// With --save, it also remakes the notebook's picture in the docs.
/* global document */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tukeyMedian } from "halfspace";
import { chromium } from "playwright-core";

const notebooks = join(import.meta.dirname, "..");
const root = join(notebooks, "..");
const scratch = mkdtempSync(join(tmpdir(), "halfspace-browser-"));
const PICTURE = join(root, "docs/images/dragging.png");
const ORIGIN = "http://localhost";

/** Opens a page whose requests are answered from a folder, runs `use`, and fails on any error in the page. */
async function visit(browser, folder, file, use) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.route("**/*", (route) => {
    const url = new URL(route.request().url());
    const path = join(folder, url.pathname);
    if (url.origin === ORIGIN && existsSync(path)) return route.fulfill({ path });
    problems.push(`The page asked for ${url}.`);
    return route.abort();
  });
  try {
    await page.goto(`${ORIGIN}/${file}`);
    await use(page);
  } finally {
    problems.push(...(await page.locator(".observablehq--error").allTextContents()));
    await page.close();
    assert.deepEqual(problems, [], `${file} has errors`);
  }
}

async function checkBundle(page) {
  const rows = Array.from({ length: 200 }, (_, i) => [(i * 37) % 101, ((i * i) % 89) / 10]);
  const found = await page.evaluate(async (rows) => {
    const halfspace = await import("./halfspace.js");
    const { plot, stats, table } = halfspace;
    return {
      names: Object.keys(halfspace),
      point: halfspace.tukeyMedian(rows).point,
      tabled: table.groupMedians(rows).object(0),
      zonoid: stats.dataDepth([0, 2], { notion: "zonoid", at: [1] })[0],
      svg: await plot.toSVG(plot.bagplotSpec(rows)),
    };
  }, rows);
  assert.deepEqual(found.point, tukeyMedian(rows).point);
  assert.deepEqual([found.tabled[0], found.tabled[1]], found.point);
  assert.equal(found.zonoid, 1);
  assert.match(found.svg, /aria-label="bag"/);

  const needNode = [".", "./browser", "./parallel", "./batch", "./package.json"];
  const entries = Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports);
  const absent = entries.filter(
    (entry) => !needNode.includes(entry) && !found.names.includes(entry.slice(2)),
  );
  assert.deepEqual(absent, [], "entry points are missing from the bundle");
}

async function checkNotebook(page) {
  const shift = async (name) => Number(await page.locator(`#${name}-shift`).textContent());
  const meanPasses = (least) =>
    page.waitForFunction((least) => Number(document.getElementById("mean-shift").textContent) > least, least);
  await page.locator("#chart .row").first().waitFor();
  const chart = await page.locator("#chart").boundingBox();
  for (let i = 0; i < 6; i++) {
    const row = await page.locator("#chart .row").nth(i).boundingBox();
    await page.mouse.move(row.x + row.width / 2, row.y + row.height / 2);
    await page.mouse.down();
    await page.mouse.move(chart.x + chart.width - 30, chart.y + 30 + 20 * i, { steps: 4 });
    await page.mouse.up();
  }
  await meanPasses(34);
  const [mean, median] = [await shift("mean"), await shift("median")];
  console.log(`Six rows dragged away moved the mean by ${mean} and the median by ${median}.`);
  assert.ok(median < mean / 4);

  await page.getByRole("button", { name: "Move ten rows" }).click();
  await meanPasses(2 * mean);
  assert.ok((await shift("median")) < (await shift("mean")) / 4);
  if (process.argv.includes("--save")) await page.locator("#chart").screenshot({ path: PICTURE });
  await page.getByRole("button", { name: "Start again" }).click();
  await page.locator("#mean-shift", { hasText: /^0\.0$/ }).waitFor();
}

/** The page that `--plot` writes draws itself, and keeps a column's name as text. */
async function checkPlotPage(page) {
  await page.locator('path[aria-label="outlier"]').hover();
  assert.match(await page.locator("#tooltip").textContent(), /^row 8\n<\/script>: 90\na"b: 90/);
}

function writePlotPage() {
  const csv = '</script>,"a""b"\n0,0\n4,0\n0,4\n4,4\n1,1\n3,1\n1,3\n3,3\n90,90\n';
  const args = [join(root, "dist/cli/main.js"), "bagplot", "-", "--plot", join(scratch, "plot.html")];
  execFileSync(process.execPath, args, { input: csv, stdio: "pipe", encoding: "utf8" });
}

function buildNotebook(name) {
  const args = ["--no", "notebooks", "--", "build", "--out", join(scratch, "site"), name];
  execFileSync("npx", args, { cwd: notebooks, stdio: "pipe", encoding: "utf8" });
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  await visit(browser, join(root, "dist/browser"), "LICENSES.txt", checkBundle);
  buildNotebook("outliers.html");
  await visit(browser, join(scratch, "site"), "outliers.html", checkNotebook);
  writePlotPage();
  await visit(browser, scratch, "plot.html", checkPlotPage);
  console.log("The bundle, the Observable notebook and a page of --plot all work in Chromium.");
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
