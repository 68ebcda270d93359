export { type FeatureCollection, type GeoJSONOptions, toGeoJSON, toOBJ } from "./geometry.js";
export type { Spec } from "./spec.js";
export { toSVG } from "./svg.js";
export {
  bagplotMatrixSpec,
  bagplotSpec,
  type BagplotSpecOptions,
  contourSpec,
  type ContourSpecOptions,
  depthSpec,
  type PlotOptions,
} from "./tables.js";
