import { parseMesh } from "../../mesh/formats/index.js";
import type { Mesh } from "../../mesh/mesh.js";
import { flatMap, sphereMap, type Distortion, type FlatMap, type SphereMap } from "../../mobius/index.js";
import { drawFlatMap, drawSphereMap } from "../../mobius/pictures/flat-map.js";
import { note } from "../input.js";
import { readMeshFile } from "./mesh-file.js";
import { checkMeshOutputs, writeMeshResult } from "./mesh-result.js";
import { aboutFile, rounded, table, type ReportFlags } from "./report.js";

export interface FlattenFlags extends ReportFlags {
  sphere?: boolean;
}

/** `halfspace flatten`. */
export async function run(path: string, flags: FlattenFlags): Promise<void> {
  await checkMeshOutputs(flags);
  const file = await readMeshFile(path);
  const surface = aboutFile(path, () => parseMesh(file));
  const { map, picture, place } = aboutFile(path, () => (flags.sphere ? toSphere : toDisk)(surface));
  await writeMeshResult(flags, {
    whole: map,
    mesh: () => ({ vertices: map.vertices, faces: map.faces }),
    picture,
    summary: () => describe(map, place),
  });
  const unused = map.radii.filter((radius) => radius === 0).length;
  if (unused > 0)
    note(`Vertices in no triangle: ${unused}. They keep their numbers, and are put at the origin.`);
}

/** A map, its picture, and a sentence about where it lies. */
interface Mapping {
  map: FlatMap | SphereMap;
  picture(): string;
  place: string;
}

function toDisk(surface: Mesh): Mapping {
  const map = flatMap(surface);
  return {
    map,
    picture: () => drawFlatMap(map, surface),
    place: `Boundary vertices: ${map.boundary.length}.`,
  };
}

function toSphere(surface: Mesh): Mapping {
  const map = sphereMap(surface);
  return { map, picture: () => drawSphereMap(map), place: "Mapped to the unit sphere." };
}

function describe({ faces, before, after }: FlatMap | SphereMap, place: string): string {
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
    `Triangles: ${faces.length}. ${place}`,
    "",
    table(names, [row("plain", before), row("transformed", after)]),
  ].join("\n");
}
