import { checkList, checkObject, checkPositive, describeValue } from "../core/check.js";
import { InputError } from "../core/errors.js";
import { norm, scale, zeros } from "../core/linear-algebra.js";
import { findViewpoint, sizeLoss } from "./losses.js";
import { checkCornersApart, countCells, PolarGrid } from "./polar-grid.js";
import { RiemannMap, tooCrowded, type ConformalMapOptions } from "./riemann-map.js";
import { moveDirection, movePoint, shrinkage } from "./transform.js";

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
/** Splitting that adds this many elements, beyond doubling them, is chasing the map's own error. */
const SPARE_ELEMENTS = 100_000;

/** Something small in the disk. */
interface Mark {
  point: number[];
  size: number;
}

/**
 * Meshes a polygon with the image of a polar grid under a conformal map. Of all such maps it takes the one that
 * lets the grid be coarsest, while the elements at the marked points are as small as is wanted.
 */
export function conformalMesh(request: MeshRequest, options: ConformalMeshOptions = {}): ConformalMesh {
  const { polygon, sizes } = checkObject(request, "The request");
  const { optimize = true } = checkObject(options, "options");
  if (typeof optimize !== "boolean") {
    throw new InputError("not-a-boolean", `optimize must be true or false, not ${describeValue(optimize)}.`);
  }
  const wanted = checkList(sizes, "sizes", 1);
  const map = new RiemannMap(polygon, options);
  const marks = Array.from(wanted, (item, row) => markInDisk(map, item, `sizes[${row}]`));
  const plainImages = map.cornerImages();
  checkCornersApart(map.corners, plainImages);

  const viewpoint = optimize
    ? findViewpoint(
        2,
        marks.map(({ point, size }) => sizeLoss(point, size)),
      )
    : zeros(2);
  const [diskSize, plainSize] = [smallestSize(marks, viewpoint), smallestSize(marks, zeros(2))];
  const cornerImages = plainImages.map((image) => moveDirection(image, viewpoint));
  checkCornersApart(map.corners, cornerImages);
  const fewest = countCells(cornerImages, diskSize);
  checkCount(fewest);

  const back = scale(viewpoint, -1);
  const grid = new PolarGrid(
    { corners: map.corners, cornerImages, fromDisk: (w) => map.fromDisk(movePoint(w, back)) },
    diskSize,
  );
  for (let place = grid.splitBentCells(); place; place = grid.splitBentCells()) {
    if (grid.radii.length * grid.spokes.length > 2 * fewest + SPARE_ELEMENTS) throw tooCrowded(place);
  }
  return {
    vertices: grid.vertices(),
    faces: grid.faces(),
    rings: grid.radii.length,
    spokes: grid.spokes.length,
    diskSize,
    viewpoint,
    plain: { center: map.center, diskSize: plainSize, elements: countCells(plainImages, plainSize) },
    error: map.error,
  };
}

function markInDisk(map: RiemannMap, item: unknown, name: string): Mark {
  const fields = checkObject(item, name);
  const size = checkPositive(fields.size, `${name}.size`);
  const source = map.checkInside(fields.point, `${name}.point`);
  const point = map.toDisk(source);
  if (!point || !(norm(point) < 1)) throw tooCrowded(source);
  return { point, size: size * map.magnification(source) };
}

function smallestSize(marks: Mark[], viewpoint: number[]): number {
  return marks.reduce(
    (least, { point, size }) => Math.min(least, size / shrinkage(point, viewpoint)),
    Infinity,
  );
}

function checkCount(count: number): void {
  if (count <= MAX_ELEMENTS) return;
  throw new InputError(
    "too-many-elements",
    `The mesh would have ${count.toPrecision(3)} elements, and the limit is ${MAX_ELEMENTS}. ` +
      `Ask for larger sizes, or split the polygon between marked points that are far apart along a channel.`,
  );
}
