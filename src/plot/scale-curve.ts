import {
  type ScaleCurve,
  scaleCurveOfTable,
  type ScaleCurveOptions,
} from "../stats/comparison/scale-curve.js";
import type { Data } from "../input/read.js";
import { analyse, type PlotOptions } from "./analyse.js";
import { drawFigure } from "./figure.js";
import { only, type Panel, symbolLayer } from "./layers.js";
import { type Analysed, type Pair, scatterScene, type Scene } from "./scene.js";
import type { FigureSpec, Fragment } from "./spec.js";
import { COLORS } from "./theme.js";

export interface ScaleCurveSpecOptions extends Omit<PlotOptions, "maxPoints" | "label">, ScaleCurveOptions {}

/** For each group, the volume of its depth regions against the share of its rows that they hold. */
export function scaleCurveSpec(data: Data, options: ScaleCurveSpecOptions = {}): FigureSpec {
  const [curves, look] = analyse(data, options, scaleCurveOfTable);
  // The picture is a scatter of a table whose rows are the points of the curve.
  const analyses = curves.map(({ key, table, result }) => {
    const size = ["length", "area"][table.names.length - 1] ?? "volume";
    const names = [
      "share of the rows",
      `${size} of the depth region${table.conversion?.log ? ", in logarithms" : ""}`,
    ];
    const columns = (["coverage", "volume"] as const).map((of) =>
      Float64Array.from(result.points, (point) => point[of]),
    );
    return { key, table: { columns, names, rows: null, n: table.n }, result };
  });
  return drawFigure(analyses, { scene, layers }, { ...look, layout: options.layout ?? "colors" });
}

function scene(analysed: Analysed<ScaleCurve>, pair: Pair): Scene {
  const fixed = analysed.result.points.map(({ coverage, volume, depth }) => ({
    part: "region",
    x: coverage,
    y: volume,
    note: `depth: ${depth}`,
  }));
  // The origin is not drawn, but it keeps both axes at zero.
  return { ...scatterScene(analysed, pair), inner: [], fixed: [{ part: "origin", x: 0, y: 0 }, ...fixed] };
}

function layers(panel: Panel): Fragment[] {
  const paint = panel.groupColor ?? { value: COLORS.bag };
  return [
    {
      transform: [only("region")],
      mark: { type: "line", description: "scale curve", strokeWidth: 2 },
      encoding: { stroke: paint },
    },
    symbolLayer("region", panel, { mark: { size: 30 * panel.zoom }, encoding: { fill: paint } }),
  ];
}
