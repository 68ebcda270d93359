// The pictures of a report: the rows in the columns that tell most, and the distance of each row.
import { bagplotOfTable } from "../../api/bagplot.js";
import { InputError } from "../../core/errors.js";
import { rangeOf, weightedQuantile } from "../../core/numeric/order-statistics.js";
import { seededRandom } from "../../core/random.js";
import { picked } from "../../core/sample.js";
import { OutOfTime } from "../../depth/progress.js";
import { restorer, withLogarithms } from "../../input/logs.js";
import { counted } from "../../input/messages.js";
import { drawBagplotMatrix, type Outliers } from "../../plot/bagplot.js";
import { drawDistances } from "../../plot/distances.js";
import type { Drawing } from "../../plot/look.js";
import { type Analysed, type Pair, pairsOf } from "../../plot/scene.js";
import type { Spec } from "../../plot/spec.js";
import { toSVG } from "../../plot/svg.js";
import { tableOf } from "../../stats/tables.js";
import type { Block } from "./blocks.js";
import { farthestFirst, type Section, strongestPairs } from "./findings.js";
import { listed } from "./outline.js";
import type { Subject } from "./subject.js";

const MOST_COLUMNS = 4;
/** There are so many colours that are easy to tell apart. */
const MOST_GROUPS = 8;
/** These keep the page to a megabyte or two. They are shared among the groups. */
const MOST_ROWS = 1200;
const FARTHEST_DRAWN = 100;
/** The time for all the bags. If it runs out, the rows are drawn without them. */
const BAG_SECONDS = 1.5;
/** The bags of more rows than this, counted once for each pair of columns, would not be ready in that time. */
const MOST_BAGGED = 1e6;
/** A positive column gets a log axis if it reaches this many times its median. */
const LOPSIDED = 8;
/** So few names nearly always fit. */
const ALWAYS_NAMED = 6;
const WIDTH = 760;

/** A group, with the points of its table that are drawn. */
interface Sheet extends Section {
  points: number[];
}

export async function picturesOf(subject: Subject, sections: readonly Section[]): Promise<Block[]> {
  const largest = new Set(sections.toSorted((a, b) => b.table.n - a.table.n).slice(0, MOST_GROUPS));
  const sheets = sections
    .filter((section) => largest.has(section))
    .map((section) => ({ ...section, points: pointsToDraw(section, largest.size) }));
  const outliers = sheets.reduce((sum, { findings }) => sum + (findings.outliers?.outliers.length ?? 0), 0);
  const caveats = [
    outliers > ALWAYS_NAMED && "Outliers are named where there is room.",
    sheets.length < sections.length && `These are the ${sheets.length} largest groups.`,
    sheets.some(({ points, table }) => points.length < table.columns[0].length) &&
      "The farthest outliers and a random sample of the other rows are drawn, but all the rows were used.",
  ];
  const look: Drawing = { labelOf: subject.labelOf ?? String, maxPoints: Infinity };
  const blocks: Block[] = [];
  for (const { spec, sentences } of [rowPicture(sheets, look), ...distancePicture(sheets, look)]) {
    const caption = [...sentences, ...caveats].filter(Boolean).join(" ");
    // The notes above a picture would count only the rows that are drawn.
    blocks.push({ kind: "picture", svg: await toSVG({ ...spec, title: undefined }), caption });
  }
  return blocks;
}

interface Picture {
  spec: Spec;
  sentences: (string | false)[];
}

function rowPicture(sheets: readonly Sheet[], look: Drawing): Picture {
  const { names: all, conversion: { log: logged = [], dates = [] } = {} } = sheets[0].table;
  const names = tellingColumns(sheets);
  const skewed = names.filter(
    (name) => ![...logged, ...dates].includes(name) && isLopsided(sheets, all.indexOf(name)),
  );
  const pairs = pairsOf(names.length);
  const bags = names.length > 1 ? bagsOf(sheets, names, skewed) : undefined;
  const analyses = sheets.map((sheet, g) => {
    const { median, outliers } = sheet.findings;
    const point = names.map((name) => median.point[all.indexOf(name)]);
    const results = pairs.map((pair, p): Outliers => ({
      ...(outliers ?? { outliers: [], distances: new Float64Array(0) }),
      median: ofPair(point, pair),
      bag: bags?.[g][p],
    }));
    return drawn(sheet, names, results as never);
  });
  const side = WIDTH / (names.length - 1) - 30;
  const size =
    names.length > 2
      ? { width: side, height: 0.85 * side }
      : { width: WIDTH - 100, height: names[1] ? 420 : undefined };
  return {
    spec: drawBagplotMatrix(analyses, { ...look, ...size, log: skewed }),
    sentences: [
      names.length < all.length
        ? `The rows in ${names.length} of the ${counted(all.length, "column")}: those that do most to make outliers, or else are most correlated.`
        : "The rows, with their median and outliers.",
      bags !== undefined &&
        `The bag holds the deepest half of the rows${names.length > 2 ? " in each pair of columns" : ""}.`,
      sheets.some(({ findings }) => !findings.median.exact) && "The median is approximate.",
      names.length > 2 && "An outlier may look ordinary in some pairs.",
      skewed.length > 0 && `Skewed columns are on log axes: ${listed(skewed)}.`,
    ],
  };
}

