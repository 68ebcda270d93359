// Which way of searching is the quicker. This steers choices and never touches a result.

export function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 0; i < k; i++) value *= Math.max(0, n - i) / (i + 1);
  return value;
}

/** Above this dimension there are too many orthants to search. */
export const MOST_FOR_ORTHANTS = 12;

/**
 * Whether a point's depth is found by walking all the hyperplanes through it. With few points for their dimension,
 * cells prune too little. The threshold was fitted to normal data in five to ten columns.
 */
export function walksForDepth(size: number, dimension: number): boolean {
  return (
    dimension > MOST_FOR_ORTHANTS ||
    (dimension > 4 && binomial(size, dimension - 1) < 30 * 8 ** (dimension - 2))
  );
}
