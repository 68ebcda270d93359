// Runs the browser bundle, the pool, the marks and the Observable notebook in headless Chromium, with no network.
// With --save, it also remakes the notebook's picture in the docs.
/* global document */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { build } from "esbuild";
import { bagplot, depthContours, tukeyMedian } from "halfspace";
import { bootstrapMedian, byGroup } from "halfspace/batch";
import { chromium } from "playwright-core";

const notebooks = join(import.meta.dirname, "..");
const root = join(notebooks, "..");
const scratch = mkdtempSync(join(tmpdir(), "halfspace-browser-"));
const PICTURE = join(root, "docs/images/dragging.png");
const rows = Array.from({ length: 200 }, (_, i) => [(i * 37) % 101, ((i * i) % 89) / 10]);
const labelled = [...rows, [900, 90]].map(([x, y], i) => ({ x, y, g: `g${i % 2}`, f: `f${+(i < 90)}` }));
const TYPES = { ".js": "text/javascript", ".html": "text/html", ".css": "text/css" };
/** No eval, no WebAssembly, nothing inline, and nothing from elsewhere. */
const STRICT = "default-src 'none'; script-src 'self'";

/** Serves a folder on loopback, under a content security policy if one is given. Its root is an empty page. */
async function serve(folder, policy) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const isBlank = ["/", "/favicon.ico"].includes(pathname);
    const path = join(folder, pathname);
    response.writeHead(isBlank || existsSync(path) ? 200 : 404, {
      "content-type": isBlank ? "text/html" : (TYPES[extname(path)] ?? "application/octet-stream"),
      "access-control-allow-origin": "*",
      ...(policy && { "content-security-policy": policy }),
    });
    response.end(isBlank || !existsSync(path) ? "" : readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  servers.push(server);
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens a page, runs `use`, and fails on any error in the page, or any request to a server that is not ours. */
async function visit(url, use) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  const isOurs = ({ host }) => servers.some((server) => host === `127.0.0.1:${server.address().port}`);
  await page.route(
    (url) => url.protocol !== "blob:" && !isOurs(url),
    (route) => {
      problems.push(`The page asked for ${route.request().url()}.`);
      return route.abort();
    },
  );
  try {
    await page.goto(url);
    await use(page);
  } finally {
    problems.push(...(await page.locator(".observablehq--error").allTextContents()));
    await page.close();
    assert.deepEqual(problems, [], `${use.name} met errors`);
  }
}

async function checkBundle(page) {
  const found = await page.evaluate(async (rows) => {
    const halfspace = await import("./halfspace.js");
    const { plot, stats, table } = halfspace;
    return {
      names: Object.keys(halfspace),
      point: halfspace.tukeyMedian(rows).point,
      tabled: ["0", "1"].map((name) => table.groupMedians(rows).get(name, 0)),
      zonoid: stats.dataDepth([0, 2], { notion: "zonoid", at: [1] })[0],
      svg: await plot.toSVG(plot.bagplotSpec(rows)),
    };
  }, rows);
  assert.deepEqual(found.point, tukeyMedian(rows).point);
  assert.deepEqual(found.tabled, found.point);
  assert.equal(found.zonoid, 1);
  assert.match(found.svg, /aria-label="bag"/);

  const apart = [".", "./browser", "./marks", "./package.json"];
  const entries = Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports);
  const absent = entries.filter((entry) => !apart.includes(entry) && !found.names.includes(entry.slice(2)));
  assert.deepEqual(absent, [], "entry points are missing from the bundle");
}

