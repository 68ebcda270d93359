import { withProgressOf } from "../../api/by-group.js";
import { InputError } from "../../core/errors.js";
import type { CurveBoxplotOptions } from "../../curves/boxplot.js";
import { curveGroups, layoutOf } from "../../curves/read.js";
import { statusesOf, type Summary, summarise } from "../../curves/summary.js";
import type { Group } from "../../input/groups.js";
import { counted, showValue } from "../../input/messages.js";
import { type Cell, type Format, formatJson, formatOfPath, formatRows } from "../../io/output/format.js";
import { checkWritable, writeWhole } from "../../io/output/write.js";
import { checkDrawable, drawCurves } from "../../plot/curves.js";
import { checkTitles, type Look } from "../../plot/look.js";
import { type Input, type InputFlags, loadInput, note } from "../input.js";
import { checkPlotPath, writePlot } from "../plot/files.js";
import type { PlotFlags } from "../plot/index.js";
import { ProgressBar } from "../progress.js";

export interface CurveFlags extends InputFlags, PlotFlags {
  label?: string[];
  curve?: string[];
  time?: string;
  value?: string[];
  factor?: number;
  coverage?: number[];
  format?: Format;
  output?: string;
}

/** How a group ended. */
type Ending = { key: Group["key"] } & (Summary | { kind: "error"; error: InputError });

const SOME_GROUPS_FAILED = 3;

/** Runs `halfspace curves`. */
export async function run(paths: string[], flags: CurveFlags): Promise<void> {
  const { output = "-", format = formatOfPath(output) ?? "table", plot, by = [] } = flags;
  const { label, curve, time, value, factor, coverage, log: logged, ...file } = flags;
  const { columns, weights, missing } = file;
  const log = logged?.join() === "all" || logged;
  const options = { log, label, curve, time, value, columns, weights, missing, factor, coverage };
  const long = layoutOf(options, "--");
  await checkOutputs(flags);

  const naming = long?.curve ?? label ?? [];
  const labels = new Set([...by, ...naming, ...(long ? [long.time] : [])]);
  const input = await loadInput(paths, { ...file, columns: value ?? columns, by: [...labels] });
  if (!long && !columns) noteCounter(input);
  const endings = summariseGroups(input, { ...options, by, columns: long ? undefined : input.columns });
  const summaries = endings.filter((ending) => ending.kind !== "error");
  const errors = endings.flatMap((ending) => (ending.kind === "error" ? ending.error : []));
  if (summaries.length === 0) throw errors[0];

  await writeWhole(output, format === "json" ? jsonOf(endings, by) : linesOf(summaries, by, naming, format));
  const dropped = summaries.reduce((sum, { result }) => sum + result.dropped, 0);
  if (long && dropped > 0) note(`Dropped ${counted(dropped, "curve")} with a gap.`);
  for (const { message } of errors) note(`halfspace: ${message}`);
  if (errors.length > 0) process.exitCode = SOME_GROUPS_FAILED;
  if (plot !== undefined) await writePlot(plot, drawCurves(summaries, { ...lookOf(flags), time }));
}

function lookOf(flags: PlotFlags): Look {
  const { plotTitle: title, plotAxisTitles: axisTitles, plotWidth: width, plotHeight: height } = flags;
  return { title, axisTitles, width, height, layout: flags.plotLayout, scales: flags.plotScales };
}

async function checkOutputs(flags: CurveFlags): Promise<void> {
  const { output = "-", plot } = flags;
  await checkWritable(output);
  if (plot === undefined) return;
  checkDrawable(flags);
  checkTitles(flags.plotAxisTitles, 2);
  await checkPlotPath(plot);
}

/** A first column of years or run numbers is numeric, but is seldom meant as a grid point. */
function noteCounter({ data, columns: [first] }: Input): void {
  const values = data[first] as Float64Array;
  if (values.length > 2 && values.every((value, row) => value === values[0] + row))
    note(
      `Column ${showValue(first)} counts the rows, and is used as a grid point. If it names the curves, give it to --label.`,
    );
}

function summariseGroups(
  { data }: Input,
  options: CurveBoxplotOptions & { by: readonly string[] },
): Ending[] {
  const bar = new ProgressBar("curves");
  const own = { ...options, onProgress: ({ fraction }: { fraction: number }) => bar.update(fraction) };
  try {
    return curveGroups(data, options).map(({ key, read }, g, { length }) => {
      let curves;
      try {
        curves = read();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { key, kind: "error", error };
      }
      return { key, ...summarise(curves, withProgressOf(own, g, length)) };
    });
  } finally {
    bar.clear();
  }
}

/** As for the other commands, the groups of a wide table list their rows, and speak of rows of the input. */
function jsonOf(endings: readonly Ending[], by: readonly string[]): string {
  const fieldsOf = (ending: Ending): object => {
    if (ending.kind === "error") return { error: { code: ending.error.code, message: ending.error.message } };
    const { rows } = ending.curves;
    if (by.length === 0 || !rows || ending.kind === "tracks") return ending.result;
    const { median, outliers, shape } = ending.result;
    const rowsOf = (curves: number[]): number[] => curves.map((curve) => rows[curve]);
    const inInput = {
      median: rows[median],
      outliers: rowsOf(outliers),
      shape: { ...shape, outliers: rowsOf(shape.outliers) },
    };
    return { rows, ...ending.result, ...inInput };
  };
  return formatJson(
    by.length === 0
      ? fieldsOf(endings[0])
      : endings.map((ending) => ({ group: ending.key, ...fieldsOf(ending) })),
  );
}

/** A line for each curve. Those of a wide table are in the order of the input. */
function linesOf(
  summaries: readonly Summary[],
  by: readonly string[],
  naming: readonly string[],
  format: Format,
): Iterable<string> {
  const labels = [...new Set([...by, ...naming])];
  const own = (name: string): string => (labels.includes(name) ? own(`curve_${name}`) : name);
  const lines = summaries.flatMap((summary) => {
    const { key, names, rows } = summary.curves;
    const odd = summary.kind === "boxplot" && new Set(summary.result.shape.outliers);
    return statusesOf(summary).map((status, c): Cell[] => [
      ...(rows ? [rows[c]] : []),
      ...labels.map((name) => (by.includes(name) ? key[name] : names![c][naming.indexOf(name)]) as Cell),
      ...[summary.result.depths[c], status],
      ...(odd ? [status && odd.has(c)] : []),
    ]);
  });
  const isWide = summaries[0].curves.rows !== undefined;
  if (isWide) lines.sort((a, b) => Number(a[0]) - Number(b[0]));
  const fields = ["depth", "status", ...(summaries[0].kind === "tracks" ? [] : ["shape_outlier"])];
  return formatRows([...(isWide ? [own("row")] : []), ...labels, ...fields.map(own)], lines, format);
}
