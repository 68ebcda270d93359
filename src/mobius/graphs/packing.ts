// The primal-dual circle packing of a polyhedral graph (Brightwell and Scheinerman): a circle for each vertex and
// for each face, such that the circles of an edge's two ends touch, and those of its two faces cross both there
// at right angles. For a triangulation, the vertices' circles are Koebe's packing.
//
// One point of contact is sent to infinity. Its four circles become the sides of a rectangle, and the rest fill it.
// Vertices and faces are both called nodes here: face f is node `vertexCount + f`.
import type { Embedding } from "./embedding.js";
import { solveLaplacian } from "./laplacian.js";
import type { Cap } from "../transform.js";

const MAX_NEWTON_STEPS = 500;

/** A circle on the unit sphere for each vertex, and then for each face. They are not yet well placed. */
export function packCircles(embedding: Embedding): Cap[] {
  const logRadius = findRadii(embedding, widestDart(embedding));
  return layOut(embedding, logRadius);
}

/** The dart whose ends have the most neighbours, and so probably the largest circles. */
function widestDart({ tail, twin, degree }: Embedding): number {
  const width = (dart: number): number => degree[tail[dart]] + degree[tail[twin[dart]]];
  return tail.reduce((best, _, dart) => (width(dart) > width(best) ? dart : best), 0);
}

/**
 * The logarithms of the radii for which the circles that cross each circle go exactly once around it.
 * The angle sums are the gradient of a convex function (Bobenko and Springborn), which Newton's method minimises.
 */
function findRadii(embedding: Embedding, farDart: number): Float64Array {
  const { vertexCount, faces, tail, face, twin } = embedding;
  const lines = [farDart, twin[farDart]].flatMap((dart) => [tail[dart], vertexCount + face[dart]]);

  // A crossing circle of radius R takes up the half-angle atan(R / r), and a line a right angle.
  const wanted = new Float64Array(vertexCount + faces.length).fill(Math.PI);
  const darts: number[] = [];
  tail.forEach((vertex, dart) => {
    const other = vertexCount + face[dart];
    if (!lines.includes(vertex) && !lines.includes(other)) darts.push(dart);
    else for (const node of [vertex, other]) wanted[node] -= Math.PI / 2;
  });
  for (const line of lines) wanted[line] = 0;

  const left = new Int32Array(darts.map((dart) => tail[dart]));
  const right = new Int32Array(darts.map((dart) => vertexCount + face[dart]));
  const weight = new Float64Array(darts.length);
  const logRadius = new Float64Array(wanted.length);
  for (let round = 0; round < MAX_NEWTON_STEPS; round++) {
    const surplus = wanted.map((angle) => -angle);
    for (let i = 0; i < darts.length; i++) {
      const ratio = Math.exp(logRadius[right[i]] - logRadius[left[i]]);
      surplus[left[i]] += Math.atan(ratio);
      surplus[right[i]] += Math.atan(1 / ratio);
      weight[i] = 1 / (ratio + 1 / ratio);
    }
    const worst = surplus.reduce((most, angle) => Math.max(most, Math.abs(angle)), 0);
    const accuracy = Math.min(0.03, Math.max(worst, 1e-5));
    const step = solveLaplacian({ leftCount: vertexCount, left, right, weight }, surplus, accuracy);

    // No weight changes by more than the factor exp(change), so this much of the step always goes downhill.
    let change = 0;
    for (let i = 0; i < left.length; i++) change = Math.max(change, Math.abs(step[left[i]] - step[right[i]]));
    const length = change > 0 ? Math.log1p(change) / change : 0;
    for (let node = 0; node < step.length; node++) logRadius[node] += length * step[node];
    if (change < 1e-10) break;
  }
  for (const line of lines) logRadius[line] = Infinity;
  return logRadius;
}

/** Places the circles one from another. The smallest goes first, at the origin, where doubles are finest. */
function layOut(embedding: Embedding, logRadius: Float64Array): Cap[] {
  const { vertexCount, tail, face, nextAtVertex, nextInFace } = embedding;
  const smallest = logRadius.reduce((best, value, node) => (value < logRadius[best] ? node : best), 0);
  const largest = logRadius.reduce(
    (most, value) => (value < Infinity ? Math.max(most, value) : most),
    -Infinity,
  );
  const radius = logRadius.map((value) => Math.exp(value - (logRadius[smallest] + largest) / 2));
  const across = (node: number, dart: number): number =>
    node < vertexCount ? vertexCount + face[dart] : tail[dart];

  const caps = new Array<Cap>(radius.length);
  caps[smallest] = liftCircle(0, 0, radius[smallest]);
  const dart = smallest < vertexCount ? tail.indexOf(smallest) : face.indexOf(smallest - vertexCount);
  // `angle` is the direction from the node's centre to that of the circle across `dart`.
  const queue = [{ node: smallest, x: 0, y: 0, dart, angle: 0 }];
  for (const { node, x, y, dart: first, angle: firstAngle } of queue) {
    const next = node < vertexCount ? nextAtVertex : nextInFace;
    const halfAngle = (dart: number): number => Math.atan2(radius[across(node, dart)], radius[node]);
    let [dart, angle, half] = [first, firstAngle, halfAngle(first)];
    do {
      const other = across(node, dart);
      if (!caps[other]) {
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
        if (logRadius[other] === Infinity) {
          caps[other] = lift(0, dx, dy, 2 * (dx * x + dy * y));
        } else {
          const distance = Math.hypot(radius[node], radius[other]);
          const placed = {
            node: other,
            x: x + distance * dx,
            y: y + distance * dy,
            dart,
            angle: Math.atan2(-dy, -dx),
          };
          caps[other] = liftCircle(placed.x, placed.y, radius[other]);
          queue.push(placed);
        }
      }
      dart = next[dart];
      const before = half;
      half = halfAngle(dart);
      angle += before + half;
    } while (dart !== first);
  }
  return caps;
}

function liftCircle(x: number, y: number, radius: number): Cap {
  return lift(1 / radius, x / radius, y / radius, (x * x + y * y) / radius - radius);
}

/** The cap that projects from the south pole to a|z|^2 - 2 b.z + c < 0, where |b|^2 - ac = 1. */
function lift(a: number, bx: number, by: number, c: number): Cap {
  const height = (a - c) / 2;
  const length = Math.hypot(bx, by, height);
  return { axis: [bx / length, by / length, height / length], radius: Math.atan2(2, a + c) };
}
