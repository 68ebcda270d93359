// The coordinates of Mahalanobis distance by the robust covariance.
import { InputError } from "../../core/errors.js";
import { standardValue } from "../../covariance/axes.js";
import { standardized } from "../../covariance/cloud.js";
import { ellipsoidOf, whitened } from "../../covariance/ellipsoid.js";
import { robustFit } from "../../covariance/fit.js";
import type { CheckedTable } from "../../input/read.js";
import type { Sphering } from "./types.js";

/** Constant columns have no coordinate, as they have no entry in `robustCovariance`. */
export function robustSphering(table: CheckedTable): Omit<Sphering, "map"> {
  const standard = standardized(table);
  const { axes, cloud } = standard;
  if (axes.length === 0) {
    throw new InputError(
      "singular-covariance",
      "The robust covariance is singular: all of the rows are equal.",
    );
  }
  const { shares, factor } = robustFit(standard).estimate;
  const ellipsoid = ellipsoidOf(cloud, shares, factor);
  const atZero = { ...ellipsoid, center: new Float64Array(axes.length) };
  return {
    fromMean: (point) => [
      ...whitened(
        ellipsoid,
        Float64Array.from(axes, (axis) => standardValue(axis, point[axis.column])),
      ),
    ],
    between: (from, to) => {
      const step = axes.map((axis) => standardValue({ ...axis, origin: from[axis.column] }, to[axis.column]));
      return [...whitened(atZero, Float64Array.from(step))];
    },
  };
}
