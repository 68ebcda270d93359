import { rangeOf } from "../core/numeric/order-statistics.js";
import { seededRandom, shuffle } from "../core/random.js";

/** How many points each square of the grid keeps, however thin the rest becomes. */
const LEAST_IN_SQUARE = 2;

/**
 * At most `budget` of some points, in their order, always the same ones. A plain sample would lose the stragglers,
 * so up to half of the budget goes to a few points from every occupied square of a grid. The rest is drawn at random.
 */
export function thin(
  points: readonly number[],
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  budget: number,
): readonly number[] {
  if (points.length <= budget) return points;
  const side = Math.floor(Math.sqrt(budget / 2 / LEAST_IN_SQUARE));
  const [columnOf, rowOf] = [xs, ys].map((values) => binner(points, values, side));
  const counts = new Int32Array(side * side);
  const kept: number[] = [];
  const rest: number[] = [];
  for (const point of shuffle([...points], seededRandom())) {
    const isWanted = side > 0 && counts[columnOf(point) * side + rowOf(point)]++ < LEAST_IN_SQUARE;
    (isWanted ? kept : rest).push(point);
  }
  return kept.concat(rest.slice(0, budget - kept.length)).sort((a, b) => a - b);
}

/** Shares a budget among lists of given sizes: evenly, but what a short list cannot use goes to the others. */
export function shareBudget(sizes: readonly number[], budget: number): number[] {
  const shares = [...sizes];
  const shortestFirst = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
  shortestFirst.forEach((list, done) => {
    shares[list] = Math.min(sizes[list], Math.floor(budget / (sizes.length - done)));
    budget -= shares[list];
  });
  return shares;
}

function binner(
  points: readonly number[],
  values: ArrayLike<number>,
  bins: number,
): (point: number) => number {
  const [low, high] = rangeOf(points.map((point) => values[point]));
  return (point) => Math.min(bins - 1, Math.floor(((values[point] - low) / (high - low)) * bins) || 0);
}
