// Takes the place of ../sharing/shared.ts in a browser, where most pages may not share memory.

/** A copy, so that the caller may go on to change its table. */
export function shareable<Value>(value: Value): Value {
  return structuredClone(value);
}

export function sharedAllocator(): (length: number) => Float64Array {
  return (length) => new Float64Array(length);
}
