import type { Finished } from "../../batch/job.js";
import { type Analysis, groupResult, type Results } from "../../batch/results.js";
import { rangeOf } from "../../core/numeric/order-statistics.js";
import { dateText } from "../../input/dates.js";
import { type Cell, type Format, formatJson, formatRows } from "../../io/output/format.js";
import { rounderFor, withDigits } from "../digits.js";
import { cellAt, type Input, labellerOf } from "../read.js";

/** The results of a command, with what is needed to lay them out. */
export interface Findings<Name extends Analysis = Analysis> {
  analysis: Name;
  endings: readonly Finished<Results[Name]>[];
  input: Input;
  /** The rows that the results speak of: those of `--at`, or else the input. */
  subject: Input;
}

/** A format; or a table for a terminal: with fewer digits, or also without the lines that a picture shows better. */
export type View = Format | "rounded" | "brief";

/** The input row at a place in a group, followed by its values. */
type RowAt = (place: number) => Cell[];

/** How a result becomes lines of a table. Each has the fields `before`, the data's columns, and the fields `after`. */
interface Layout<Result> {
  before: string[];
  after: string[];
  lines(result: Result, rowAt: RowAt): Iterable<Cell[]>;
  /** More fields, for when the result may not be exact. */
  caveats?: { names: string[]; of(result: Result): Cell[] | undefined };
}

const INEXACT = { names: ["exact"], of: ({ exact }: { exact: boolean }) => (exact ? undefined : [false]) };

const LAYOUTS: { [Name in Analysis]: Layout<Results[Name]> } = {
  median: {
    before: [],
    after: ["depth", "n"],
    lines: ({ point, depth, n }) => [[...point, depth, n]],
    caveats: {
      names: ["exact", "lower", "upper"],
      of: (median) =>
        "bounds" in median ? [median.exact, median.bounds.lower, median.bounds.upper] : undefined,
    },
  },
  depth: {
    before: ["row"],
    after: ["depth"],
    *lines({ depths }, rowAt) {
      for (let place = 0; place < depths.length; place++) yield [...rowAt(place), depths[place]];
    },
    caveats: INEXACT,
  },
  contours: {
    before: ["depth", "vertex"],
    after: [],
    lines: (regions) =>
      regions.flatMap(({ depth, vertices }) =>
        vertices.length > 0 ? vertices.map((vertex, i): Cell[] => [depth, i, ...vertex]) : [[depth]],
      ),
  },
  bagplot: {
    before: ["part", "row"],
    after: [],
    *lines(plot, rowAt) {
      yield ["median", null, ...plot.median];
      for (const part of ["bag", "loop", "fence"] as const) yield* plot[part].map((p) => [part, null, ...p]);
      yield* plot.outliers.map((place) => ["outlier", ...rowAt(place)]);
    },
  },
  outliers: {
    before: ["row"],
    after: ["distance"],
    lines: (result, rowAt) =>
      result.outliers.map((place, i) => [
        ...rowAt(place),
        result.distances[place],
        ...("reasons" in result ? [result.reasons[i].why] : []),
      ]),
    // A robust covariance is nearly always found by a search. The note says so, and a column would add nothing.
    caveats: {
      ...INEXACT,
      of: (result) => ("rule" in result && result.rule !== "bag" ? undefined : INEXACT.of(result)),
    },
  },
  bootstrap: {
    before: ["part"],
    after: [],
    lines: ({ point, region }) => [
      ["median", ...point],
      ...region.vertices.map((vertex) => ["region", ...vertex]),
    ],
  },
};

/** Beside a picture, a terminal shows the depths of so many rows of each group. */
const BRIEF_ROWS = 10;
const SCREEN_DIGITS = 6;

function* firstOf<Item>(items: Iterable<Item>, count: number): Generator<Item> {
  for (const item of items) {
    if (count-- === 0) return;
    yield item;
  }
}

const BRIEF_LAYOUTS: typeof LAYOUTS = {
  ...LAYOUTS,
  depth: {
    ...LAYOUTS.depth,
    lines: (result, rowAt) => firstOf(LAYOUTS.depth.lines(result, rowAt), BRIEF_ROWS),
  },
  contours: {
    before: ["depth", "vertices"],
    after: [],
    lines: (regions) =>
      regions.map(({ depth, vertices, centroid }) => [depth, vertices.length, ...(centroid ?? [])]),
  },
  bagplot: {
    ...LAYOUTS.bagplot,
    lines: (plot, rowAt) => LAYOUTS.bagplot.lines({ ...plot, bag: [], loop: [], fence: [] }, rowAt),
  },
  bootstrap: {
    ...LAYOUTS.bootstrap,
    lines({ point, region: { vertices } }) {
      const ranges = point.map((_, c) => rangeOf(vertices.map((vertex) => vertex[c])));
      const ends = ["region from", "region to"].map((part, end): Cell[] => [
        part,
        ...ranges.map((range) => range[end]),
      ]);
      return [["median", ...point], ...ends];
    },
  },
};

