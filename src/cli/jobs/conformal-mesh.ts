import { readJson } from "../../io/source/text.js";
import { conformalMesh, type ConformalMesh, type MeshRequest } from "../../mobius/index.js";
import { drawConformalMesh } from "../../mobius/pictures/conformal-mesh.js";
import { badFlag } from "../input.js";
import { checkMeshOutputs, writeMeshResult } from "./mesh-result.js";
import { aboutFile, rounded, table, type ReportFlags } from "./report.js";

export interface ConformalMeshFlags extends ReportFlags {
  tolerance?: string;
  optimize: boolean;
}

/** `halfspace conformal-mesh`. */
export async function run(path: string, flags: ConformalMeshFlags): Promise<void> {
  const tolerance = flags.tolerance === undefined ? undefined : Number(flags.tolerance);
  if (Number.isNaN(tolerance)) throw badFlag("--tolerance", "a number", flags.tolerance!);
  await checkMeshOutputs(flags);
  const request = (await readJson(path)) as MeshRequest;
  const mesh = aboutFile(path, () => conformalMesh(request, { tolerance, optimize: flags.optimize }));
  await writeMeshResult(flags, {
    whole: mesh,
    mesh: () => ({ vertices: mesh.vertices, faces: mesh.faces }),
    picture: () => drawConformalMesh(mesh, request),
    summary: () => describe(mesh),
  });
}

function describe({ vertices, faces, rings, spokes, diskSize, plain, error }: ConformalMesh): string {
  const rows = [
    ["plain map, at least", plain.elements, rounded(plain.diskSize)],
    ["this mesh", faces.length, rounded(diskSize)],
  ];
  return [
    `Vertices: ${vertices.length}. Rings: ${rings}. Spokes: ${spokes}.`,
    `The map is approximate: its boundary strays about ${rounded(error, 2)} from the polygon's.`,
    "",
    table(["", "elements", "element size in the disk"], rows),
  ].join("\n");
}
