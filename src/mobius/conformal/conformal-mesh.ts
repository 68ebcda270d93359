import { checkList, checkObject, checkPositive, describeValue } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { distance, norm, zeros } from "../../core/numeric/linear-algebra.js";
import { twiceArea } from "../../core/polygon.js";
import { findViewpoint, sizeLoss } from "../losses.js";
import { countCells, PolarGrid } from "./polar-grid.js";
import {
  DEFAULT_TOLERANCE,
  RiemannMap,
  tooCrowded,
  type ConformalMapOptions,
  type PolarChart,
} from "./riemann-map.js";
import { shrinkage } from "../transform.js";

/** A simple polygon, and the sizes of element that are wanted at some points inside it. */
export interface MeshRequest {
  polygon: readonly (readonly number[])[];
  sizes: readonly { point: readonly number[]; size: number }[];
}

/** Settings of `conformalMesh`. `center` is that of the plain map. */
export interface ConformalMeshOptions extends ConformalMapOptions {
  /** Whether to apply the best Mobius transformation to the plain map. Default true. */
  optimize?: boolean;
}

/** A structured mesh that covers a polygon. */
export interface ConformalMesh {
  /** Vertex 0 is the hub, and vertex `1 + ring * spokes + spoke` is where a ring meets a spoke. */
  vertices: number[][];
  /** Convex and counter-clockwise: `spokes` triangles around the hub, then each further ring's quadrilaterals. */
  faces: number[][];
  rings: number;
  spokes: number;
  /** The smallest wanted size, as it is in the disk. The grid there is at least this fine. */
  diskSize: number;
  /** The point of the plain map's disk that is moved to the centre. */
  viewpoint: number[];
  /** The plain map's centre and `diskSize`, and the fewest elements that its mesh could have. */
  plain: { center: number[]; diskSize: number; elements: number };
  /** The largest distance measured between the mapped region's boundary and the polygon's. */
  error: number;
}

const MAX_ELEMENTS = 2_000_000;
/**
 * Splitting that adds this many elements and so many more for each corner, beyond doubling them, is chasing the
 * map's own error. The coasts of Natural Earth take up to about 100 for each corner.
 */
const SPARE_ELEMENTS = 100_000;
const SPARE_PER_CORNER = 200;
/** A viewpoint that is nearer than this to the unit circle has lost half of its digits. */
const LEAST_DEPTH = 1e-8;

/** A point and the size wanted there, in the polygon and in the plain map's disk. */
interface Mark {
  point: number[];
  size: number;
  image: number[];
  imageSize: number;
}

/**
 * Meshes a polygon with the image of a polar grid under a conformal map. Of all such maps it takes the one that
 * lets the grid be coarsest, while the elements at the marked points are as small as is wanted.
 */
export function conformalMesh(request: MeshRequest, options: ConformalMeshOptions = {}): ConformalMesh {
  try {
    return meshPolygon(request, options);
  } catch (error) {
    // A loose map can stray across a small feature. A closer one meets the tolerance too.
    const isCrowded = error instanceof InputError && error.code === "too-crowded";
    if (!(isCrowded && (options.tolerance ?? 0) > DEFAULT_TOLERANCE)) throw error;
    return meshPolygon(request, { ...options, tolerance: DEFAULT_TOLERANCE });
  }
}

