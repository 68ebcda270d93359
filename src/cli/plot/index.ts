// What `--plot` does. A command calls `checkPlot` before its job and `plotResults` after it. Without the flag
// they do nothing, and load nothing.
import type { CheckedGroup } from "../../api/by-group.js";
import type { Analysed } from "../../plot/scene.js";
import type { Spec } from "../../plot/spec.js";
import type { Captions, PlotFlags, PlotResults } from "./results.js";

export type { Captions, PlotFlags, PlotResults };

/** Throws now what `plotResults` would throw after a long job on so many columns. */
export async function checkPlot(
  command: keyof PlotResults,
  flags: PlotFlags,
  columns?: number,
): Promise<void> {
  if (flags.plot !== undefined)
    await (await import("./results.js")).checkPlot(command, flags.plot, flags, columns);
}

/**
 * Draws results that are already computed, one for each group. Each table is as it was read, and its `conversion`
 * gives the log and date axes. The results' points are in the columns' own units.
 *
 * @example
 * await plotResults("bagplot", [{ table, result }], flags, { labelOf: (row) => names[row] });
 */
export async function plotResults<Name extends keyof PlotResults>(
  command: Name,
  analyses: readonly Analysed<PlotResults[Name]>[],
  flags: PlotFlags,
  captions: Captions = {},
): Promise<void> {
  if (flags.plot !== undefined)
    await (await import("./results.js")).plotResults(command, analyses, flags.plot, flags, captions);
}

/** Finds and draws the bagplot of each pair of columns, for `bagplot` on more than two. */
export async function plotBagplotMatrix(
  groups: readonly CheckedGroup[],
  flags: PlotFlags,
  captions: Captions = {},
): Promise<void> {
  if (flags.plot !== undefined)
    await (await import("./results.js")).plotBagplotMatrix(groups, flags.plot, flags, captions);
}

/** Writes a spec as SVG, PNG, a self-contained page or JSON, by the path's extension. */
export async function writePlot(path: string, spec: Spec): Promise<void> {
  await (await import("./files.js")).writePlot(path, spec);
}
