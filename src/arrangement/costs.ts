// Rough costs, in nanoseconds, of the ways to finish a cell. They steer choices and never touch a result.
// `rank` is the number of listed points that it takes to fix a hyperplane.

/** The longest conflict list that is walked rather than halved. */
export function smallList(dimension: number): number {
  return dimension + 7;
}

export function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 0; i < k; i++) value *= Math.max(0, n - i) / (i + 1);
  return value;
}

/** Walking the arrangement of `m` points, if every choice of them has to be counted. */
export function walkCost(m: number, rank: number): number {
  return 1000 + binomial(m, rank) * (20 + m);
}

/** Cutting along sampled hyperplanes until no piece is crossed. */
export function cuttingCost(m: number, rank: number): number {
  return 20_000 * (m * rank) ** Math.max(1, rank - 1);
}

/** How much slower a walk is when doubles can settle nothing, neither in it nor about what it finds. */
export const EXACT_SLOWDOWN = 1000;

const finishCosts: number[][] = [];

/** The cheaper of the two. Halving a cell is given up once it has cost this much. */
export function finishCost(m: number, rank: number): number {
  if (m > 1000) return cuttingCost(m, rank);
  const known = (finishCosts[rank] ??= new Array<number>(1001).fill(-0));
  return (known[m] ||= Math.min(walkCost(m, rank), cuttingCost(m, rank)));
}

// With few points for their dimension, cells prune too little: it is quicker to walk all the hyperplanes that they span.

const MOST_CUT = 12;

/** Whether a median or a region is found by walking. That goes much further if the sieve filters the walk. */
export function walksForRegions(size: number, dimension: number, isFiltered: boolean): boolean {
  const most = isFiltered ? 400 * 70 ** (dimension - 2) : 60 * 25 ** (dimension - 2);
  return dimension > MOST_CUT || binomial(size, dimension) < most;
}

/** Whether a point's depth is found by walking. */
export function walksForDepth(size: number, dimension: number): boolean {
  return dimension > MOST_CUT || binomial(size, dimension - 1) < 30 * 8 ** (dimension - 2);
}
