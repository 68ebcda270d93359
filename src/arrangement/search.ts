// The search of a cell for planes with little weight above them. Depths, regions and medians all come down to it.
// It halves while that shrinks the conflict list, and cuts along the list's own hyperplanes where it does not.
import { exactCombination, type Integers } from "../core/exact/integers.js";
import type { Arrangement } from "./arrangement.js";
import { type Cell, sortCell, type SortedCell } from "./cell.js";
import { cutCell, cutToFaces, type StalledCell } from "./cut-cell.js";
import { cancelOpposites } from "./opposites.js";
import { balance } from "./sieve/balance.js";
import { halve, type Halved, scaledCorners } from "./sieve/halving.js";

/** What a search is for. The `noise` is that of `SieveTerms`, for points of weight 1. */
export type Aim =
  /** The least weight above any plane. */
  | { readonly kind: "least" }
  /** A plane that is lighter than the limit, or a proof that there is none. It may be one that `deepens`, as in `SieveTerms`. */
  | { readonly kind: "prove"; readonly noise: number; readonly deepens: boolean }
  /** Such a plane, if a quick look finds one. */
  | { readonly kind: "scout"; readonly noise: number };

export const LEAST: Aim = { kind: "least" };

/** A list up to this much longer than the number of corners is cut to the end, without more halving. */
const SHORT_LIST = 12;

/** More stalled parts than this suggest that they have a common cause. */
const FEW_STALLED = 2;

/** A whole cell is cut if this many points, times the dimension of the sets along which they stall its parts, are common to those. */
const WORTH_CUTTING = 3;

export class Search {
  /** The coefficients of the lightest plane found. No more than `limit` weight is at or above it. */
  witness: (() => Integers) | undefined = undefined;
  /** The cuttings made. */
  cuttings = 0;

  constructor(
    private readonly arrangement: Arrangement,
    /** Only planes with less weight than this are wanted. It falls as they are found. */
    public limit: number,
    private readonly aim: Aim = LEAST,
    /** May take over a cell that is due to be cut, and then returns true. */
    private readonly defer?: (cell: StalledCell) => boolean,
  ) {}

  private get isDone(): boolean {
    return this.limit <= 0 || (this.witness !== undefined && this.aim.kind !== "least");
  }

  /** Afterwards no plane inside the cell is lighter than the limit, unless the aim asks less or parts were deferred. */
  search(cell: Cell): void {
    if (!this.isDone) this.halve(cell, FEW_STALLED);
  }

  /** The same for a cell in which halving is known to stall. */
  private searchStalled(cell: Cell): void {
    const sorted = this.sortAndCancel(cell);
    if (sorted) this.cut(sorted);
  }

  /** The parts of a cell that are still to be searched, once it has been halved `times` times over. */
  halveInto(cell: Cell, times: number): Cell[] {
    const { stalled, hasGivenUp } = this.sieve(cell, Infinity, times);
    return hasGivenUp ? [cell] : stalled.map((part) => part.cell());
  }

  private sieve(cell: Cell, mostStalled: number, partDepth: number): Halved {
    const { arrangement, aim, limit } = this;
    const halved = halve(arrangement, cell, {
      limit,
      noise: aim.kind === "least" ? 0 : (aim.noise * arrangement.total) / arrangement.size,
      onlyScouts: aim.kind === "scout",
      deepens: aim.kind === "prove" && aim.deepens,
      partDepth,
      mostStalled,
    });
    if (halved.lightest) this.found(halved.lightest.weight, halved.lightest.plane);
    return halved;
  }

  private halve(cell: Cell, mostStalled: number): void {
    const { stalled, hasGivenUp } = this.sieve(cell, mostStalled, -1);
    if (!hasGivenUp) {
      if (this.aim.kind === "scout") return;
      for (const part of stalled)
        if (part.above < this.limit && !this.isDone) this.searchStalled(part.cell());
      return;
    }
    if (this.isDone) return;
    const stubborn = this.commonTo(stalled);
    const sorted = this.sortAndCancel(cell);
    if (!sorted || this.aim.kind === "scout") return;
    if (stubborn.length * (cell.corners.length - 2) >= WORTH_CUTTING) this.cut(sorted, stubborn);
    else if (mostStalled === FEW_STALLED) this.halve(sorted, Infinity);
    else this.cut(sorted);
  }

  /** The points that cross the first and the last of many stalled parts. Halving would go on stalling all along their hyperplanes. */
  private commonTo(stalled: Halved["stalled"]): Int32Array {
    if (stalled.length === 0) return new Int32Array(0);
    const [first, last] = [0, -1].map(
      (place) => sortCell(this.arrangement, stalled.at(place)!.cell()).conflicts.list,
    );
    const members = new Set(first);
    return last.filter((point) => members.has(point));
  }

  /** Nothing if sorting settles the cell. */
  private sort(cell: Cell): SortedCell | undefined {
    if (this.isDone) return undefined;
    const sorted = sortCell(this.arrangement, cell);
    const { list, above } = sorted.conflicts;
    if (above >= this.limit) return undefined;
    if (list.length > 0) return sorted;
    const corners = cell.corners.map((corner) => corner.exact);
    this.found(above, () => exactCombination(corners, new Array<bigint>(corners.length).fill(1n)));
    return undefined;
  }

  /** Nothing if sorting settles the cell; or if some weight cancels, and so it has been searched afresh. */
  private sortAndCancel(cell: Cell): SortedCell | undefined {
    const sorted = this.sort(cell);
    if (!sorted || sorted.conflicts.isCancelled) return sorted;
    const conflicts = cancelOpposites(this.arrangement, sorted, scalesOf(sorted));
    if (conflicts.above === sorted.conflicts.above) return { ...sorted, conflicts };
    this.search({ corners: cell.corners, conflicts });
    return undefined;
  }

  private cut(cell: SortedCell, stubborn = cell.conflicts.list): void {
    const { arrangement } = this;
    const stalled = { corners: scaledCorners(cell, scalesOf(cell)), conflicts: cell.conflicts, stubborn };
    if (cell.conflicts.list.length <= cell.corners.length + SHORT_LIST) {
      this.cuttings++;
      cutToFaces(arrangement, stalled, this.limit, (weight, plane) => {
        this.found(weight, plane);
        return this.isDone ? 0 : weight;
      });
    } else if (!this.defer?.(stalled)) {
      this.cuttings++;
      for (const piece of cutCell(arrangement, stalled)) this.search(piece);
    }
  }

  private found(weight: number, plane: () => Integers): void {
    this.limit = weight;
    this.witness = plane;
  }
}

function scalesOf({ heights, stride, conflicts, corners }: SortedCell): number[] {
  return balance(heights, 0, stride, conflicts.list.length, corners.length).scales;
}
