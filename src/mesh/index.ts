export { formatMesh, parseMesh, replaceVertices, type MeshFormat } from "./formats/index.js";
export type { Mesh, Numbering, ParsedMesh } from "./mesh.js";
