// Regions in the formats of other tools.
import { checkList, checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { Region } from "../depth/region/region.js";

type Geometry =
  | { type: "Point"; coordinates: number[] }
  | { type: "LineString"; coordinates: number[][] }
  | { type: "Polygon"; coordinates: number[][][] };

export interface FeatureCollection {
  type: "FeatureCollection";
  features: {
    type: "Feature";
    properties: Pick<Region, "depth" | "dimension" | "volume">;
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

/** Regions of two columns as GeoJSON, a feature for each. A flat region is a `LineString` or a `Point`. */
export function toGeoJSON(
  regions: Region | readonly Region[],
  options: GeoJSONOptions = {},
): FeatureCollection {
  const { clockwise } = checkObject(options, "the options");
  const features = checkRegions(regions, 2, "GeoJSON").map(({ depth, dimension, volume, vertices }) => ({
    type: "Feature" as const,
    properties: { depth, dimension, volume },
    geometry: geometryOf(clockwise ? vertices.toReversed() : vertices),
  }));
  return { type: "FeatureCollection", features };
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
