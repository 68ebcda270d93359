/** Checked points, a column at a time. Every value is finite. Nothing may write to the arrays. */
export interface Points {
  readonly columns: readonly Float64Array[];
}

/** At least one point, with positive whole frequencies whose sum is a safe integer (`null`: one each). */
export interface Sample extends Points {
  readonly weights: Float64Array | null;
}

/** The number of points. */
export function sizeOf({ columns }: Points): number {
  return columns[0].length;
}

/** The weight of each point, written out. */
export function weightsOf(sample: Sample): Float64Array {
  return sample.weights ?? new Float64Array(sizeOf(sample)).fill(1);
}

/** The sum of the weights. */
export function totalWeight({ columns, weights }: Sample): number {
  return weights ? weights.reduce((sum, weight) => sum + weight, 0) : columns[0].length;
}
