// Crowding. The map shrinks a peninsula about 23 times for each width of its length, so the images of its corners
// soon round to one number. But it was of ordinary size while the zipper went round it, and each later arc only
// scaled it. So a point there can be given by its tiny offset from a corner's image, and be scaled back in one step.
import type { Arc } from "./arc.js";
import type { Complex } from "./complex.js";

/**
 * An offset of less than this share of a point's distance from the tip is only scaled by the next arc. The error of
 * assuming so, and that of adding a larger offset in doubles, are then both about this share of the offset.
 */
const LINEAR = 1e-7;

/** Where a former tip was when the cut was `length` arcs long, and how much the remaining arcs enlarge it. */
interface Snapshot {
  length: number;
  position: number;
  factor: number;
}

/** Whether adding `offset` to a point of the real axis would lose too many of the offset's digits. */
export function isTiny(offset: number, position: number): boolean {
  return Math.abs(offset) < LINEAR * Math.abs(position);
}

/** The surroundings of the tip that the cut had when it was `length` arcs long. */
export class CloseUp {
  /** From the last arc back, each at least twice as close as the one before. */
  private readonly snapshots: Snapshot[] = [];

  constructor(arcs: readonly Arc[], length: number) {
    const positions = [arcs[length].left];
    for (let k = length + 1; k < arcs.length; k++) positions.push(arcs[k].open([positions.at(-1)!, 0])[0]);
    let [factor, width] = [1, Infinity];
    for (let k = arcs.length; k > length; k--) {
      const position = positions[k - length - 1];
      if (k < arcs.length) factor *= arcs[k].slope([position, 0])[0];
      if (!(Math.abs(position * factor) < width / 2)) continue;
      width = Math.abs(position * factor);
      this.snapshots.push({ length: k, position, factor });
    }
  }

  /** The point that ends at `offset` from the tip's image, as it was after the last arc at which doubles held it. */
  locate([x, y]: Complex): { length: number; point: Complex } {
    const size = Math.abs(x) + Math.abs(y);
    const { length, position, factor } =
      this.snapshots.find(({ position, factor }) => !isTiny(size, position * factor)) ??
      this.snapshots.at(-1)!;
    return { length, point: [position + x / factor, y / factor] };
  }
}

/** The distance, however small, between the images of the tips that the cut had at two lengths. */
export function gapBetweenTips(arcs: readonly Arc[], shorter: number, longer: number): number {
  let [position, gap] = [0, 0];
  for (let k = shorter; k < arcs.length; k++) {
    // `position` follows the later tip once the cut has passed it, and the earlier tip lies `gap` to its left.
    const next = k < longer ? 0 : arcs[k].open([position, 0])[0];
    if (isTiny(gap, position)) gap *= arcs[k].slope([position, 0])[0];
    else gap = next - arcs[k].open([position - gap, 0])[0];
    position = next;
  }
  return gap;
}