function meshPolygon(request: MeshRequest, options: ConformalMeshOptions): ConformalMesh {
  const { polygon, sizes } = checkObject(request, "The request");
  const { optimize = true } = checkObject(options, "options");
  if (typeof optimize !== "boolean") {
    throw new InputError("not-a-boolean", `optimize must be true or false, not ${describeValue(optimize)}.`);
  }
  const wanted = checkList(sizes, "sizes", 1);
  const map = plainMap(polygon, wanted[0], options);
  const marks = Array.from(wanted, (item, row) => markInDisk(map, item, `sizes[${row}]`));
  const losses = marks.map(({ image, imageSize }) => sizeLoss(image, imageSize));
  const viewpoint = optimize ? findViewpoint(2, losses) : zeros(2);
  const [diskSize, plainSize] = [smallestSize(marks, viewpoint), smallestSize(marks, zeros(2))];
  const grid = buildGrid(map.chartFrom(viewpoint), diskSize, marks);
  return {
    vertices: grid.vertices(),
    faces: grid.faces(),
    rings: grid.depths.length,
    spokes: grid.spokes.length,
    diskSize,
    viewpoint,
    plain: {
      center: map.center,
      diskSize: plainSize,
      elements: countCells(map.chartFrom(zeros(2)), plainSize),
    },
    error: map.error,
  };
}

/** The map about the default centre or, if the first marked point is far down a peninsula from there, about that. */
function plainMap(polygon: unknown, firstMark: unknown, options: ConformalMapOptions): RiemannMap {
  const map = new RiemannMap(polygon, options);
  const point = map.checkInside(checkObject(firstMark, "sizes[0]").point, "sizes[0].point");
  const image = map.toDisk(point);
  const isInView = image !== null && 1 - norm(image) > LEAST_DEPTH;
  return isInView || options.center !== undefined
    ? map
    : new RiemannMap(polygon, { ...options, center: point });
}

function markInDisk(map: RiemannMap, item: unknown, name: string): Mark {
  const fields = checkObject(item, name);
  const size = checkPositive(fields.size, `${name}.size`);
  const point = map.checkInside(fields.point, `${name}.point`);
  const image = map.toDisk(point);
  if (!image || !(norm(image) < 1)) throw tooCrowded(point);
  return { point, size, image, imageSize: size * map.magnification(point) };
}

function smallestSize(marks: Mark[], viewpoint: number[]): number {
  return marks.reduce(
    (least, mark) => Math.min(least, mark.imageSize / shrinkage(mark.image, viewpoint)),
    Infinity,
  );
}

/** An even grid, split further where the map changes so much across a cell that it is bent or too large. */
function buildGrid(chart: PolarChart, diskSize: number, marks: Mark[]): PolarGrid {
  const fewest = countCells(chart, diskSize);
  checkCount(fewest);

  const most = 2 * fewest + SPARE_ELEMENTS + SPARE_PER_CORNER * chart.corners.length;
  const grid = new PolarGrid(chart, diskSize);
  for (;;) {
    const place = grid.splitCells((cell) => isConvex(cell) && meetsSizes(cell, marks));
    if (!place) return grid;
    if (grid.depths.length * grid.spokes.length > most) {
      throw tooCrowded(place);
    }
  }
}

function isConvex(cell: number[][]): boolean {
  const n = cell.length;
  for (let i = 0; i < n; i++)
    if (!(twiceArea(cell[i], cell[(i + 1) % n], cell[(i + 2) % n]) > 0)) return false;
  return true;
}

/** Whether no side of a convex cell is longer than is wanted at a point in it. */
function meetsSizes(cell: number[][], marks: Mark[]): boolean {
  const n = cell.length;
  let longest = 0;
  for (let i = 0; i < n; i++) longest = Math.max(longest, distance(cell[i], cell[(i + 1) % n]));
  for (const { point, size } of marks) {
    if (size >= longest || Math.abs(point[0] - cell[0][0]) > 2 * longest) continue;
    if (cell.every((corner, i) => twiceArea(corner, cell[(i + 1) % n], point) >= 0)) return false;
  }
  return true;
}

function checkCount(count: number): void {
  if (count <= MAX_ELEMENTS) return;
  throw new InputError(
    "too-many-elements",
    `The mesh would have ${count.toPrecision(3)} elements, and the limit is ${MAX_ELEMENTS}. ` +
      `Ask for larger sizes, or split the polygon between marked points that are far apart along a channel.`,
  );
}
