// Regions in the formats of other tools.
import type { Bagplot } from "../api/bagplot.js";
import { checkList, checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { Region } from "../depth/region/region.js";

type Geometry =
  | { type: "Point"; coordinates: number[] }
  | { type: "LineString"; coordinates: number[][] }
  | { type: "Polygon"; coordinates: number[][][] };

export interface FeatureCollection<Properties = Pick<Region, "depth" | "dimension" | "volume">> {
  type: "FeatureCollection";
  features: {
    type: "Feature";
    properties: Properties;
    /** `null` for an empty region. */
    geometry: Geometry | null;
  }[];
}

export interface GeoJSONOptions {
  /**
   * Rings run counter-clockwise, as the GeoJSON standard asks. The spherical projections of d3 and Observable Plot
   * would fill the rest of the globe: give them clockwise rings. Default: false.
   */
  clockwise?: boolean;
}

/** Outermost first, which is the order to draw them in. */
const BAGPLOT_PARTS = ["fence", "loop", "bag", "median"] as const;

type Shapes = Pick<Bagplot, (typeof BAGPLOT_PARTS)[number]>;
type Part = { part: keyof Shapes };

/**
 * Regions of two columns as GeoJSON, a feature for each; or a bagplot, as its fence, loop, bag and median.
 * A flat shape is a `LineString` or a `Point`.
 */
export function toGeoJSON(regions: Region | readonly Region[], options?: GeoJSONOptions): FeatureCollection;
export function toGeoJSON(bagplot: Shapes, options?: GeoJSONOptions): FeatureCollection<Part>;
export function toGeoJSON(
  result: Region | readonly Region[] | Shapes,
  options: GeoJSONOptions = {},
): FeatureCollection<object> {
  const { clockwise } = checkObject(options, "the options");
  const shapes = isBagplot(result)
    ? BAGPLOT_PARTS.map((part) => {
        const corners = checkList(result[part], `a bagplot's ${part}`);
        return { properties: { part }, vertices: (part === "median" ? [corners] : corners) as number[][] };
      })
    : checkRegions(result, 2, "GeoJSON").map(({ depth, dimension, volume, vertices }) => ({
        properties: { depth, dimension, volume },
        vertices,
      }));
  const features = shapes.map(({ properties, vertices }) => ({
    type: "Feature" as const,
    properties,
    geometry: geometryOf(clockwise ? vertices.toReversed() : vertices),
  }));
  return { type: "FeatureCollection", features };
}

function isBagplot(result: unknown): result is Shapes {
  return typeof result === "object" && result !== null && "bag" in result;
}

function geometryOf(vertices: readonly number[][]): Geometry | null {
  if (vertices.length === 0) return null;
  const corners = vertices.map((vertex) => [...vertex]);
  if (corners.length === 1) return { type: "Point", coordinates: corners[0] };
  if (corners.length === 2) return { type: "LineString", coordinates: corners };
  return { type: "Polygon", coordinates: [[...corners, [...corners[0]]]] };
}

/**
 * Regions of three columns as Wavefront OBJ, an object for each, with faces that look outward. A flat region is
 * one face, a line or a point.
 */
export function toOBJ(regions: Region | readonly Region[]): string {
  return objText(checkRegions(regions, 3, "OBJ").map((region) => ({ region, group: "" })));
}

/** An object's name starts with that of its group, less whatever OBJ would not read as one word. */
export function objText(objects: readonly { region: Region; group: string }[]): string {
  const lines: string[] = [];
  let first = 1;
  for (const { region, group } of objects) {
    const { depth, dimension, vertices, facets } = region;
    lines.push(`o ${`${group} depth ${depth}`.trim().replace(/[^\p{L}\p{N}.-]+/gu, "_")}`);
    for (const vertex of vertices) lines.push(`v ${vertex.join(" ")}`);
    const elements = dimension === 3 ? facets : dimension < 0 ? [] : [[...vertices.keys()]];
    const keyword = ["p", "l"][dimension] ?? "f";
    for (const element of elements) lines.push(`${keyword} ${element.map((v) => first + v).join(" ")}`);
    first += vertices.length;
  }
  return `${lines.join("\n")}\n`;
}

function checkRegions(regions: Region | readonly Region[], columns: number, format: string): Region[] {
  return [regions].flat().map((region) => {
    const [vertex] = checkList(
      checkObject(region, "each region").vertices,
      "a region's vertices",
    ) as number[][];
    if (!vertex || vertex.length === columns) return region;
    const message = `${format} holds regions of ${columns} columns, but this one has ${vertex.length}.`;
    throw new InputError("wrong-dimension", message, { value: vertex.length });
  });
}
