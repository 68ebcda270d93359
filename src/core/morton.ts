/** The place of each of `size` points in Morton order, on a grid with `2 ** bits` cells along each axis. */
export function mortonPlaces(
  size: number,
  dimension: number,
  bits: number,
  cellOf: (point: number, axis: number) => number,
): Int32Array {
  const spread = Int32Array.from({ length: 1 << bits }, (_, i) => parseInt(i.toString(2), 1 << dimension));
  const keys = new Int32Array(size);
  const starts = new Int32Array(1 + 2 ** (dimension * bits));
  for (let point = 0; point < size; point++) {
    for (let axis = 0; axis < dimension; axis++) keys[point] |= spread[cellOf(point, axis)] << axis;
    starts[1 + keys[point]]++;
  }
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const places = new Int32Array(size);
  for (let point = 0; point < size; point++) places[point] = starts[keys[point]]++;
  return places;
}
