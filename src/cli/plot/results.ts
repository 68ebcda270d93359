import type { Bagplot } from "../../api/bagplot.js";
import type { CheckedGroup } from "../../api/by-group.js";
import type { Options } from "../../api/options.js";
import { InputError } from "../../core/errors.js";
import type { Region } from "../../depth/region/region.js";
import type { CheckedTable } from "../../input/read.js";
import { formatJson } from "../../io/output/format.js";
import { checkWritable, writeWhole } from "../../io/output/write.js";
import { analyseGroups } from "../../plot/analyse.js";
import { drawBagplotMatrix, drawBagplots, type Outliers } from "../../plot/bagplot.js";
import { drawContours } from "../../plot/contours.js";
import { type DepthLook, drawDepths } from "../../plot/depths.js";
import { drawDistances } from "../../plot/distances.js";
import { drawEllipses, ellipsesOf } from "../../plot/ellipses.js";
import { objText, toGeoJSON } from "../../plot/geometry.js";
import { checkTitles, type Drawing, type Look } from "../../plot/look.js";
import { type Centre, drawBootstraps, drawMedians, type Resampled } from "../../plot/median.js";
import { type Analysed, groupNames } from "../../plot/scene.js";
import type { Spec } from "../../plot/spec.js";
import { pairBagplots } from "../../plot/tables.js";
import { checkPlotPath, extensionOf, writePlot } from "./files.js";

/** The parsed values of the flags that `addPlotOptions` adds; and of the others that a picture depends on. */
export interface PlotFlags extends Pick<Options, "seed" | "workLimit"> {
  plot?: string;
  plotKind?: "rows" | "distances" | "ellipses";
  plotLayout?: Look["layout"];
  plotScales?: Look["scales"];
  plotTitle?: string;
  plotAxisTitles?: string[];
  plotWidth?: number;
  plotHeight?: number;
  plotFence?: boolean;
  /** It reaches a picture by way of the tables. */
  log?: string[];
  notion?: string;
  rule?: string;
  alpha?: number;
  support?: number;
  factor?: number;
}

/** What a picture shows of a table beyond its numbers: the names of its rows. */
export type Captions = Pick<Drawing, "labelOf">;

/** What is drawn of each command's result. */
export interface PlotResults {
  median: Centre;
  /** A depth for each row of the table. For other points, give those as the table, with the data's `names`, `n` and `conversion`. */
  depth: ArrayLike<number>;
  contours: readonly Region[];
  bagplot: Bagplot;
  /** The result of `depthOutliers`, which has a `factor`, or of `findOutliers`, which has a `cutoff`. */
  outliers: Outliers & { factor?: number; cutoff?: number };
  bootstrap: Resampled;
}

type Drawer<Result> = (analyses: readonly Analysed<Result>[], look: DepthLook, flags: PlotFlags) => Spec;

/** Regions; or bagplots, which `toGeoJSON` takes as well. */
type Shapes = readonly Analysed<readonly Region[]>[];

const DRAWERS: { [Name in keyof PlotResults]: Drawer<PlotResults[Name]> } = {
  median: drawMedians,
  depth: drawDepths,
  contours: (analyses, look) =>
    drawContours(
      analyses.map(({ result, ...rest }) => ({ ...rest, result: { regions: result } })),
      look,
    ),
  bagplot: drawBagplots,
  outliers: drawOutliers,
  bootstrap: drawBootstraps,
};

/** The formats that hold the shapes themselves, and not a picture of them. */
const GEOMETRIES = new Map([
  [".geojson", { commands: ["contours", "bagplot"], columns: 2, format: geoJsonOf }],
  [".obj", { commands: ["contours"], columns: 3, format: objOf }],
]);

/** A matrix of more columns than this is too large to read, and slow to draw. */
const MOST_COLUMNS = 12;