/** The text of the results, in pieces. */
export function formatFindings(findings: Findings, view: View): Iterable<string> {
  if (view === "json") return jsonPieces(findings);
  const { analysis, endings, input, subject } = findings;
  const { by, columns } = input;
  const hasQueries = subject !== input;
  const values = columns.map((name) => subject.data[name] as Float64Array);
  const label = [...new Set(subject.label)].filter((name) => !by.includes(name) && !columns.includes(name));
  const { before, after, lines, caveats } = (view === "brief" ? BRIEF_LAYOUTS : LAYOUTS)[
    analysis
  ] as Layout<unknown>;
  const hasCaveats = endings.some((ending) => "result" in ending && caveats?.of(ending.result));
  const hasErrors = endings.some((ending) => "error" in ending);
  const own = (name: string): string =>
    [by, label, columns].some((taken) => taken.includes(name)) ? own(`tukey_${name}`) : name;
  const hasReasons = endings.some((ending) => "result" in ending && "reasons" in ending.result);
  const last = [
    ...after,
    ...(hasReasons ? ["why"] : []),
    ...(hasCaveats ? caveats!.names : []),
    ...(hasErrors ? ["error"] : []),
  ];
  const names = [...by, ...before.map(own), ...label, ...columns, ...last.map(own)];
  const isByRow = analysis === "depth" && !hasQueries && view !== "brief";
  const show = presenter(names, findings, view);

  function* linesOf(ending: Findings["endings"][number]): Generator<Cell[]> {
    const labels = by.map((name) => ending.key[name] as Cell);
    // A layout that has labels has the row's number just before them.
    const named = (line: Cell[]): Cell[] => {
      const row = line[before.length - 1];
      const cells = label.map((name) => (typeof row === "number" ? cellAt(subject, name, row) : ""));
      return line.toSpliced(before.length, 0, ...cells);
    };
    const padded = (cells: Cell[]): Cell[] => names.map((_, c) => show(cells[c], c));
    const rowAt: RowAt = (place) => {
      const row = hasQueries ? place : ending.rows[place];
      return [row, ...values.map((column) => column[row])];
    };
    if ("error" in ending) {
      for (let place = 0; place < (isByRow ? ending.rows.length : 1); place++)
        yield padded([...labels, ...(isByRow ? named(rowAt(place)) : [])]).with(-1, ending.error.message);
      return;
    }
    const extra = caveats?.of(ending.result) ?? [];
    for (const line of lines(ending.result, rowAt)) {
      const cells = padded([...labels, ...named(line), ...extra]);
      yield hasErrors ? cells.with(-1, "") : cells;
    }
  }

  const sources = endings.map(linesOf);
  return formatRows(
    names,
    isByRow ? inInputOrder(sources, endings) : chained(sources),
    view === "csv" ? view : "table",
  );
}

/** Makes dates of the milliseconds in a column of dates, and rounds the numbers for a terminal. */
function presenter(
  names: readonly string[],
  { input }: Findings,
  view: View,
): (cell: Cell, c: number) => Cell {
  const isRounded = view === "rounded" || view === "brief";
  const writers = names.map((name): ((value: number) => Cell) | undefined => {
    const isDates = input.dates.includes(name);
    if (!isRounded) return isDates ? dateText : undefined;
    if (!input.columns.includes(name)) return (value) => Number(withDigits(value, SCREEN_DIGITS));
    return rounderFor(input.data[name] as Float64Array, SCREEN_DIGITS, isDates);
  });
  return (cell, c) => (typeof cell === "number" && !Number.isNaN(cell) ? (writers[c]?.(cell) ?? cell) : cell);
}

function* chained(sources: Iterable<Cell[]>[]): Generator<Cell[]> {
  for (const source of sources) yield* source;
}

/** Each source has a line for each row of its group. */
function* inInputOrder(
  sources: Iterator<Cell[]>[],
  groups: readonly { rows: Int32Array }[],
): Generator<Cell[]> {
  const groupOfRow = new Int32Array(groups.reduce((count, { rows }) => count + rows.length, 0));
  groups.forEach(({ rows }, group) => rows.forEach((row) => (groupOfRow[row] = group)));
  for (const group of groupOfRow) yield sources[group].next().value as Cell[];
}

function* jsonPieces({ analysis, endings, input, subject }: Findings): Generator<string> {
  const hasQueries = subject !== input;
  const labelOf = labellerOf(subject);
  const namesOf = (ending: Findings["endings"][number]): object | undefined => {
    if (!labelOf || "error" in ending) return undefined;
    const { result, rows } = ending;
    const nameAt = (place: number): string => labelOf(hasQueries ? place : rows[place]);
    if ("outliers" in result) return { outlierNames: result.outliers.map(nameAt) };
    return "depths" in result ? { names: Array.from(result.depths, (_, place) => nameAt(place)) } : undefined;
  };
  if (input.by.length === 0) {
    const { result } = endings[0] as { result: Results[Analysis] };
    if (labelOf) return yield formatJson({ ...result, ...namesOf(endings[0]) });
    return yield formatJson("depths" in result && result.exact ? result.depths : result);
  }
  for (const [i, ending] of endings.entries()) {
    const text = formatJson({ ...groupResult(analysis, ending, hasQueries), ...namesOf(ending) });
    yield `${i === 0 ? "[" : ","}\n  ${text.trimEnd().replaceAll("\n", "\n  ")}`;
  }
  yield "\n]\n";
}
