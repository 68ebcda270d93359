import { ownWeight } from "../input/weights.js";
import { drawFigure } from "./figure.js";
import { type Panel, symbolLayer } from "./layers.js";
import type { Drawing } from "./look.js";
import { type Analysed, type Datum, type Pair, rowOfPoint, scatterScene, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { POINT_RAMP } from "./theme.js";

export interface DepthLook extends Drawing {
  /** The notion of depth, if the depths are on its scale of 0 to 1 and not counts. */
  notion?: string;
}

type Depths = Analysed<ArrayLike<number>>;

/** A scatter of rows, shaded by depths that are already computed: one for each row of the table. */
export function drawDepths(analyses: readonly Depths[], look: DepthLook = {}): FigureSpec {
  // Groups differ in size, so their counts are comparable only as shares.
  const isShare = !look.notion && analyses.length > 1;
  const title = look.notion ? `${look.notion} depth` : isShare ? "depth / n" : "depth";

  const scene = (analysed: Depths, pair: Pair): Scene => {
    const scatter = scatterScene(analysed, pair);
    const datumOf = (point: number): Datum => {
      const depth = analysed.result[rowOfPoint(analysed, point)];
      const note = `depth: ${look.notion ? Number(depth.toPrecision(3)) : depth}`;
      return {
        ...scatter.datumOf(point),
        depth: isShare ? depth / ownWeight(analysed.table, analysed.table.n) : depth,
        note,
      };
    };
    return { ...scatter, datumOf };
  };
  const layers = (panel: Panel): Fragment[] => {
    const { groupColor, zoom } = panel;
    const depth = { field: "depth", type: "quantitative" };
    const legend = { title, ...(title === "depth" && { tickMinStep: 1, format: "d" }) };
    // Where colour tells the groups apart, size tells the depth.
    const encoding = groupColor
      ? { fill: groupColor, size: { ...depth, scale: { range: [10 * zoom, 130 * zoom] }, legend } }
      : { fill: { ...depth, scale: { range: POINT_RAMP, zero: true }, legend } };
    const mark = { size: 42 * zoom, opacity: groupColor ? 0.7 : 0.95, stroke: "white", strokeWidth: 0.4 };
    return [symbolLayer("point", panel, { mark, encoding: { ...encoding, order: depth } })];
  };
  return drawFigure(analyses, { scene, layers }, look);
}
