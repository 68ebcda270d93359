import type * as Plot from "@observablehq/plot";
import { type ContourOptions, contoursOfTable } from "../api/regions.js";
import { COLORS } from "../plot/theme.js";
import { analyser, painted, type SeriesOptions, shapeMark } from "./series.js";

export interface ContourMarkOptions
  extends SeriesOptions, Pick<ContourOptions, "levels" | "coverage" | "workLimit"> {}

/**
 * A mark of Observable Plot: the depth contours of each group in each facet, as layers of a translucent colour.
 *
 * @example
 * depthContours(penguins, { x: "bill_length_mm", y: "bill_depth_mm", fill: "species", coverage: [0.9, 0.5] });
 */
export function depthContours(data: Plot.Data, options: ContourMarkOptions = {}): Plot.Line {
  const { levels, coverage, workLimit, ...rest } = painted(options, COLORS.bag);
  const analyse = analyser(rest, (table) => contoursOfTable(table, { levels, coverage, workLimit }));
  const style =
    levels === "all" ? { fillOpacity: 0.02, strokeWidth: 0.25 } : { fillOpacity: 0.15, strokeWidth: 1 };
  return shapeMark(data, { ariaDescription: "depth contours", ...style, ...rest }, analyse, (regions) =>
    regions.toSorted((a, b) => a.depth - b.depth).map(({ vertices }) => vertices),
  );
}
