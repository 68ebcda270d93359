export { classifierSpec, type ClassifierSpecOptions } from "./classifier.js";
export { curveSpec, type CurveSpecOptions } from "./curves.js";
export { ddSpec, type DDSpecOptions } from "./dd.js";
export { type FeatureCollection, type GeoJSONOptions, toGeoJSON, toOBJ } from "./geometry.js";
export { locationSpec, type LocationSpecOptions } from "./locations.js";
export { bootstrapSpec } from "./median.js";
export {
  distanceSpec,
  type DistanceSpecOptions,
  ellipseSpec,
  type EllipseSpecOptions,
  outlierSpec,
  type OutlierSpecOptions,
} from "./outliers.js";
export { scaleCurveSpec, type ScaleCurveSpecOptions } from "./scale-curve.js";
export { type FigureSpec, type PanelSpec, panelsOf, type SingleSpec, type Spec } from "./spec.js";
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
