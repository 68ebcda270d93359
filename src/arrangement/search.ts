// The search of a cell for planes with little weight above them. Depths, regions and medians all come down to it.
// It halves while that shrinks the conflict list, and cuts along the list's own hyperplanes where it does not.
import { exactCombination, type Integers } from "../core/exact/integers.js";
import type { Arrangement } from "./arrangement.js";
import { type Cell, sortCell, type SortedCell } from "./cell.js";
import { cutCell, type StalledCell } from "./cut-cell.js";
import { cutToFaces } from "./cut-to-faces.js";
import { cancelOpposites } from "./opposites.js";
import type { Route } from "./sieve/sieve.js";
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

/**
 * Whether a list is cut to the end, without more halving. Each cut doubles the pieces at worst, and more nearly so in more
 * dimensions. This was fitted to z-scores of real tables in three and four columns.
 */
function isShort({ corners, conflicts }: SortedCell): boolean {
  return (
    conflicts.list.length <= (corners.length <= 4 ? 160 : corners.length === 5 ? 48 : corners.length + 12)
  );
}

/**
 * More stalled parts than this suggest that they have a common cause. In three dimensions a proof stalls all along the line of some wild
 * rows or not at all, so two are enough. This was fitted to the awkward and real tables of the benchmark.
 */
function fewStalled({ corners }: Cell, aim: Aim): number {
  return corners.length === 3 && aim.kind !== "least" ? 1 : 3;
}

/** A whole cell is cut if this many points, times the dimension of the sets along which they stall its parts, are common to those. */
const WORTH_CUTTING = 3;

/** The search ends, since a cell is halved again only once its list is shorter, some of its weight has cancelled, or it may stall more freely. */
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
    /** If given, this takes the cells that are due for a cutting. */
    private readonly deferred?: StalledCell[],
  ) {}

  private get isDone(): boolean {
    return this.limit <= 0 || (this.witness !== undefined && this.aim.kind !== "least");
  }

  /** Afterwards no plane inside the cell is lighter than the limit, unless the aim asks less or parts were deferred. */
  search(cell: Cell): void {
    if (!this.isDone) this.halve(cell, fewStalled(cell, this.aim));
  }

  /** The parts of a cell that are still to be searched, once it has been halved `times` times over. */
  halveInto(cell: Cell, times: number): Cell[] {
    const { stalled, hasGivenUp, cornersAfter } = this.sieve(cell, Infinity, times);
    return hasGivenUp
      ? [cell]
      : stalled.map(({ steps }) => ({ corners: cornersAfter(steps), conflicts: cell.conflicts }));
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
    const halved = this.sieve(cell, mostStalled, -1);
    const isScout = this.aim.kind === "scout";
    if (!halved.hasGivenUp)
      return isScout ? undefined : this.searchStalled(halved, halved.stalled, cell.conflicts);
    if (this.isDone) return;
    const whole = this.sort(cell);
    if (!whole) return;
    if (!isScout && isShort(whole)) return this.cut(whole);
    const sorted = this.cancel(whole);
    if (!sorted || isScout) return;
    const scales = scalesOf(sorted);
    const stubborn = this.commonTo(halved, sorted.conflicts);
    if (stubborn.length * (cell.corners.length - 2) >= WORTH_CUTTING) this.cut(sorted, scales, stubborn);
    else if (mostStalled < Infinity) this.halve(sorted, Infinity);
    else this.cut(sorted, scales);
  }

  /** Searches the parts that some routes lead to. The list is sorted where they fork, and once it is short the part that holds them all is cut. */
  private searchStalled(halved: Halved, routes: readonly Route[], conflicts: Cell["conflicts"]): void {
    const open = routes.filter(({ above }) => above < this.limit);
    if (open.length === 0 || this.isDone) return;
    const [first, last] = [open[0].steps, open[open.length - 1].steps];
    let fork = 0;
    while (fork < first.length && first[fork].moved === last[fork].moved) fork++;
    const cell = { corners: halved.cornersAfter(first.slice(0, fork)), conflicts };
    const sorted = fork === 0 && open.length > 1 ? undefined : this.sort(cell);
    if (fork > 0 && !sorted) return;
    if (sorted && isShort(sorted)) return this.cut(sorted);
    if (open.length === 1) {
      const cancelled = sorted && this.cancel(sorted);
      return cancelled && this.cut(cancelled);
    }
    const split = open.findIndex(({ steps }) => steps[fork].moved !== first[fork].moved);
    for (const some of [open.slice(0, split), open.slice(split)])
      this.searchStalled(halved, some, sorted?.conflicts ?? conflicts);
  }

  /** The points that cross the first and the last of many stalled parts. Halving would go on stalling all along their hyperplanes. */
  private commonTo({ stalled, cornersAfter }: Halved, conflicts: Cell["conflicts"]): Int32Array {
    if (stalled.length === 0) return new Int32Array(0);
    const [first, last] = [stalled[0], stalled[stalled.length - 1]].map(
      ({ steps }) => sortCell(this.arrangement, { corners: cornersAfter(steps), conflicts }).conflicts.list,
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

  /** Nothing if some weight cancels, and so the cell has been searched afresh. */
  private cancel(sorted: SortedCell): SortedCell | undefined {
    if (sorted.conflicts.isCancelled) return sorted;
    const conflicts = cancelOpposites(this.arrangement, sorted, scalesOf(sorted));
    if (conflicts.above === sorted.conflicts.above) return { ...sorted, conflicts };
    this.search({ corners: sorted.corners, conflicts });
    return undefined;
  }

  private cut(cell: SortedCell, scales = scalesOf(cell), stubborn = cell.conflicts.list): void {
    const { arrangement } = this;
    const stalled = { corners: scaledCorners(cell, scales), conflicts: cell.conflicts, stubborn };
    if (isShort(cell)) {
      this.cuttings++;
      cutToFaces(arrangement, stalled, this.limit, (weight, plane) => {
        this.found(weight, plane);
        return this.isDone ? 0 : weight;
      });
    } else if (this.deferred) this.deferred.push(stalled);
    else {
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
