/** Conflict lists in shared memory. A cell is asked about many times, and its list is copied only once. */
export class Shelf {
  integers = new Int32Array(new SharedArrayBuffer(0));
  private places = new WeakMap<Int32Array, number>();
  private used = 0;

  /** Makes room for some lists. A full shelf is left to those who still read it, and an empty one takes its place. */
  reserve(lists: readonly Int32Array[]): void {
    const lengthOf = (some: readonly Int32Array[]): number =>
      some.reduce((sum, list) => sum + list.length + 1, 0);
    if (this.used + lengthOf(lists.filter((list) => !this.places.has(list))) <= this.integers.length) return;
    this.integers = new Int32Array(new SharedArrayBuffer(8 * lengthOf(lists)));
    this.places = new WeakMap();
    this.used = 0;
  }

  /** Where a list starts, for which there is room. */
  place(list: Int32Array): number {
    let place = this.places.get(list);
    if (place === undefined) {
      this.integers.set(list, (place = this.used));
      this.places.set(list, place);
      // Shared memory is copied by whole words only from an even place.
      this.used += list.length + (list.length & 1);
    }
    return place;
  }
}
