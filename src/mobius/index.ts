export { InputError } from "../core/errors.js";
export { coinGraph, type CoinGraph } from "./graphs/coins.js";
export { conformalMap, type ConformalMap } from "./conformal/conformal-map.js";
export {
  conformalMesh,
  type ConformalMesh,
  type ConformalMeshOptions,
  type MeshRequest,
} from "./conformal/conformal-mesh.js";
export type { Distortion } from "./flat/distortion.js";
export { centerDrawing, type CenteredDrawing } from "./drawing.js";
export { flatMap, type FlatMap } from "./flat/flat-map.js";
export { sphereMap, type SphereMap } from "./flat/sphere-map.js";
export type { Graph, VertexName } from "./graphs/graph.js";
export {
  optimalMobius,
  type DiskCircles,
  type MobiusOptimum,
  type MobiusProblem,
  type PointPairs,
  type SphereCircles,
} from "./optimal.js";
export type { ConformalMapOptions } from "./conformal/riemann-map.js";
export type { Cap, Circle } from "./transform.js";
