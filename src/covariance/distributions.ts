// The distributions of distances among normal rows.
import jStat from "jstat";

/** The median absolute deviation of the standard normal distribution. */
export const NORMAL_MAD = 0.6744897501960817;

/** Beyond this many degrees of freedom the quantiles of F change by under 0.1%, and jstat starts to lose digits. */
const MOST_FREEDOM = 1e6;

export function normalQuantile(p: number): number {
  return jStat.normal.inv(p, 0, 1);
}

/** The value that Fisher's F exceeds with chance `tail`. It is found from the lower end of a beta, where a small chance keeps its digits. */
export function upperF(tail: number, numerator: number, denominator: number): number {
  const freedom = Math.min(denominator, MOST_FREEDOM);
  return (freedom / numerator) * (1 / jStat.beta.inv(tail, freedom / 2, numerator / 2) - 1);
}

/** The squared distance that a new normal row exceeds with chance `tail`, by the mean and covariance of `count` others. */
export function predictionLimit(tail: number, count: number, d: number): number {
  const freedom = Math.max(count - d, 1);
  return (1 + 1 / count) * ((freedom + d - 1) / freedom) * d * upperF(tail, d, freedom);
}

/** The factor that restores the covariance of a normal distribution from that of its central `share`. */
export function consistencyFactor(share: number, d: number): number {
  return share >= 1 ? 1 : share / jStat.chisquare.cdf(jStat.chisquare.inv(share, d), d + 2);
}
