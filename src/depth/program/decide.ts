// The decision step of Theorem 3.2: does a cell hold a constraint that a point violates?
import type { Arrangement } from "../../arrangement/arrangement.js";
import type { Cell } from "../../arrangement/cell.js";
import type { StalledCell } from "../../arrangement/cut-cell.js";
import { type Ladder, ladderAlong } from "../../arrangement/ladder.js";
import { rotateToVertex, type Spanned } from "../../arrangement/rotation.js";
import { type Aim, Search } from "../../arrangement/search.js";
import { exactMeet } from "../../core/exact/vertex.js";

/** Has every plane of a cell `level` weight at or above it? The cell's d corners meet in the point that is asked about. Plain data. */
export interface Question {
  readonly kind: "decide";
  readonly cell: Cell;
  readonly level: number;
  readonly aim: Aim;
  /** If positive, the cell is only to be halved so many times over, and its parts are to be asked about one by one. */
  readonly halvings: number;
  /** Whether the level may yet fall, so that a violated constraint is wanted at the levels below too. */
  readonly wantsLadder: boolean;
}

/** Plain data. A cell that was only scouted is `clear` if nothing turned up. */
export type Answer = { readonly cuttings: number } & (
  | { readonly kind: "clear" }
  | { readonly kind: "violated"; readonly spanned: Spanned; readonly ladder: Ladder | undefined }
  /** It is clear but for these parts. Halving has `stalled` in the second kind, which must be cut. */
  | { readonly kind: "open"; readonly cells: Cell[]; readonly stalled: StalledCell[] }
);

/** A stalled cell with a shorter list is cut on the spot: its pieces would take longer to hand round than to decide. */
const LONG_LIST = 64;

/** A ladder reaches this many times as far below the level as its plane fell short, and the sampling noise of a level besides. */
const LADDER_REACH = 2;

export function decide(
  arrangement: Arrangement,
  { cell, level, aim, halvings, wantsLadder }: Question,
): Answer {
  const stalled: StalledCell[] = [];
  const defer = (part: StalledCell): boolean =>
    part.conflicts.list.length >= LONG_LIST && stalled.push(part) > 0;
  const search = new Search(arrangement, level, aim, defer);
  let cells: Cell[] = [];
  if (halvings > 0) cells = search.halveInto(cell, halvings);
  else search.search(cell);
  const { witness, limit: weight, cuttings } = search;
  if (!witness)
    return cells.length + stalled.length > 0
      ? { kind: "open", cells, stalled, cuttings }
      : { kind: "clear", cuttings };

  const apex = exactMeet(cell.corners.map((corner) => corner.exact));
  const spanned = rotateToVertex(arrangement, witness(), weight, level, apex);
  const floor = level - LADDER_REACH * (level - weight) - arrangement.total / Math.sqrt(arrangement.size);
  const ladder = wantsLadder ? ladderAlong(arrangement, spanned.plane, spanned.outside, floor, 0) : undefined;
  return { kind: "violated", spanned, ladder, cuttings };
}
