import { readText } from "../../io/source/text.js";
import { parseMesh } from "../../mesh/formats/index.js";
import { flatMap, type Distortion, type FlatMap } from "../../mobius/index.js";
import { drawFlatMap } from "../../mobius/pictures/flat-map.js";
import { note } from "../input.js";
import { checkMeshOutputs, writeMeshResult } from "./mesh-result.js";
import { aboutFile, rounded, table, type ReportFlags } from "./report.js";

/** `halfspace flatten`. */
export async function run(path: string, flags: ReportFlags): Promise<void> {
  await checkMeshOutputs(flags);
  const text = await readText(path);
  const surface = aboutFile(path, () => parseMesh(text));
  const flat = aboutFile(path, () => flatMap(surface));
  await writeMeshResult(flags, {
    whole: flat,
    mesh: () => ({ vertices: flat.vertices, faces: flat.faces }),
    picture: () => drawFlatMap(flat, surface),
    summary: () => describe(flat),
  });
  const unused = flat.radii.filter((radius) => radius === 0).length;
  if (unused > 0)
    note(`Vertices in no triangle: ${unused}. They keep their numbers, and are put at the origin.`);
}

function describe({ faces, boundary, before, after }: FlatMap): string {
  const row = (name: string, { shrink, stretch, typical, angle }: Distortion): (string | number)[] => [
    name,
    ...[shrink, stretch, typical, (angle * 180) / Math.PI].map((value) => rounded(value, 4)),
  ];
  const names = [
    "",
    "worst shrinking",
    "worst stretching",
    "typical area factor",
    "mean angle change (degrees)",
  ];
  return [
    `Triangles: ${faces.length}. Boundary vertices: ${boundary.length}.`,
    "",
    table(names, [row("plain", before), row("transformed", after)]),
  ].join("\n");
}
