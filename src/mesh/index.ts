export { InputError } from "../core/errors.js";
export { formatMesh, parseMesh, replaceVertices, type MeshFormat } from "./formats/index.js";
export type { Measure } from "./measures.js";
export type { Mesh, Numbering, ParsedMesh } from "./mesh.js";
export type { MeasureChoice } from "./objective.js";
export { placeVertex, type Placement, type Star } from "./place.js";
export { meshQuality, type Quality } from "./quality.js";
export { smoothMesh, type Smoothing, type SmoothOptions } from "./smooth.js";
