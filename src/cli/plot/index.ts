// What `--plot` does. A command calls `checkPlot` before its job and `plotResults` after it. Nothing heavy is
// loaded until then.
import type { Analysed } from "../../plot/scene.js";
import type { Spec } from "../../plot/spec.js";
import type { PlotFlags, PlotResults } from "./results.js";

export type { PlotFlags, PlotResults };

/** Throws now what `plotResults` would throw after a long job on so many columns. It does nothing without `--plot`. */
export async function checkPlot(
  command: keyof PlotResults,
  flags: PlotFlags,
  columns?: number,
): Promise<void> {
  if (flags.plot !== undefined) await (await import("./results.js")).checkPlot(command, flags.plot, columns);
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
    await (await import("./results.js")).plotResults(command, analyses, flags.plot, flags);
}

/** Writes a spec as SVG, PNG, a self-contained page or JSON, by the path's extension. */
export async function writePlot(path: string, spec: Spec): Promise<void> {
  await (await import("./files.js")).writePlot(path, spec);
}
