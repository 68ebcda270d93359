// The form in which every analysis gets its data once that has been checked: columns of doubles, and weights.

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

/** The values at the given rows. */
export function picked(
  values: Float64Array,
  rows: ArrayLike<number>,
  chosen: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0; i < chosen.length; i++) chosen[i] = values[rows[i]];
  return chosen;
}

/** One column after another. */
export function joined(a: Float64Array, b: Float64Array): Float64Array {
  const both = new Float64Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}
