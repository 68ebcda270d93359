// The share of a table's rows that each of its depth regions holds, for the legend of a contour plot.
import type { Halfspace } from "../core/exact/halfspace.js";
import { rangeOf } from "../core/numeric/order-statistics.js";
import { isOutside, parseHalfspace } from "../depth/region/membership.js";
import type { Region } from "../depth/region/region.js";
import type { Analysed } from "./scene.js";

/** The regions must be nested, outermost first, and not empty. */
export function sharesHeld(table: Analysed<unknown>["table"], regions: readonly Region[]): number[] {
  // Vertices are in the columns' own units, but halfspaces are in the table's.
  const isLog = table.conversion?.log?.includes(table.names[0]);
  const slabs = regions.map((region) =>
    slabsOf(
      region,
      region.vertices.map(([x]) => (isLog ? Math.log(x) : x)),
    ),
  );
  // The weight of the rows that lie in just so many of the regions.
  const weights = new Float64Array(regions.length + 1);
  table.columns[0].forEach((x, row) => {
    let low = 0;
    for (let high = regions.length; low < high;) {
      const middle = (low + high) >> 1;
      if (slabs[middle](x).some((halfspace) => isOutside(table, row, halfspace))) high = middle;
      else low = middle + 1;
    }
    weights[low] += table.weights?.[row] ?? 1;
  });
  for (let count = regions.length - 1; count >= 0; count--) weights[count] += weights[count + 1];
  return regions.map((_, r) => weights[r + 1] / weights[0]);
}

/**
 * Cuts a region into slabs along its first column, where its vertices lie at `xs`, and gives the halfspaces that bound the slab of a value. These
 * few decide whether a row is in the region. Each facet also joins the slabs next to its own, in case of rounding.
 */
function slabsOf({ vertices, facets, halfspaces }: Region, xs: number[]): (x: number) => Halfspace[] {
  const [low, high] = rangeOf(xs);
  const slabs = Array.from(
    { length: Math.ceil(halfspaces.length ** (1 / Math.max(1, vertices[0].length - 1))) },
    (): Halfspace[] => [],
  );
  const slabOf = (x: number): number =>
    Math.max(0, Math.min(slabs.length - 1, Math.floor(((x - low) / (high - low)) * slabs.length) || 0));
  halfspaces.forEach((described, h) => {
    const halfspace = parseHalfspace(described, vertices[0].length);
    const [from, to] = rangeOf(facets[h]?.map((vertex) => xs[vertex]) ?? xs).map(slabOf);
    for (let slab = from - 1; slab <= to + 1; slab++) slabs[slab]?.push(halfspace);
  });
  return (x) => slabs[slabOf(x)];
}