function distancePicture(sheets: readonly Sheet[], look: Drawing): Picture[] {
  const analyses = sheets.flatMap((sheet) => {
    const { outliers } = sheet.findings;
    return outliers?.cutoff ? drawn(sheet, sheet.table.names.slice(0, 1), outliers) : [];
  });
  if (analyses.length === 0) return [];
  const spec = drawDistances(analyses, { ...look, layout: "colors", width: WIDTH - 100, height: 260 });
  return [{ spec, sentences: ["How far each row lies from the bulk, in all the columns at once."] }];
}

function drawn<Result>(
  { key, rows, table, points }: Sheet,
  names: string[],
  result: Result,
): Analysed<Result> {
  const columns = names.map((name) => picked(table.columns[table.names.indexOf(name)], points));
  const places = Int32Array.from(points, (point) => table.rows?.[point] ?? point);
  return {
    key,
    rows,
    result,
    table: { columns, names, rows: places, n: table.n, conversion: table.conversion },
  };
}

/** The farthest outliers, and each other row with an equal chance. */
function pointsToDraw({ table, findings: { outliers } }: Section, groups: number): number[] {
  const farthest = outliers ? farthestFirst(outliers).slice(0, FARTHEST_DRAWN / groups) : [];
  const wanted = new Set(farthest.map(({ row }) => row));
  const { length } = table.columns[0];
  const random = seededRandom();
  const points: number[] = [];
  for (let point = 0; point < length; point++)
    if (random() * length < MOST_ROWS / groups || wanted.has(table.rows?.[point] ?? point))
      points.push(point);
  return points;
}

/** The columns that are most often blamed for the farthest outliers, and then those of the strongest correlations. */
function tellingColumns(sheets: readonly Sheet[]): string[] {
  const { names } = sheets[0].table;
  const blame = new Map<string, number>();
  for (const { findings } of sheets) {
    (findings.outliers ? farthestFirst(findings.outliers) : []).forEach(({ columns }, rank) =>
      columns.forEach((name, k) => blame.set(name, (blame.get(name) ?? 0) + 1 / (rank + 1) / (k + 1))),
    );
  }
  const { covariance } = sheets[0].findings;
  const ranked = new Set([
    ...[...blame.keys()].sort((a, b) => blame.get(b)! - blame.get(a)!),
    ...(covariance ? strongestPairs(covariance).flatMap((pair) => pair.names) : []),
    ...names,
  ]);
  const chosen = [...ranked].slice(0, MOST_COLUMNS);
  return names.filter((name) => chosen.includes(name));
}

function isLopsided(sheets: readonly Sheet[], c: number): boolean {
  const [low, high] = rangeOf(sheets.flatMap(({ table }) => rangeOf(table.columns[c])));
  const values = sheets.flatMap(({ table, points }) => points.map((point) => table.columns[c][point]));
  const middle = weightedQuantile(values, null, values.length / 2);
  return low > 0 && high > LOPSIDED * middle;
}

/** For each group, the bag of each pair of the columns; nothing if they take too long. */
function bagsOf(sheets: readonly Sheet[], names: string[], skewed: string[]): number[][][][] | undefined {
  const rowCount = sheets.reduce((sum, { table }) => sum + table.rowCount, 0);
  if (rowCount * pairsOf(names.length).length > MOST_BAGGED) return undefined;
  const deadline = performance.now() + 1000 * BAG_SECONDS;
  const onProgress = (): void => {
    if (performance.now() > deadline) throw new OutOfTime();
  };
  try {
    return sheets.map(({ table }) =>
      pairsOf(names.length).map((pair) => {
        const two = ofPair(names, pair);
        const columns = two.map((name) => table.columns[table.names.indexOf(name)]);
        const plane = withLogarithms(tableOf({ columns, weights: table.weights }, two), skewed);
        return bagplotOfTable(plane, { onProgress }).bag.map(
          restorer(two, [...skewed, ...(table.conversion?.log ?? [])]),
        );
      }),
    );
  } catch (error) {
    if (error instanceof OutOfTime || error instanceof InputError) return undefined;
    throw error;
  }
}

function ofPair<Item>(items: readonly Item[], pair: Pair): Item[] {
  return pair.flatMap((column) => (column === undefined ? [] : [items[column]]));
}
