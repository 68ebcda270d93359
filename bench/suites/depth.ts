// The depth engine on standard normal data, beside R's packages.
import assert from "node:assert/strict";
import { bagplot, depthContours, depthRegion, regionContains, tukeyDepth, tukeyMedian } from "halfspace";
import { type Columns, grouped, normalColumns, type Row, type Suite, time } from "../harness.js";
import { timeMedian } from "../medians.js";
import { timePeer } from "../r.js";

/** The answers agree with the peers', where a peer finishes. `isBeyondPeers` marks where none does. */
const MEDIANS = [
  { d: 2, n: 1000, floor: 0.05, depth: 489 },
  { d: 2, n: 1_000_000, floor: 2, depth: 499_478, isBeyondPeers: true },
  { d: 3, n: 300, floor: 0.32, depth: 138 },
  { d: 3, n: 10_000, floor: 2, depth: 4917, isBeyondPeers: true },
  { d: 4, n: 50, floor: 0.5, depth: 18 },
  { d: 4, n: 1000, floor: 8, depth: 467, isBeyondPeers: true },
];

const DEPTHS = [
  { d: 2, n: 10_000, floor: 1.1, sum: 14_489_996 },
  { d: 3, n: 300, floor: 0.3, sum: 7296 },
  { d: 4, n: 100, floor: 0.5, sum: 456 },
];

const REGIONS = [
  { d: 2, n: 10_000, floor: 0.15, vertices: 98, volume: 1.42231541733 },
  { d: 3, n: 1000, floor: 4, vertices: 1254, volume: 1.10789527344 },
];

const suite: Suite = async function* () {
  for (const task of MEDIANS) yield await medianRow(task);
  for (const task of DEPTHS) yield await depthsRow(task);
  yield await pointRow(1_000_000, 285_669);
  for (const task of REGIONS) yield await regionRow(task);
  yield await bagplotRow(100_000);
  yield await contoursRow(2000);
};
export default suite;

const isClose = (actual: number, expected: number): boolean =>
  Math.abs(actual - expected) <= 1e-10 * expected;

/** A row's peers and note. `caveats` names each peer, with what keeps it from being exact, if anything does. */
function beside(
  job: string,
  data: Columns,
  caveats: Record<string, string>,
  own: { note: string; answer?: number },
): Pick<Row, "peers" | "note"> {
  const peers: Row["peers"] = {};
  const notes = [own.note];
  for (const [peer, caveat] of Object.entries(caveats)) {
    const run = timePeer(peer, job, data);
    peers[run && caveat ? `${peer} (${caveat})` : peer] = run && run.seconds;
    if (run && own.answer !== undefined)
      notes.push(isClose(run.answer, own.answer) ? `${peer} agrees` : `${peer} gives ${run.answer}`);
  }
  return { peers, note: notes.join("; ") };
}

async function medianRow({ d, n, floor, depth, isBeyondPeers }: (typeof MEDIANS)[number]): Promise<Row> {
  const data = normalColumns(n, d);
  const { seconds, best, result } = await timeMedian(data);
  const note = `depth ${grouped(result.depth)}, verified`;
  const row = { job: `median, ${d}D, ${grouped(n)} rows`, seconds, best, floor, note };
  assert.equal(result.depth, depth);
  if (isBeyondPeers) return row;
  const peers = { TukeyRegion: "", mrfDepth: d > 2 ? "approximate" : "" };
  return { ...row, ...beside("median", data, peers, { note, answer: depth }) };
}

async function depthsRow({ d, n, floor, sum }: (typeof DEPTHS)[number]): Promise<Row> {
  const data = normalColumns(n, d);
  const { seconds, best, result } = await time(() => tukeyDepth(data));
  const answer = result.reduce((total, depth) => total + depth);
  assert.equal(answer, sum);
  const peers = { ddalpha: "", mrfDepth: d > 3 ? "approximate" : "" };
  const others = beside("depths", data, peers, { note: `sum ${grouped(sum)}`, answer });
  return { job: `depth of every row, ${d}D, ${grouped(n)} rows`, seconds, best, floor, ...others };
}

async function pointRow(n: number, depth: number): Promise<Row> {
  const data = normalColumns(n, 2);
  const { seconds, best, result } = await time(() => tukeyDepth(data, { at: [[0.4, 0.4]] }));
  assert.equal(result[0], depth);
  const own = { note: `depth ${grouped(depth)}`, answer: depth };
  const others = beside("point", data, { ddalpha: "", mrfDepth: "" }, own);
  return {
    job: `depth of (0.4, 0.4), 2D, ${grouped(n)} rows`,
    seconds,
    best,
    floor: 0.14,
    ...others,
  };
}

async function regionRow({ d, n, floor, vertices, volume }: (typeof REGIONS)[number]): Promise<Row> {
  const data = normalColumns(n, d);
  const { seconds, best, result } = await time(() => depthRegion(data, n / 4));
  assert.equal(result.vertices.length, vertices);
  assert(isClose(result.volume, volume), `The volume ${result.volume} is not ${volume}.`);
  const note = `${grouped(vertices)} vertices, ${d === 2 ? "area" : "volume"} ${volume}`;
  const others = beside("region", data, { TukeyRegion: "" }, { note, answer: volume });
  return { job: `region n/4, ${d}D, ${grouped(n)} rows`, seconds, best, floor, ...others };
}

async function bagplotRow(n: number): Promise<Row> {
  const data = normalColumns(n, 2);
  const { seconds, best, result } = await time(() => bagplot(data));
  assert.deepEqual(result.median, tukeyMedian(data).point);
  const inBag = result.classes.filter((kind) => kind === "bag").length;
  assert(Math.abs(inBag - n / 2) < Math.sqrt(n) / 4, `The bag holds ${inBag} of ${n} rows.`);
  const note = `${grouped(inBag)} rows in the bag, ${result.outliers.length} outliers`;
  const peers = { aplpack: "approximate, from 300 rows", mrfDepth: "from 500 rows" };
  const others = beside("bagplot", data, peers, { note });
  return { job: `bagplot, ${grouped(n)} rows`, seconds, best, floor: 4, ...others };
}

async function contoursRow(n: number): Promise<Row> {
  const data = normalColumns(n, 2);
  const { seconds, best, result } = await time(() => depthContours(data, { levels: "all" }));
  assert.deepEqual(result.at(-1), tukeyMedian(data).region);
  const depths = Array.from(tukeyDepth(data));
  for (const region of result.filter((_, i) => i % 50 === 0)) {
    const deepEnough = depths.map((depth) => depth >= region.depth);
    assert.deepEqual(regionContains(region, data), deepEnough);
  }
  const vertices = result.reduce((total, region) => total + region.vertices.length, 0);
  const note = `${result.length} contours, ${grouped(vertices)} vertices`;
  return { job: `all the contours, 2D, ${grouped(n)} rows`, seconds, best, floor: 30, note };
}
