import type { Halfspace } from "../core/check.js";
import { add, dot, maxNorm, mean, multiply, norm, scale, subtract } from "../core/numeric/linear-algebra.js";
import { minimize } from "../qcp/index.js";
import { expectOptimal } from "../qcp/optimum.js";
import { rescaled, type ColorDistance } from "./distance.js";
import { fitCorners } from "./fit.js";
import { byCorner, cornersOf, edgesOf, signalMap, type AffineMap, type Corner, type Gamut } from "./gamut.js";
import { checkProblem, type Color, type Display } from "./input.js";
import { isFlat, signedVolume, strayChannels } from "./volume.js";

/** Settings of `commonGamut`. */
export interface GamutOptions {
  /** Where the corners should be: eight colours, or a display. Default: the mean of the projectors. */
  ideal?: Record<Corner, Color> | Display;
  /** A positive factor on each corner's distance from its ideal. Default 1. */
  weights?: Partial<Record<Corner, number>>;
  /** How a corner's distance from its ideal is measured: in one way for all, or by corner. Default `"xyz"`. */
  distance?: ColorDistance | Partial<Record<Corner, ColorDistance>>;
}

/** The result of `commonGamut`. */
export type CommonGamut =
  | {
      feasible: true;
      /** The largest weighted distance of a corner from its ideal. */
      distance: number;
      gamut: Gamut;
      corners: Record<Corner, number[]>;
      /** Each corner's distance from its ideal, without its weight. */
      distances: Record<Corner, number>;
      /** For each projector, the map from linear RGB in the common gamut to its own linear RGB. */
      corrections: AffineMap[];
      /** The gamut's volume in XYZ; 0 if it is flat. */
      volume: number;
      /** What makes the gamut unfit for use, if anything does. */
      warnings: string[];
    }
  | {
      feasible: false;
      /** The positions of a few projectors that share no colour. */
      conflict: number[];
    };

const FACETS_EACH = 6;
const FLAT_WARNING =
  "The best gamut is flat, so it cannot show every hue. The projectors barely overlap, or the ideal is too far from what they share.";

function strayWarning(channel: number): string {
  const name = ["red", "green", "blue"][channel];
  return (
    `The best gamut's ${name} is not ${name}, since the ideal is too far from what the projectors share. ` +
    `Give an ideal that is no brighter than the dimmest of them.`
  );
}

/**
 * The best gamut that every projector can show. It has the least largest weighted distance of a corner from its
 * ideal. Of the many such gamuts it has the best black, and then the greatest volume that is of use.
 */
export function commonGamut(projectors: readonly Display[], options: GamutOptions = {}): CommonGamut {
  const { gamuts, ideal, weights, metrics } = checkProblem(projectors, options);

  // Every common colour lies in the smallest gamut, so that sets the unit.
  const size = gamuts.reduce((least, gamut) => Math.min(least, maxNorm(cornersOf(gamut).flat())), Infinity);
  const unit = 2 ** Math.round(Math.log2(size));
  const shrink = (color: number[]): number[] => scale(color, 1 / unit);
  const facets = gamuts.flatMap((gamut) => facetsOf(cornersOf(gamut).map(shrink)));

  const darkest = minimize(
    { dimension: 3, objectives: [{ value: ([, Y]) => Y, gradient: () => [0, 1, 0] }], constraints: facets },
    { start: shrink(mean(cornersOf(gamuts[0]))), scale: 1, tolerance: 1e-14, ties: "any" },
  );
  if (darkest.status === "infeasible") {
    const conflict = darkest.basis.constraints.map((facet) => Math.floor(facet / FACETS_EACH));
    return { feasible: false, conflict: [...new Set(conflict)] };
  }

  const shares = scale(weights, 1 / maxNorm(weights));
  const fit = {
    facets,
    ideal: ideal.map(shrink),
    weights: shares,
    metrics: metrics.map((metric, c) => rescaled(metric, unit, shares[c])),
  };
  const fitted = fitCorners(fit, expectOptimal(darkest).point);
  const [black, red, green, blue] = fitted.map((corner) => scale(corner, unit));
  const gamut = { black, red, green, blue };
  const corners = cornersOf(gamut);
  const distances = corners.map((corner, c) => metrics[c].value(subtract(corner, ideal[c])));
  const flat = isFlat(fitted);
  return {
    feasible: true,
    distance: maxNorm(distances.map((length, c) => length * weights[c])),
    gamut,
    corners: byCorner(corners.map((corner) => corner.slice())),
    distances: byCorner(distances),
    corrections: gamuts.map((projector) => correction(gamut, projector)),
    volume: flat ? 0 : Math.abs(signedVolume(corners)),
    warnings: flat ? [FLAT_WARNING] : strayChannels(fitted, fit.ideal).map(strayWarning),
  };
}

/** The six halfspaces, with unit normals, in which each signal is at least 0 and at most 1. */
function facetsOf([black, red, green, blue]: number[][]): Halfspace[] {
  const { matrix, offset } = signalMap({ black, red, green, blue });
  return matrix.flatMap((row, k) => {
    const length = norm(row);
    return [
      { a: scale(row, -1 / length), b: offset[k] / length },
      { a: scale(row, 1 / length), b: (1 - offset[k]) / length },
    ];
  });
}

function correction(common: Gamut, projector: Gamut): AffineMap {
  const { matrix, offset } = signalMap(projector);
  const edges = edgesOf(common);
  return {
    matrix: matrix.map((row) => edges.map((edge) => dot(row, edge))),
    offset: add(multiply(matrix, common.black), offset),
  };
}
