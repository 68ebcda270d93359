import { checkPoint } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { norm } from "../../core/numeric/linear-algebra.js";
import { clearance } from "./outline.js";
import { RiemannMap, type ConformalMapOptions } from "./riemann-map.js";

/** A conformal map onto the unit disk, with a positive derivative at `center`. */
export interface ConformalMap {
  center: number[];
  /** The largest distance measured between the mapped region's boundary and the polygon's, in the polygon's units. */
  error: number;
  /** The image of a point of the polygon. */
  toDisk(point: readonly number[]): number[];
  /** The point whose image is this point of the closed unit disk. */
  fromDisk(point: readonly number[]): number[];
}

/**
 * The conformal map of a simple polygon onto the unit disk, to within `tolerance`.
 *
 * @example
 * conformalMap([[-1, -1], [1, -1], [1, 1], [-1, 1]]).toDisk([0, 1]); // about [0, 1]
 */
export function conformalMap(
  polygon: readonly (readonly number[])[],
  options: ConformalMapOptions = {},
): ConformalMap {
  const map = new RiemannMap(polygon, options);
  return {
    center: [...map.center],
    error: map.error,
    toDisk(point) {
      const z = checkPoint(point, "point", 2);
      if (clearance(z, map.corners) >= -map.slack) return map.toDisk(z) ?? map.boundaryToDisk(z);
      throw new InputError("outside-polygon", `The point (${z.join(", ")}) is outside the polygon.`);
    },
    fromDisk(point) {
      const w = checkPoint(point, "point", 2);
      if (norm(w) <= 1 + 4 * Number.EPSILON) return map.fromDisk(w);
      throw new InputError("outside-disk", `The point (${w.join(", ")}) is outside the unit disk.`);
    },
  };
}
