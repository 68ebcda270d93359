import type { Points } from "../core/sample.js";

/** Writes one value for each of some checked points at the input row that it came from. */
export function scatter<Value>(
  { columns, rows }: Points & { readonly rows: Int32Array | null },
  into: { [row: number]: Value },
  valueOf: (index: number) => Value,
): void {
  for (let i = 0; i < columns[0].length; i++) into[rows ? rows[i] : i] = valueOf(i);
}
