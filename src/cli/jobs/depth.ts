import type { Options } from "../../api/options.js";
import { type Cell, type Format, formatJson, formatOfPath, formatRows } from "../../io/format.js";
import { checkWritable, writeWhole } from "../../io/write.js";
import { loadAnalysis } from "../../parallel/analyses.js";
import { groupRows, readQueries, readTable } from "../../table/read.js";
import { type InputFlags, loadInput } from "../input.js";
import { ProgressBar } from "../progress.js";
import { type DepthCommand, type Report, REPORTS } from "./depth-reports.js";

export type { DepthCommand };

export interface DepthFlags extends InputFlags, Pick<Options, "strategy" | "seed" | "workLimit"> {
  at?: string;
  format?: Format;
  output?: string;
}

export async function run(command: DepthCommand, paths: string[], flags: DepthFlags): Promise<void> {
  const { output = "-", format = formatOfPath(output) ?? "table" } = flags;
  await checkWritable(output);
  const input = await loadInput(paths, flags);
  const { columns, by } = input;
  const table = readTable(input.data, input.options);
  const asked = flags.at ? await loadInput([flags.at], { columns }) : input;
  const at = flags.at ? readQueries(asked.data, table) : undefined;
  const analyse = await loadAnalysis(command);
  const split = (await import("../../batch/split.js")).tableSplitter(table);
  const bar = new ProgressBar(command);
  const groups = groupRows(input.data, by).map(({ key, rows }) => ({
    key,
    rows,
    result: analyse(split(rows), { ...flags, at, onProgress: ({ fraction }) => bar.update(fraction) }),
  }));
  bar.clear();
  if (format === "json") {
    const all = groups.map(({ key, result }) => ({ group: key, ...result }));
    return writeWhole(output, formatJson(by.length > 0 ? all : groups[0].result));
  }
  const report = REPORTS[command] as Report<unknown>;
  const valuesOf = (row: number): Cell[] => columns.map((name) => asked.data[name][row]);
  const lines = groups.flatMap(({ key, rows, result }) =>
    [...report.lines(result, { rowAt: (i) => (at ? i : rows[i]), valuesOf })].map((line) => [
      ...by.map((name) => key[name] as Cell),
      ...line,
    ]),
  );
  await writeWhole(output, formatRows([...by, ...report.before, ...columns, ...report.after], lines, format));
}
