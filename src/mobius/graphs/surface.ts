import { InputError } from "../../core/errors.js";
import type { Numbering } from "../../mesh/mesh.js";
import { dartsAround, linkFaces, type Embedding } from "./embedding.js";

/** What to call each vertex in a message. */
export type Names = readonly (number | string)[];
type FaceName = (face: number) => string;

/**
 * Checks that faces form a sphere, perhaps with holes, and embeds them. Faces are turned to agree with the
 * first. Each hole becomes one more face, after those given. The faces use every vertex in `names`.
 * If they came from a file, messages follow its `numbering`.
 */
export function embedFaces(faces: readonly number[][], names: Names, numbering?: Numbering): Embedding {
  const faceName: FaceName = (face) =>
    `${numbering?.elements[face] ?? face}${numbering?.lines.length ? ` (line ${numbering.lines[face]})` : ""}`;
  const facesByEdge = collectEdges(faces, names, faceName);
  const oriented = orient(faces, facesByEdge, names, faceName);
  const embedding = linkFaces([...oriented, ...findHoles(oriented, facesByEdge, names)], names.length);
  for (let vertex = 0; vertex < names.length; vertex++) {
    if (dartsAround(embedding, vertex).length < embedding.degree[vertex]) throw pinched(names[vertex]);
  }
  const eulerCharacteristic = names.length - facesByEdge.size + embedding.faces.length;
  if (eulerCharacteristic !== 2) {
    const dart = findHandle(embedding);
    const edge = edgeName(names, embedding.tail[dart], embedding.tail[embedding.twin[dart]]);
    throw new InputError(
      "not-planar",
      `The faces are not planar: they form a surface of genus ${1 - eulerCharacteristic / 2}, ` +
        `and ${edge} closes a loop around a handle.`,
    );
  }
  return embedding;
}

/** An edge as messages name it. */
export function edgeName(names: Names, from: number, to: number): string {
  return `edge (${names[from]}, ${names[to]})`;
}

/** One number for an edge, whichever way it is taken. */
export function edgeKey(from: number, to: number, vertexCount: number): number {
  return Math.min(from, to) * vertexCount + Math.max(from, to);
}

function forEachSide(corners: readonly number[], visit: (from: number, to: number) => void): void {
  corners.forEach((from, i) => visit(from, corners[(i + 1) % corners.length]));
}

/** A face beside an edge, and the end at which it enters that edge. */
interface Side {
  face: number;
  from: number;
}

function collectEdges(faces: readonly number[][], names: Names, faceName: FaceName): Map<number, Side[]> {
  const facesByEdge = new Map<number, Side[]>();
  faces.forEach((corners, face) => {
    const seen = new Set<number>();
    forEachSide(corners, (from, to) => {
      if (seen.has(from)) {
        throw new InputError("bad-face", `Face ${faceName(face)} has vertex ${names[from]} twice.`, {
          row: face,
        });
      }
      seen.add(from);
      const key = edgeKey(from, to, names.length);
      const sides = facesByEdge.get(key) ?? [];
      if (sides.length === 2) {
        throw new InputError(
          "non-manifold",
          `The faces are not planar: ${edgeName(names, from, to)} lies in faces ${faceName(sides[0].face)}, ` +
            `${faceName(sides[1].face)} and ${faceName(face)}, but an edge has only two sides.`,
          { row: face },
        );
      }
      facesByEdge.set(key, [...sides, { face, from }]);
    });
  });
  return facesByEdge;
}

function orient(
  faces: readonly number[][],
  facesByEdge: Map<number, Side[]>,
  names: Names,
  faceName: FaceName,
): number[][] {
  const sense = new Int8Array(faces.length);
  sense[0] = 1;
  const queue = [0];
  for (const face of queue) {
    forEachSide(faces[face], (from, to) => {
      const other = facesByEdge.get(edgeKey(from, to, names.length))!.find((side) => side.face !== face);
      if (!other) return;
      const wanted = other.from === from ? -sense[face] : sense[face];
      if (sense[other.face] === -wanted) {
        throw new InputError(
          "not-planar",
          `The faces are not planar: they form a one-sided surface, with a twist at ` +
            `${edgeName(names, from, to)} between faces ${faceName(face)} and ${faceName(other.face)}.`,
          { row: face },
        );
      }
      if (sense[other.face] === 0) queue.push(other.face);
      sense[other.face] = wanted;
    });
  }
  const stray = sense.indexOf(0);
  if (stray >= 0) {
    const message = `The faces form several pieces: no chain of shared edges joins face ${faceName(stray)} to face ${faceName(0)}.`;
    throw new InputError("disconnected", message, { row: stray });
  }
  return faces.map((corners, face) => (sense[face] > 0 ? [...corners] : corners.toReversed()));
}

function findHoles(faces: number[][], facesByEdge: Map<number, Side[]>, names: Names): number[][] {
  const successor = new Map<number, number>();
  for (const corners of faces) {
    forEachSide(corners, (from, to) => {
      if (facesByEdge.get(edgeKey(from, to, names.length))!.length === 2) return;
      if (successor.has(to)) throw pinched(names[to]);
      successor.set(to, from);
    });
  }
  const holes: number[][] = [];
  for (const start of successor.keys()) {
    const hole = [start];
    for (let vertex = successor.get(start)!; vertex !== start; vertex = successor.get(vertex)!) {
      hole.push(vertex);
    }
    for (const vertex of hole) successor.delete(vertex);
    holes.push(hole);
  }
  return holes;
}

function pinched(name: number | string): InputError {
  const message = `The surface is pinched at vertex ${name}: the faces there do not form a single fan.`;
  return new InputError("non-manifold", message, { value: name });
}

/** A dart that is in neither a spanning tree nor the dual tree beside it. There are two such edges a handle. */
function findHandle({ tail, face, twin, vertexCount, faces }: Embedding): number {
  const parent = Int32Array.from({ length: vertexCount + faces.length }, (_, node) => node);
  const root = (node: number): number => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  const join = (a: number, b: number): boolean => {
    if (root(a) === root(b)) return false;
    parent[root(a)] = root(b);
    return true;
  };
  return tail.findIndex(
    (from, d) =>
      d < twin[d] && !join(from, tail[twin[d]]) && !join(vertexCount + face[d], vertexCount + face[twin[d]]),
  );
}