/** The pool and the batches of a module give Node's results, and a long job leaves the page free until it is stopped. */
function poolCheck(module) {
  return async function checkPool(page) {
    const found = await page.evaluate(
      async ({ module, rows, labelled }) => {
        const { parallel, batch } = await import(module);
        const pool = parallel.createPool({ workers: 2 });
        const messageOf = (job) =>
          job.then(
            () => "it finished",
            (error) => error.message,
          );
        const wide = Array.from({ length: 3000 }, () => Array.from({ length: 4 }, Math.random));
        const controller = new AbortController();
        let isHeard = false;
        const onProgress = () => (isHeard = true);
        const long = messageOf(
          pool.tukeyDepth(wide, { signal: controller.signal, onProgress, workLimit: Infinity }),
        );
        for (let ticks = 0; ticks < 20; ticks += isHeard) {
          const ending = await Promise.race([long, new Promise((resolve) => setTimeout(resolve, 10))]);
          if (ending) throw new Error(`The long job ended: ${ending}`);
        }
        controller.abort(new Error("enough"));
        const results = {
          stopped: await long,
          median: await pool.tukeyMedian(rows),
          bootstrap: await batch.bootstrapMedian(rows, { replicates: 60, workers: 2 }),
          groups: await batch.byGroup("median", labelled, { by: "g", pool, timeout: 60 }),
          refused: await messageOf(pool.bagplot(rows, { factor: 0 })),
          checkpoint: await messageOf(batch.bootstrapMedian(rows, { checkpoint: "a" })),
        };
        await pool.close();
        return results;
      },
      { module, rows, labelled },
    );
    const points = (groups) => groups.map(({ group, point }) => [group, point]);
    assert.equal(found.stopped, "enough");
    assert.deepEqual(found.median.region, tukeyMedian(rows).region);
    assert.deepEqual(found.bootstrap, await bootstrapMedian(rows, { replicates: 60, workers: 1 }));
    assert.deepEqual(
      points(found.groups),
      points(await byGroup("median", labelled, { by: "g", workers: 1 })),
    );
    assert.match(found.refused, /factor must be at least 1/);
    assert.match(found.checkpoint, /needs Node/);
  };
}

/** Plot draws each group's own shapes in each facet. The scales make their pixels the data's units. */
async function checkMarks(page) {
  const found = await page.evaluate(async (labelled) => {
    const { Plot, marks } = await import("./app.js");
    const channels = { x: "x", y: "y", fill: "g", fx: "f" };
    const svg = Plot.plot({
      x: { type: "linear", domain: [0, 1000], range: [0, 1000] },
      y: { type: "linear", domain: [0, 1000], range: [0, 1000] },
      width: 2400,
      height: 1100,
      margin: 0,
      marks: [
        marks.bagplot(labelled, { ...channels, label: () => "</text>" }),
        marks.depthContours(labelled, { ...channels, levels: [5] }),
      ],
    });
    const all = (part, tag) => [...svg.querySelectorAll(`[aria-description="${part}"] ${tag}`)];
    const corners = (path) =>
      path
        .getAttribute("d")
        .match(/-?[\d.]+/g)
        .map(Number);
    return {
      bags: all("bag", "path").map(corners),
      contours: all("depth contours", "path").map(corners),
      fills: new Set(all("bag", "path").map((path) => path.getAttribute("fill"))).size,
      names: all("names", "text").map((text) => text.textContent),
    };
  }, labelled);
  const series = ["f0", "f1"].flatMap((f) =>
    ["g0", "g1"].map((g) => labelled.filter((row) => row.f === f && row.g === g)),
  );
  const pixels = (shape) => shape.flat().map((value) => Math.round(1000 * value) / 1000);
  assert.deepEqual(
    found.bags,
    series.map((own) => pixels(bagplot(own).bag)),
  );
  assert.deepEqual(
    found.contours,
    series.map((own) => pixels(depthContours(own, { levels: [5] })[0].vertices)),
  );
  assert.equal(found.fills, 2);
  assert.ok(found.names.includes("</text>"));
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

/** Bundles the ordinary entry points, as a user's own page would. */
async function buildApp() {
  const contents = `
    export * as Plot from "@observablehq/plot";
    export * as marks from "halfspace/marks";
    export * as parallel from "halfspace/parallel";
    export * as batch from "halfspace/batch";`;
  const outfile = join(scratch, "app.js");
  await build({ stdin: { contents, resolveDir: root }, bundle: true, format: "esm", outfile });
  // Some bundlers bring the worker's file along. For the others, there is the check from another origin.
  cpSync(join(root, "dist/browser/worker.js"), join(scratch, "browser/worker.js"));
}

const servers = [];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  const bundle = join(root, "dist/browser");
  const [plain, strict, own] = await Promise.all([serve(bundle), serve(bundle, STRICT), serve(scratch)]);
  await visit(plain, checkBundle);
  await visit(strict, checkBundle);
  await visit(strict, poolCheck(`${strict}/halfspace.js`));
  await visit(own, poolCheck(`${plain}/halfspace.js`));
  await buildApp();
  await visit(own, poolCheck(`${own}/app.js`));
  await visit(own, checkMarks);
  buildNotebook("outliers.html");
  await visit(`${await serve(join(scratch, "site"))}/outliers.html`, checkNotebook);
  writePlotPage();
  await visit(`${own}/plot.html`, checkPlotPage);
  console.log("The bundle, the pool, the marks, the notebook and a page of --plot all work in Chromium.");
} finally {
  await browser.close();
  for (const server of servers) server.close();
  rmSync(scratch, { recursive: true });
}
