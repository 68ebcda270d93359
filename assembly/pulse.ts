/** Called about every millisecond. */
declare function pulse(): void;

let work: i32 = 0;

/** Notes a step over a list of `m` points. */
// inline
export function spend(m: i32): void {
  work += m + 40;
  if (work <= 1 << 20) return;
  work = 0;
  pulse();
}
