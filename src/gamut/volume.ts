// The corners that are nearest their ideals may lie in one plane, which is no gamut to show pictures in.
import { combine, cross, dot, mean, norm } from "../core/numeric/linear-algebra.js";
import { SIGNALS } from "./gamut.js";
import { Moves, type CornerFunction, type Fit, type Pinned } from "./moves.js";

/** Ties place a corner only to this part of the gamut's size, so a thinner gamut is flat. */
const THIN = 1e-6;

/** What each channel adds, on average over the four edges of the cube that it runs along. */
function meanEdges(corners: readonly number[][]): number[][] {
  return [0, 1, 2].map((channel) =>
    combine(
      corners,
      SIGNALS.map((signal) => (signal[channel] - 0.5) / 2),
    ),
  );
}

/** The volume of eight corners. It is negative if their primaries go round the other way from X, Y and Z. */
export function signedVolume(corners: readonly number[][]): number {
  const [red, green, blue] = meanEdges(corners);
  return dot(red, cross(green, blue));
}

/** Whether a gamut, among colours of about unit size, has no volume but for rounding. */
export function isFlat(corners: readonly number[][]): boolean {
  const size = Math.max(THIN, ...meanEdges(corners).map(norm));
  return Math.abs(signedVolume(corners)) <= THIN * size ** 3;
}

/** The channels that add more of another primary of the `ideal` than of their own. */
export function strayChannels(corners: readonly number[][], ideal: readonly number[][]): number[] {
  if (isFlat(ideal)) return [];
  const [red, green, blue] = meanEdges(ideal);
  const duals = [cross(green, blue), cross(blue, red), cross(red, green)];
  const sign = Math.sign(signedVolume(ideal));
  return meanEdges(corners).flatMap((edge, channel) => {
    const parts = duals.map((dual) => sign * dot(dual, edge));
    return parts[channel] > 0 && parts[channel] === Math.max(...parts) ? [] : [channel];
  });
}

/**
 * The gamut of greatest volume, with its primaries in the ideal's order, in which no weighted distance is above
 * `level`. Volume is not quasiconcave, so the maximum is a local one.
 */
export function largestGamut(fit: Fit, gamut: Pinned, level: number): number[][] {
  if (gamut.modes.length === 0) return gamut.corners;
  const model = isFlat(fit.ideal) ? SIGNALS : fit.ideal;
  let { corners } = gamut;
  if (isFlat(corners) || signedVolume(corners) * signedVolume(model) < 0) {
    // Volume has no slope where a gamut is a segment. So the climb first follows the slope that it has at the ideal.
    const { gradients } = volumeGain(1 / signedVolume(model))([...model]);
    const tangent: CornerFunction = (at) => ({ value: dot(at.flat(), gradients.flat()), gradients });
    const spread = new Moves(fit, gamut).climb(tangent, level);
    corners = corners.map((corner, c) => mean([corner, spread[c]]));
  }
  return new Moves(fit, { ...gamut, corners }).climb(volumeGain(1 / signedVolume(model)), level);
}

/** The signed volume times `factor`. */
function volumeGain(factor: number): CornerFunction {
  return (corners) => {
    const [red, green, blue] = meanEdges(corners);
    const faces = [cross(green, blue), cross(blue, red), cross(red, green)];
    return {
      value: factor * dot(red, faces[0]),
      gradients: SIGNALS.map((signal) =>
        combine(
          faces,
          signal.map((part) => (factor * (part - 0.5)) / 2),
        ),
      ),
    };
  };
}
