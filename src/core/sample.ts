/** Checked points, a column at a time. Every value is finite. Nothing may write to the arrays. */
export interface Points {
  readonly columns: readonly Float64Array[];
}

/** At least one point, with positive whole frequencies whose sum is a safe integer (`null`: one each). */
export interface Sample extends Points {
  readonly weights: Float64Array | null;
}
