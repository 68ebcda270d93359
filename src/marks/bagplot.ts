import * as Plot from "@observablehq/plot";
import { type Bagplot, type BagplotOptions, bagplotOfTable } from "../api/bagplot.js";
import { withTags } from "../plot/names.js";
import { type Datum, outline } from "../plot/scene.js";
import { COLORS, NAME_SIZE } from "../plot/theme.js";
import {
  analyser,
  drawing,
  type Item,
  painted,
  type Series,
  type SeriesOptions,
  shapeMark,
  type Stage,
} from "./series.js";

export interface BagplotMarkOptions extends SeriesOptions, Pick<BagplotOptions, "factor" | "workLimit"> {
  /** Whether to draw the fence, as a dashed line. Default: false. */
  fence?: boolean;
  /** Names the rows. The outliers' names are written beside them. */
  label?: Plot.ChannelValue;
  /** The radius of the dots of the rows; 0 leaves only the outliers. Default: 1.5. */
  r?: number;
}

type Analyse = (stage: Stage) => Series<Bagplot>[][];

/**
 * A mark of Observable Plot: the bagplot of each group in each facet.
 *
 * @example
 * Plot.plot({ marks: [bagplot(penguins, { x: "bill_length_mm", y: "bill_depth_mm", fill: "species" })] });
 */
export function bagplot(data: Plot.Data, options: BagplotMarkOptions = {}): Plot.CompoundMark {
  const {
    factor,
    workLimit,
    fence,
    label,
    r = 1.5,
    tip,
    title,
    href,
    ...shared
  } = painted(options, COLORS.bag);
  const analyse = analyser(shared, (table) => bagplotOfTable(table, { factor, workLimit }));
  // The symbols have their own colours, unless colour is the user's.
  const isPlain = options.fill === undefined && options.stroke === undefined;
  const paint = [shared.fill, shared.stroke].find((paint) => paint != null && paint !== "none");
  const symbols = (
    part: string,
    color: string,
    itemsOf: (series: Series<Bagplot>) => Item[],
  ): Plot.DotOptions =>
    drawing(
      { ...shared, ariaDescription: part, fill: isPlain ? color : paint, fillOpacity: 1, stroke: "white" },
      (stage) => analyse(stage).map((facet) => facet.flatMap(itemsOf)),
    );
  const shape = (part: "fence" | "loop" | "bag", style: Plot.MarkOptions): Plot.Markish =>
    shapeMark(data, { ariaDescription: part, ...style, ...shared }, analyse, (result) => [result[part]]);

  const rows = symbols("rows", COLORS.ink, ({ rows }) => rows.map((row) => ({ row })));
  const outliers = symbols("outliers", COLORS.outlier, ({ rows, result }) =>
    result.outliers.map((place) => ({ row: rows[place] })),
  );
  const medians = symbols("median", COLORS.median, ({ rows: [row], result, restore }) => {
    const [x, y] = restore(result.median);
    return [{ row, values: { x, y } }];
  });
  // The first mark to be initialized does the analysis, so it must have the channels that make the groups.
  return Plot.marks(
    shape("loop", { fillOpacity: 0.12, strokeWidth: 0.75, strokeOpacity: 0.6 }),
    fence ? shape("fence", { fillOpacity: 0, strokeWidth: 1, strokeDasharray: "4 4", clip: true }) : null,
    shape("bag", { fillOpacity: 0.35, strokeWidth: 1.5 }),
    Plot.dot(data, { ...rows, r, stroke: "none", fillOpacity: 0.7, tip, title, href }),
    Plot.dot(data, { ...outliers, symbol: "diamond2", r: 4, strokeWidth: 0.5, title, href }),
    Plot.dot(data, { ...medians, symbol: "cross", r: 6, strokeWidth: 1 }),
    label == null ? null : nameMarks(data, shared, label, analyse),
  );
}

/** A text mark has one alignment, so there is one for each; and a mark for the lines that lead to far names. */
function nameMarks(
  data: Plot.Data,
  shared: SeriesOptions,
  label: Plot.ChannelValue,
  analyse: Analyse,
): Plot.Markish[] {
  const { x, y, fx, fy, facet, filter, transform } = shared;
  const known = new WeakMap<object, Datum[][]>();
  const options = (itemsOf: (datum: Required<Datum>) => Item["values"][]): Plot.MarkOptions =>
    drawing(
      { x, y, fx, fy, facet, filter, transform, channels: { label } },
      (stage) => {
        if (!known.has(stage.scales))
          known.set(
            stage.scales,
            analyse(stage).map((facet) => tagged(facet, stage)),
          );
        const items = (datum: Datum): Item[] =>
          itemsOf(datum as Required<Datum>).map((values) => ({ row: datum.row!, values }));
        return known.get(stage.scales)!.map((named) => named.flatMap(items));
      },
      ["x", "y"],
    );
  const leaders = options(({ x, y, row, tag: { reach } }) =>
    reach
      ? [
          { x, y, z: row },
          { x: x + reach[0], y: y + reach[1], z: row },
        ]
      : [],
  );
  const anchors = { left: "start", center: "middle", right: "end" } as const;
  return [
    Plot.line(data, {
      ...leaders,
      z: null,
      ariaDescription: "leaders",
      stroke: COLORS.muted,
      strokeWidth: 0.6,
    }),
    ...Object.entries(anchors).map(([align, textAnchor]) => {
      const names = options(({ x, y, tag }) =>
        tag.align === align ? [{ x: x + tag.dx, y: y + tag.dy, text: tag.text }] : [],
      );
      return Plot.text(data, { ...names, ariaDescription: "names", textAnchor, fontSize: NAME_SIZE });
    }),
  ];
}

/** The outliers of a facet whose names have room, in pixels. A map's projection has no scales to place them by. */
function tagged(facet: Series<Bagplot>[], { channels, scales, dimensions }: Stage): Datum[] {
  if (!scales.x || !scales.y) return [];
  const pixel = ([x, y]: readonly unknown[]): number[] => [scales.x!(x), scales.y!(y)];
  const data = facet.flatMap(({ rows, result, restore }) => [
    ...outline("loop", result.loop.map(restore).map(pixel)),
    ...rows.map((row, place): Datum => {
      const [x, y] = pixel([channels.x.value[row], channels.y.value[row]]);
      if (result.classes[place] !== "outlier") return { part: "point", x, y };
      const distance = Math.min(result.distances[place], Number.MAX_VALUE);
      return { part: "outlier", x, y, row, distance, label: String(channels.label.value[row] ?? "") };
    }),
  ]);
  const { width, height, marginLeft, marginRight, marginTop, marginBottom } = dimensions;
  const canvas = {
    width: width - marginLeft - marginRight,
    height: height - marginTop - marginBottom,
    pixelOf: ({ x, y }: Datum) => ({ x: x - marginLeft, y: y - marginTop }),
  };
  return withTags(data, canvas).filter(({ tag }) => tag);
}
