import type { Region } from "../api/units.js";
import { checkInteger, checkList, checkObject, checkPoints, checkSeed } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { FaceLattice } from "../core/exact/faces.js";
import { accumulate, decompose, norm, normalize, subtract } from "../core/numeric/linear-algebra.js";
import { bisect } from "../core/numeric/order-statistics.js";
import { type Random, seededRandom } from "../core/random.js";
import { restorer } from "../input/logs.js";

/**
 * Independent points, uniform in a depth region. A flat region is sampled in its own dimension, and one with
 * `log` uniformly in the logarithms.
 *
 * @example
 * sampleRegion(depthRegion([[0, 0], [4, 0], [0, 4]], 1), 100, { seed: 7 }); // 100 points of the triangle
 */
export function sampleRegion(region: Region, count: number, options: { seed?: number } = {}): number[][] {
  const { dimension, vertices: corners, facets } = checkRegion(region);
  const { columns = [], log = [] } = region;
  const vertices = corners.map((corner) =>
    corner.map((x, c) => (log.includes(columns[c]) ? Math.log(x) : x)),
  );
  const restore = restorer(columns, log);
  checkInteger(count, "the number of points", 0, 2 ** 32 - 1);
  const random = seededRandom(checkSeed(checkObject(options, "The options").seed));

  const facetsAt = vertices.map((): number[] => []);
  facets.forEach((facet, f) => facet.forEach((vertex) => facetsAt[vertex].push(f)));
  const boxed = inUnitBox(vertices);
  const simplices: number[][] = [];
  const volumeUpTo: number[] = [];
  let volume = 0;
  new FaceLattice(facetsAt).triangulate(dimension, (simplex) => {
    simplices.push([...simplex]);
    volumeUpTo.push((volume += spannedVolume(simplex.map((vertex) => boxed[vertex]))));
  });
  return Array.from({ length: count }, () => {
    const simplex = simplices[Math.min(simplices.length - 1, bisect(volumeUpTo, random() * volume))];
    return restore(
      uniformIn(
        simplex.map((vertex) => vertices[vertex]),
        random,
      ),
    );
  });
}

function checkRegion(value: Region): Pick<Region, "dimension" | "vertices" | "facets"> {
  const region = checkObject(value, "the region");
  if (region.dimension === -1)
    throw new InputError(
      "empty-region",
      `The region of depth ${region.depth} is empty: no point is that deep.`,
    );
  const vertices = checkPoints(region.vertices, "the region's vertices");
  const dimension = checkInteger(region.dimension, "the region's dimension", 0, vertices[0].length);
  const facets = checkList(region.facets, "the region's facets", dimension && dimension + 1).map((facet) =>
    checkList(facet, "each facet", 1).map((vertex) =>
      checkInteger(vertex, "each vertex of a facet", 0, vertices.length - 1),
    ),
  );
  return { dimension, vertices, facets };
}

/** Rescaling the columns keeps the ratios of volumes, and keeps the volumes from overflowing. */
function inUnitBox(points: number[][]): number[][] {
  const offsets = points.map((point) => subtract(point, points[0]));
  const widths = points[0].map((_, c) =>
    offsets.reduce((most, offset) => Math.max(most, Math.abs(offset[c])), 0),
  );
  return offsets.map((offset) => offset.map((x, c) => x / (widths[c] || 1)));
}

/** The volume of the parallelotope on a simplex's edges, in its own dimension. */
function spannedVolume([apex, ...others]: number[][]): number {
  const axes: number[][] = [];
  let volume = 1;
  for (const corner of others) {
    const { rest } = decompose(axes, subtract(corner, apex));
    volume *= norm(rest);
    axes.push(normalize(rest));
  }
  return volume;
}

/** Exponential variates over their sum are uniform barycentric coordinates. */
function uniformIn([apex, ...others]: number[][], random: Random): number[] {
  const exponential = (): number => -Math.log(1 - random());
  const shares = others.map(exponential);
  const total = shares.reduce((sum, share) => sum + share, exponential());
  const point = [...apex];
  others.forEach((corner, i) => accumulate(point, shares[i] / total, subtract(corner, apex)));
  return point;
}
