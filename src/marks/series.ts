// What the marks share. A series is the rows of one group in one facet. Each is analysed in a Plot initializer,
// which runs once the scales are known, so a log scale gives the analysis of the logarithms.
import * as Plot from "@observablehq/plot";
import { checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { groupRows } from "../input/groups.js";
import { type CheckedTable, readTable } from "../input/read.js";
import { checkLog } from "../input/logs.js";

export interface SeriesOptions extends Plot.MarkOptions {
  /** Default: the first and the second item of each row. */
  x?: Plot.ChannelValueSpec;
  y?: Plot.ChannelValueSpec;
  /** Splits the rows into groups. Default: `fill` or `stroke`, if that is a channel. */
  z?: Plot.ChannelValue;
  /** Each row's frequency. */
  weight?: Plot.ChannelValue;
}

export type Channels = Record<string, { value: ArrayLike<unknown>; scale?: unknown; label?: string | null }>;

/** What Plot gives an initializer. */
export interface Stage {
  data: unknown[];
  /** The rows in each facet. */
  facets: number[][];
  channels: Channels;
  scales: Plot.ScaleFunctions;
  dimensions: Plot.Dimensions;
}

export interface Series<Result> {
  /** The row of the data for each row of the result. */
  rows: number[];
  result: Result;
  /** Takes a point of the result to the units of the data. */
  restore(point: readonly number[]): number[];
}

/** Something that a mark draws: it has the channels of a row of the data, but for its own `values`. */
export interface Item {
  row: number;
  values?: Record<string, unknown>;
}

/** Gives the series of each facet. Several marks can share it, since it computes only once for each plot. */
export function analyser<Result>(
  { z }: SeriesOptions,
  compute: (table: CheckedTable) => Result,
): (stage: Stage) => Series<Result>[][] {
  const known = new WeakMap<object, Series<Result>[][]>();
  return ({ facets, channels, scales }) => {
    if (known.has(scales)) return known.get(scales)!;
    const groups = z === null ? undefined : (channels.z ?? channels.fill ?? channels.stroke)?.value;
    const [x, y] = (["x", "y"] as const).map((axis) => spacedColumn(channels[axis], axis, scales));
    const weights = channels.weight && Float64Array.from(channels.weight.value, numberOf);
    const restore = (point: readonly number[]): number[] => [x.restore(point[0]), y.restore(point[1])];
    const isUsable = (row: number): boolean =>
      Number.isFinite(x.values[row] + y.values[row] + (weights?.[row] ?? 1));
    // Checked whole, so that an error names a row of the data.
    if (weights) readTable({ weight: weights }, { columns: ["weight"], weights: "weight" });

    const seriesOf = (facet: number[]): Series<Result>[] => {
      const usable = Array.from(facet).filter((row) => isUsable(row) && weights?.[row] !== 0);
      return groupRows({ z: usable.map((row) => groups?.[row]) }, ["z"]).map((group) => {
        const rows = Array.from(group.rows, (place) => usable[place]);
        const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
        const table = readTable(
          { x: pick(x.values), y: pick(y.values) },
          { weights: weights && pick(weights) },
        );
        return { rows, result: compute(table), restore };
      });
    };
    return known.set(scales, facets.map(seriesOf)).get(scales)!;
  };
}

/** A channel's values, as they are spaced along its axis, and the way back. Linear ones keep their exact decimals. */
function spacedColumn(
  { value, label }: Channels[string],
  axis: "x" | "y",
  scales: Plot.ScaleFunctions,
): { values: Float64Array; restore(value: number): number } {
  const values = Float64Array.from(value, numberOf);
  const scale = scales.scales[axis];
  if (scale && !scale.invert) {
    const message = `The channel ${axis} must hold numbers or dates, but Plot gave it a ${scale.type} scale.`;
    throw new InputError("not-a-number", message, { column: label ?? axis });
  }
  if (scale?.type === "log") {
    checkLog({ columns: [values], names: [label ?? axis], rows: null }, { log: true });
    return { values: values.map(Math.log), restore: Math.exp };
  }
  if (scale?.type !== "pow" && scale?.type !== "symlog") return { values, restore: (x) => x };
  return { values: values.map((x) => scale.apply(x)), restore: (x) => scale.invert!(x) };
}

function numberOf(cell: unknown): number {
  return cell == null ? NaN : Number(cell);
}

/** The options of a mark that draws some items in each facet. `pixels` names the values that need no scale. */
export function drawing<Options extends Plot.MarkOptions>(
  { weight, ...options }: Options & SeriesOptions,
  itemsOf: (stage: Stage) => Item[][],
  pixels: readonly string[] = [],
): Options {
  const channels = { ...options.channels, ...(weight != null && { weight }) };
  const initializer = (
    ...[data, facets, given, scales, dimensions]: Parameters<Plot.InitializerFunction>
  ): object => {
    const stage = { data, facets, channels: given as Channels, scales, dimensions };
    const byFacet = itemsOf(stage);
    const items = byFacet.flat();
    const names = new Set([...Object.keys(given), ...Object.keys(items[0]?.values ?? {})]);
    const channelOf = (name: string): Channels[string] => ({
      ...stage.channels[name],
      ...(pixels.includes(name) && { scale: null }),
      value: items.map(({ row, values }) => values?.[name] ?? stage.channels[name].value[row]),
    });
    let next = 0;
    return {
      data: items.map(({ row }) => data[row] ?? row),
      facets: byFacet.map((own) => own.map(() => next++)),
      channels: Object.fromEntries([...names].map((name) => [name, channelOf(name)])),
    };
  };
  return Plot.initializer({ ...options, channels }, initializer) as unknown as Options;
}

/** Convex shapes, as closed lines. `shapesOf` gives the corners of each. */
export function shapeMark<Result>(
  data: Plot.Data,
  options: SeriesOptions,
  analyse: (stage: Stage) => Series<Result>[][],
  shapesOf: (result: Result) => number[][][],
): Plot.Line {
  const itemsOf = (stage: Stage): Item[][] =>
    analyse(stage).map((facet) =>
      facet.flatMap(({ rows: [row], result, restore }) =>
        shapesOf(result).flatMap((corners, shape) =>
          corners.map(restore).map(([x, y]) => ({ row, values: { x, y, z: `${row} ${shape}` } })),
        ),
      ),
    );
  return Plot.line(data, { ...drawing(options, itemsOf), z: options.z ?? null, curve: "linear-closed" });
}

/** Checks a mark's options. Of `fill` and `stroke`, either stands in for the other, and `color` for both. */
export function painted<Options extends SeriesOptions>(options: Options, color: string): Options {
  const { fill, stroke } = checkObject(options, "the options");
  const isPaint = (paint: unknown): boolean => paint != null && paint !== "none";
  const paint = [fill, stroke].find(isPaint) ?? color;
  return {
    ...options,
    fill: fill === undefined ? paint : fill,
    stroke: stroke === undefined ? paint : stroke,
  };
}
