// Section 4.5 of the survey: the parallelepiped, inside given halfspaces, whose corners are nearest their ideals.
// One corner usually fixes the optimum and leaves the others free, so most of the work is to choose among the optima.
import { maxNorm, norm, subtract } from "../core/numeric/linear-algebra.js";
import { BLACK, SIGNALS } from "./gamut.js";
import { ALL_MODES, Moves, SLACK, type Fit, type Pinned, pin } from "./moves.js";
import { isFlat, largestGamut, signedVolume } from "./volume.js";

/** A distance within this part of the optimum is tied with it. */
const TIED = 1e-9;
/** A gamut with this part of the ideal's volume has enough, and is better off near the ideal than larger. */
const ENOUGH = 0.9;

/**
 * Minimises the largest weighted distance of a corner from its ideal. Among the optima it takes the best black, and
 * then the greatest volume, unless the nearest corners have enough. `inside` is a colour that meets every facet.
 */
export function fitCorners(fit: Fit, inside: number[]): number[][] {
  const first = pinWorst(fit, leastSquares(fit, { corners: SIGNALS.map(() => inside), modes: ALL_MODES }));
  const level = new Moves(fit, { ...first, modes: ALL_MODES }).worst;
  if (level <= SLACK) return first.corners;
  const optimal = pinDownTo(fit, first, level * (1 - TIED));
  if (optimal.modes.length === 0) return optimal.corners;

  const moves = new Moves(fit, optimal);
  const dark = moves.loose.includes(BLACK)
    ? pinDownTo(
        fit,
        { corners: moves.bestBlack(level), modes: pin(optimal.modes, BLACK) },
        level * (1 - TIED),
      )
    : optimal;

  let largest = largestGamut(fit, dark, level);
  // Only a gamut that would else be flat gives up its black.
  if (isFlat(largest)) largest = largestGamut(fit, optimal, level);
  largest = withPrimariesInPlace(fit, largest, level);
  const hasEnough = (corners: number[][]): boolean =>
    !(signedVolume(corners) / signedVolume(fit.ideal) < ENOUGH);
  if (!isFlat(largest) && !hasEnough(largest)) return largest;
  const nearest = pinDownTo(fit, dark, SLACK).corners;
  return isFlat(largest) || (hasEnough(nearest) && !isFlat(nearest)) ? nearest : largest;
}

/** Renaming the primaries keeps a gamut's volume and its black, so the climb may end with any of them called red. */
function withPrimariesInPlace(fit: Fit, corners: number[][], level: number): number[][] {
  const distancesOf = (named: number[][]): number[] =>
    named.map((corner, c) => fit.metrics[c].value(subtract(corner, fit.ideal[c])));
  const most = Math.max(level, ...distancesOf(corners)) * (1 + TIED);
  let best = corners;
  for (const turn of [1, 2]) {
    const turned = SIGNALS.map(
      (signal) =>
        corners[SIGNALS.findIndex((other) => other.every((on, k) => on === signal[(k + turn) % 3]))],
    );
    const distances = distancesOf(turned);
    if (maxNorm(distances) <= most && norm(distances) < norm(distancesOf(best))) best = turned;
  }
  return best;
}

/** Makes the largest distance of a loose corner least and pins that corner, until all the rest are below `level`. */
function pinDownTo(fit: Fit, gamut: Pinned, level: number): Pinned {
  while (gamut.modes.length > 0) {
    const start = leastSquares(fit, gamut);
    if (new Moves(fit, start).worst <= level) return start;
    const next = pinWorst(fit, start);
    const unpinned = { ...next, modes: gamut.modes };
    if (new Moves(fit, unpinned).worst <= level) return unpinned;
    gamut = next;
  }
  return gamut;
}

/**
 * If distance is strictly convex, a corner with a positive Lagrange multiplier is in the same place at every
 * optimum, so nothing is lost by pinning it. Four corners that are not in one plane of the cube pin all eight.
 */
function pinWorst(fit: Fit, gamut: Pinned): Pinned {
  const moves = new Moves(fit, gamut);
  if (moves.worst <= SLACK) return gamut;
  const { corners, decisive } = moves.minimax();
  return { corners, modes: pin(gamut.modes, decisive) };
}

function leastSquares(fit: Fit, gamut: Pinned): Pinned {
  return { ...gamut, corners: new Moves(fit, gamut).leastSquares() };
}
