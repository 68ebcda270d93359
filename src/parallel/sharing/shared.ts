/** Shorter arrays are cheaper to copy with each message than to put in shared memory. */
const LEAST_SHARED_BYTES = 1 << 14;
const SLAB = 1 << 16;

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

/**
 * A deep copy of plain data that is cheap to send to any number of threads. Long typed arrays go to shared
 * memory, and short ones leave behind the larger buffers that they may be views of.
 */
export function shareable<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Float64Array || value instanceof Int32Array) return shareableArray(value) as Value;
  // With `value[0]` here, V8 would box the numbers of every array that came by, and of all later ones from the same place.
  if (Array.isArray(value))
    return (typeof Reflect.get(value, 0) === "object" ? value.map(shareable) : value) as Value;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shareable(item)])) as Value;
}

function shareableArray(array: Float64Array | Int32Array): Float64Array | Int32Array {
  if (array.byteLength < LEAST_SHARED_BYTES) return array.slice();
  const buffer = new SharedArrayBuffer(array.byteLength);
  const copy = array instanceof Float64Array ? new Float64Array(buffer) : new Int32Array(buffer);
  copy.set(array);
  return copy;
}

/** Cuts arrays from slabs of shared memory, so that thousands of short ones are quick both to make and to send. */
export function sharedAllocator(): (length: number) => Float64Array {
  let slab = new Float64Array(new SharedArrayBuffer(0));
  let used = 0;
  return (length) => {
    if (used + length > slab.length)
      [slab, used] = [new Float64Array(new SharedArrayBuffer(8 * Math.max(length, SLAB))), 0];
    return slab.subarray(used, (used += length));
  };
}
