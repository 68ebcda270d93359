/**
 * A graph drawn on a closed surface. Each edge is two opposite darts, and each dart has its face on its left.
 * The darts of a face are numbered consecutively, in the order of its vertices.
 */
export interface Embedding {
  readonly vertexCount: number;
  readonly faces: readonly number[][];
  /** For each dart: the vertex that it leaves, its face, and the opposite dart. */
  readonly tail: Int32Array;
  readonly face: Int32Array;
  readonly twin: Int32Array;
  /** The next dart counter-clockwise in the same face, and out of the same vertex. */
  readonly nextInFace: Int32Array;
  readonly nextAtVertex: Int32Array;
  /** One dart out of each vertex. */
  readonly dartAt: Int32Array;
  readonly degree: Int32Array;
}

/** Links faces that between them run along every edge once in each direction. */
export function linkFaces(faces: readonly number[][], vertexCount: number): Embedding {
  const count = faces.reduce((sum, corners) => sum + corners.length, 0);
  const [tail, face, twin, nextInFace, nextAtVertex] = Array.from({ length: 5 }, () => new Int32Array(count));
  const dartAt = new Int32Array(vertexCount);
  const degree = new Int32Array(vertexCount);
  const dartByEnds = new Map<number, number>();

  let dart = 0;
  faces.forEach((corners, f) => {
    const first = dart;
    for (const vertex of corners) {
      tail[dart] = vertex;
      face[dart] = f;
      nextInFace[dart] = first + ((dart - first + 1) % corners.length);
      dartByEnds.set(vertex * vertexCount + corners[nextInFace[dart] - first], dart);
      dartAt[vertex] = dart++;
      degree[vertex]++;
    }
  });
  for (let d = 0; d < tail.length; d++) {
    twin[d] = dartByEnds.get(tail[nextInFace[d]] * vertexCount + tail[d])!;
    nextAtVertex[nextInFace[d]] = twin[d];
  }
  return { vertexCount, faces, tail, face, twin, nextInFace, nextAtVertex, dartAt, degree };
}

/** The darts out of a vertex, counter-clockwise. */
export function dartsAround({ dartAt, nextAtVertex }: Embedding, vertex: number): number[] {
  const darts = [dartAt[vertex]];
  for (let d = nextAtVertex[darts[0]]; d !== darts[0]; d = nextAtVertex[d]) darts.push(d);
  return darts;
}

/** Each edge once, with its lower vertex first. */
export function edgesOf({ tail, twin }: Embedding): [number, number][] {
  const edges: [number, number][] = [];
  tail.forEach((from, d) => {
    if (from < tail[twin[d]]) edges.push([from, tail[twin[d]]]);
  });
  return edges.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** Whether a face passes through no vertex twice. */
function isSimple(face: readonly number[]): boolean {
  return new Set(face).size === face.length;
}

/**
 * Whether a plane graph is that of a convex polyhedron, which by Steinitz's theorem is to be 3-connected.
 * It is if its faces are simple, and any two of them share at most a vertex or an edge.
 */
export function isPolyhedral(embedding: Embedding): boolean {
  const { faces, face, tail, twin, degree } = embedding;
  if (degree.some((count) => count < 3) || !faces.every(isSimple)) return false;
  for (let vertex = 0; vertex < embedding.vertexCount; vertex++) {
    const darts = dartsAround(embedding, vertex);
    // A neighbour lies in two of the faces at this vertex, and any other vertex may lie in only one.
    const allowed = new Map(darts.map((d) => [tail[twin[d]], 2]));
    for (const other of darts.flatMap((d) => faces[face[d]])) {
      const left = allowed.get(other) ?? 1;
      if (left === 0 && other !== vertex) return false;
      allowed.set(other, left - 1);
    }
  }
  return true;
}

/**
 * Triangulates a plane graph with new vertices inside its faces, and no new edge between old vertices.
 * The first new vertex is at the centre of `outerFace`.
 */
export function triangulateFaces({ faces, vertexCount }: Embedding, outerFace: number): Embedding {
  const triangles: number[][] = [];
  let count = vertexCount + 1;
  faces.forEach((corners, f) => {
    if (corners.length === 3 && f !== outerFace) return void triangles.push(corners);
    const center = f === outerFace ? vertexCount : count++;
    // A face that visits a vertex twice is first lined with a ring, or its centre would get a double edge.
    const ring = isSimple(corners) ? corners : corners.map(() => count++);
    corners.forEach((corner, i) => {
      const j = (i + 1) % corners.length;
      if (ring !== corners) triangles.push([corner, corners[j], ring[i]], [ring[i], corners[j], ring[j]]);
      triangles.push([ring[i], ring[j], center]);
    });
  });
  return linkFaces(triangles, count);
}
