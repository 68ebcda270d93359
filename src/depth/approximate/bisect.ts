/** How many of some ascending numbers are at most `value`, or `strictly` under it. */
export function bisect(ascending: ArrayLike<number>, value: number, strictly = false): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (strictly ? ascending[middle] < value : ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