export async function checkPlot(
  command: keyof PlotResults,
  path: string,
  flags: PlotFlags,
  columns?: number,
): Promise<void> {
  const extension = extensionOf(path);
  const geometry = GEOMETRIES.get(extension);
  if (!geometry) {
    checkPicture(command, flags, columns);
    return checkPlotPath(path);
  }
  if (!geometry.commands.includes(command)) {
    const commands = geometry.commands.map((name) => `\`halfspace ${name}\``).join(" or ");
    throw new InputError("bad-option", `Only ${commands} writes ${extension} files.`, { file: path });
  }
  if (columns !== undefined && columns !== geometry.columns) {
    const message = `The ${extension} format holds shapes of ${geometry.columns} columns, not ${columns}. Choose them with --columns.`;
    throw new InputError("wrong-dimension", message, { file: path, value: columns });
  }
  await checkWritable(path);
}

function checkPicture(command: keyof PlotResults, flags: PlotFlags, columns?: number): void {
  const kind = kindOf(flags);
  if (kind === "ellipses" && flags.rule !== "distance")
    throw new InputError(
      "bad-option",
      "--plot-kind ellipses shows the outliers of --rule distance. Add that.",
    );
  const axes = kind === "distances" ? 2 : columns;
  if (axes === undefined) return;
  checkTitles(flags.plotAxisTitles, axes);
  if (axes <= MOST_COLUMNS) return;
  const advice = command === "outliers" ? " --plot-kind distances takes any number." : "";
  throw new InputError("too-large", `--plot draws at most ${MOST_COLUMNS} columns, not ${axes}.${advice}`);
}

export async function plotResults<Name extends keyof PlotResults>(
  command: Name,
  analyses: readonly Analysed<PlotResults[Name]>[],
  path: string,
  flags: PlotFlags,
  captions: Captions,
): Promise<void> {
  await checkPlot(command, path, flags, analyses[0]?.table.names.length);
  const geometry = GEOMETRIES.get(extensionOf(path));
  if (geometry) return writeWhole(path, geometry.format(analyses as Shapes));
  await writePlot(path, DRAWERS[command](analyses, lookOf(flags, captions), flags));
}

export async function plotBagplotMatrix(
  groups: readonly CheckedGroup[],
  path: string,
  flags: PlotFlags,
  captions: Captions,
): Promise<void> {
  const { factor, seed, workLimit } = flags;
  await checkPlot("bagplot", path, flags, groups.find(({ table }) => table)?.table?.names.length);
  const analyses = analyseGroups(groups, { factor, seed, workLimit }, pairBagplots);
  await writePlot(path, drawBagplotMatrix(analyses, lookOf(flags, captions)));
}

function lookOf(flags: PlotFlags, captions: Captions): DepthLook & { fence?: boolean } {
  return {
    title: flags.plotTitle,
    axisTitles: flags.plotAxisTitles,
    width: flags.plotWidth,
    height: flags.plotHeight,
    layout: flags.plotLayout,
    scales: flags.plotScales,
    fence: flags.plotFence,
    notion: flags.notion,
    ...captions,
  };
}

function kindOf({ plotKind, rule }: PlotFlags): PlotFlags["plotKind"] {
  return plotKind ?? (rule === undefined ? "rows" : "distances");
}

function drawOutliers(
  analyses: readonly Analysed<PlotResults["outliers"]>[],
  look: Drawing,
  flags: PlotFlags,
): Spec {
  const kind = kindOf(flags);
  if (kind === "rows") return drawBagplots(analyses, look);
  if (kind === "distances") {
    const distances = analyses.map(({ result, ...rest }) => ({
      ...rest,
      result: { ...result, cutoff: result.cutoff ?? result.factor! },
    }));
    return drawDistances(distances, look);
  }
  // The result of `findOutliers` holds no covariance.
  const { alpha, support } = flags;
  const groups = analyses.map(({ key, rows, table }) => ({ key, rows, table: table as CheckedTable }));
  return drawEllipses(analyseGroups(groups, { alpha, support }, ellipsesOf), look);
}

function geoJsonOf(analyses: Shapes): string {
  const features = analyses.flatMap(({ key = {}, result }) =>
    toGeoJSON(result).features.map((feature) =>
      Object.keys(key).length > 0
        ? { ...feature, properties: { ...feature.properties, group: key } }
        : feature,
    ),
  );
  return formatJson({ type: "FeatureCollection", features });
}

function objOf(analyses: Shapes): string {
  const groups = groupNames(analyses);
  return objText(analyses.flatMap(({ result }, g) => result.map((region) => ({ region, group: groups[g] }))));
}
