import type { Median } from "../../api/median.js";
import { InputError } from "../../core/errors.js";
import type { Region } from "../../depth/region/region.js";
import { formatJson } from "../../io/output/format.js";
import { checkWritable, writeWhole } from "../../io/output/write.js";
import { drawBagplots, type Outliers } from "../../plot/bagplot.js";
import { drawContours } from "../../plot/contours.js";
import { type DepthLook, drawDepths } from "../../plot/depths.js";
import { objText, toGeoJSON } from "../../plot/geometry.js";
import type { Look } from "../../plot/look.js";
import { type Analysed, groupNames } from "../../plot/scene.js";
import type { Spec } from "../../plot/spec.js";
import { checkPlotPath, extensionOf, writePlot } from "./files.js";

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

type Drawer<Result> = (analyses: readonly Analysed<Result>[], look: DepthLook) => Spec;
type Regions = readonly Analysed<readonly Region[]>[];

const DRAWERS: { [Name in keyof PlotResults]: Drawer<PlotResults[Name]> } = {
  median: (analyses, look) =>
    drawContours(
      analyses.map(({ result: { point, region, exact }, ...rest }) => ({
        ...rest,
        result: { regions: region ? [region] : [], median: point, exact },
      })),
      look,
    ),
  depth: drawDepths,
  contours: (analyses, look) =>
    drawContours(
      analyses.map(({ result, ...rest }) => ({ ...rest, result: { regions: result } })),
      look,
    ),
  bagplot: drawBagplots,
  outliers: drawBagplots,
};

/** The formats that hold the regions themselves, and not a picture of them. */
const GEOMETRIES = new Map([
  [".geojson", { columns: 2, format: geoJsonOf }],
  [".obj", { columns: 3, format: objOf }],
]);

/** A matrix of more columns than this is too large to read, and slow to draw. */
const MOST_COLUMNS = 12;

export async function checkPlot(command: keyof PlotResults, path: string, columns?: number): Promise<void> {
  const extension = extensionOf(path);
  const geometry = GEOMETRIES.get(extension);
  if (!geometry) {
    if (columns !== undefined && columns > MOST_COLUMNS)
      throw new InputError("too-large", `--plot draws at most ${MOST_COLUMNS} columns, not ${columns}.`);
    return checkPlotPath(path);
  }
  if (command !== "contours")
    throw new InputError("bad-option", `Only \`halfspace contours\` writes ${extension} files.`, {
      file: path,
    });
  if (columns !== undefined && columns !== geometry.columns) {
    const message = `The ${extension} format holds contours of ${geometry.columns} columns, not ${columns}. Choose them with --columns.`;
    throw new InputError("wrong-dimension", message, { file: path, value: columns });
  }
  await checkWritable(path);
}

export async function plotResults<Name extends keyof PlotResults>(
  command: Name,
  analyses: readonly Analysed<PlotResults[Name]>[],
  path: string,
  { plotLayout, plotTitle, notion }: PlotFlags,
): Promise<void> {
  await checkPlot(command, path, analyses[0]?.table.names.length);
  const geometry = GEOMETRIES.get(extensionOf(path));
  if (geometry) return writeWhole(path, geometry.format(analyses as Regions));
  await writePlot(path, DRAWERS[command](analyses, { layout: plotLayout, title: plotTitle, notion }));
}

function geoJsonOf(analyses: Regions): string {
  const features = analyses.flatMap(({ key = {}, result }) =>
    toGeoJSON(result).features.map((feature) =>
      Object.keys(key).length > 0
        ? { ...feature, properties: { ...feature.properties, group: key } }
        : feature,
    ),
  );
  return formatJson({ type: "FeatureCollection", features });
}

function objOf(analyses: Regions): string {
  const groups = groupNames(analyses);
  return objText(analyses.flatMap(({ result }, g) => result.map((region) => ({ region, group: groups[g] }))));
}
