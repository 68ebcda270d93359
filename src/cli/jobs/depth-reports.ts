import type { Finished } from "../../batch/job.js";
import { type Analysis, groupResult, type Results } from "../../batch/results.js";
import { type Cell, type Format, formatJson, formatRows } from "../../io/output/format.js";

/** The results of a command, with what is needed to lay them out. */
export interface Findings<Name extends Analysis = Analysis> {
  analysis: Name;
  endings: readonly Finished<Results[Name]>[];
  by: readonly string[];
  columns: readonly string[];
  /** The values of the rows that the results speak of: those of `--at` if `hasQueries`, else the table's. */
  values: readonly Float64Array[];
  hasQueries: boolean;
}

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

/** The text of the results, in pieces. */
export function formatFindings(findings: Findings, format: Format): Iterable<string> {
  if (format === "json") return jsonPieces(findings);
  const { analysis, endings, by, columns, values, hasQueries } = findings;
  const { before, after, lines, caveats } = LAYOUTS[analysis] as Layout<unknown>;
  const hasCaveats = endings.some((ending) => "result" in ending && caveats?.of(ending.result));
  const hasErrors = endings.some((ending) => "error" in ending);
  const own = (name: string): string =>
    by.includes(name) || columns.includes(name) ? own(`tukey_${name}`) : name;
  const hasReasons = endings.some((ending) => "result" in ending && "reasons" in ending.result);
  const last = [
    ...after,
    ...(hasReasons ? ["why"] : []),
    ...(hasCaveats ? caveats!.names : []),
    ...(hasErrors ? ["error"] : []),
  ];
  const names = [...by, ...before.map(own), ...columns, ...last.map(own)];
  const isByRow = analysis === "depth" && !hasQueries;

  function* linesOf(ending: Findings["endings"][number]): Generator<Cell[]> {
    const labels = by.map((name) => ending.key[name] as Cell);
    const padded = (cells: Cell[]): Cell[] => names.map((_, c) => cells[c]);
    const rowAt: RowAt = (place) => {
      const row = hasQueries ? place : ending.rows[place];
      return [row, ...values.map((column) => column[row])];
    };
    if ("error" in ending) {
      for (let place = 0; place < (isByRow ? ending.rows.length : 1); place++)
        yield padded([...labels, ...(isByRow ? rowAt(place) : [])]).with(-1, ending.error.message);
      return;
    }
    const extra = caveats?.of(ending.result) ?? [];
    for (const line of lines(ending.result, rowAt)) {
      const cells = padded([...labels, ...line, ...extra]);
      yield hasErrors ? cells.with(-1, "") : cells;
    }
  }

  const sources = endings.map(linesOf);
  return formatRows(names, isByRow ? inInputOrder(sources, endings) : chained(sources), format);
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

function* jsonPieces({ analysis, endings, by, hasQueries }: Findings): Generator<string> {
  if (by.length === 0) {
    const { result } = endings[0] as { result: Results[Analysis] };
    return yield formatJson("depths" in result && result.exact ? result.depths : result);
  }
  for (const [i, ending] of endings.entries()) {
    const text = formatJson(groupResult(analysis, ending, hasQueries));
    yield `${i === 0 ? "[" : ","}\n  ${text.trimEnd().replaceAll("\n", "\n  ")}`;
  }
  yield "\n]\n";
}
