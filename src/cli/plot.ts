// The `--plot` flags. A command adds them with `addPlotOptions`, calls `checkPlot` before its job, and
// `plotResults` after it. Nothing heavy is loaded until then.
import type { Command } from "commander";
import type { Median } from "../api/median.js";
import type { Region } from "../depth/region/region.js";
import type { Outliers } from "../plot/bagplot.js";
import type { Look } from "../plot/look.js";
import type { Analysed } from "../plot/scene.js";
import type { Spec } from "../plot/spec.js";

/** The parsed values of the flags that `addPlotOptions` adds; and of `--notion`, if the command has it. */
export interface PlotFlags {
  plot?: string;
  plotLayout?: Look["layout"];
  plotTitle?: string;
  notion?: string;
}

/** What is drawn of each command's result. */
export interface PlotResults {
  median: Pick<Median, "point"> & { region?: Region | null; exact?: boolean };
  /** A depth for each row of the table. For other points, give those as the table, with the data's `names` and `n`. */
  depth: ArrayLike<number>;
  contours: readonly Region[];
  bagplot: Outliers;
  outliers: Outliers;
}

export function addPlotOptions(command: Command): Command {
  const flags = [
    command.createOption(
      "--plot <file>",
      "draw the result as .svg, .png, .html or .json (Vega-Lite); contours also as .geojson or .obj",
    ),
    command
      .createOption("--plot-layout <name>", "how groups are told apart (default: facets)")
      .choices(["facets", "colors"]),
    command.createOption("--plot-title <text>", "a title for the picture"),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup("Pictures:"));
  return command;
}

/** Throws now what `plotResults` would throw after a long job on so many columns. It does nothing without `--plot`. */
export async function checkPlot(
  command: keyof PlotResults,
  flags: PlotFlags,
  columns?: number,
): Promise<void> {
  if (flags.plot !== undefined)
    await (await import("./plot-results.js")).checkPlot(command, flags.plot, columns);
}

/**
 * Draws results that are already computed, one for each group, to the file of `--plot`, if there is one.
 *
 * @example
 * await plotResults("bagplot", groups.map(({ key, rows, result }) => ({ key, rows, table: split(rows), result })), flags);
 */
export async function plotResults<Name extends keyof PlotResults>(
  command: Name,
  analyses: readonly Analysed<PlotResults[Name]>[],
  flags: PlotFlags,
): Promise<void> {
  if (flags.plot !== undefined)
    await (await import("./plot-results.js")).plotResults(command, analyses, flags.plot, flags);
}

/** Writes a spec as SVG, PNG, a self-contained page or JSON, by the path's extension. */
export async function writePlot(path: string, spec: Spec): Promise<void> {
  await (await import("./plot-files.js")).writePlot(path, spec);
}
