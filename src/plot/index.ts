export { classifierSpec, type ClassifierSpecOptions } from "./classifier.js";
export { ddSpec, type DDSpecOptions } from "./dd.js";
export { type FeatureCollection, type GeoJSONOptions, toGeoJSON, toOBJ } from "./geometry.js";
export { locationSpec, type LocationSpecOptions } from "./locations.js";
export { outlierSpec, type OutlierSpecOptions } from "./outliers.js";
export { scaleCurveSpec, type ScaleCurveSpecOptions } from "./scale-curve.js";
export type { Spec } from "./spec.js";
export { toSVG } from "./svg.js";
export {
  bagplotMatrixSpec,
  bagplotSpec,
  type BagplotSpecOptions,
  contourSpec,
  type ContourSpecOptions,
  depthSpec,
  type DepthSpecOptions,
} from "./tables.js";
