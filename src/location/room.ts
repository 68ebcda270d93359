import { checkInteger, checkList } from "../core/check.js";
import { InputError } from "../core/errors.js";
import {
  accumulate,
  cross,
  distance,
  dot,
  norm,
  normalize,
  scale,
  subtract,
  zeros,
} from "../core/numeric/linear-algebra.js";

/** A face of a room, with its unit normal into the room. */
export interface Wall {
  corners: number[][];
  normal: number[];
}

/** How far, for its size, a face may be from flat. This leaves room for coordinates rounded to a few digits. */
const WARP = 1e-3;

/** Checks that faces are flat and close a room. They may all run either way round. */
export function checkWalls(vertices: number[][], value: unknown): Wall[] {
  const faces = Array.from(checkList(value, "faces", 4), (face, i) =>
    Array.from(checkList(face, `faces[${i}]`, 3), (index, j) =>
      checkInteger(index, `faces[${i}][${j}]`, 0, vertices.length - 1),
    ),
  );
  checkWinding(faces);
  const polygons = faces.map((face) => face.map((index) => vertices[index]));
  const areas = polygons.map(areaVector);
  polygons.forEach((corners, row) => checkFlat(corners, areas[row], row));

  const opening = zeros(3);
  for (const area of areas) accumulate(opening, 1, area);
  if (norm(opening) > 1e-6 * areas.reduce((sum, area) => sum + norm(area), 0)) {
    throw new InputError(
      "open-room",
      "The faces do not close a room: one is missing or runs the wrong way round.",
    );
  }
  const volume = areas.reduce((sum, area, i) => sum + dot(area, polygons[i][0]), 0);
  return polygons.map((corners, i) => ({ corners, normal: scale(normalize(areas[i]), volume < 0 ? 1 : -1) }));
}

/** Neighbouring faces that run the same way round use their common edge in opposite directions. */
function checkWinding(faces: number[][]): void {
  const owners = new Map<string, number>();
  faces.forEach((face, row) => {
    face.forEach((from, j) => {
      const edge = `${from} to ${face[(j + 1) % face.length]}`;
      if (owners.has(edge)) {
        const message = `faces[${owners.get(edge)}] and faces[${row}] both run from vertex ${edge}: reverse one of them.`;
        throw new InputError("mixed-winding", message, { row });
      }
      owners.set(edge, row);
    });
  });
}

/** Twice the area, along the normal from which the corners run counter-clockwise. */
function areaVector(corners: number[][]): number[] {
  const area = zeros(3);
  for (let i = 2; i < corners.length; i++) {
    accumulate(area, 1, cross(subtract(corners[i - 1], corners[0]), subtract(corners[i], corners[0])));
  }
  return area;
}

function checkFlat(corners: number[][], area: number[], row: number): void {
  const size = corners.reduce((most, corner) => Math.max(most, distance(corner, corners[0])), 0);
  if (norm(area) <= 8 * Number.EPSILON * size * size) {
    throw new InputError("degenerate-face", `faces[${row}] has no area.`, { row });
  }
  if (
    corners.some((corner) => Math.abs(dot(area, subtract(corner, corners[0]))) > WARP * size * norm(area))
  ) {
    throw new InputError("warped-face", `faces[${row}] is not planar.`, { row });
  }
}
