// The decision step of Theorem 3.2: does a cell hold a constraint that a point violates?
import type { Arrangement } from "../../arrangement/arrangement.js";
import type { Cell } from "../../arrangement/cell.js";
import type { StalledCell } from "../../arrangement/cut-cell.js";
import { type Ladder, ladderAlong, type Rung, rungAt } from "../../arrangement/ladder.js";
import { rotateToVertex, type Spanned } from "../../arrangement/rotation.js";
import { type Aim, Search } from "../../arrangement/search.js";
import { passingThrough, planeOf } from "../../arrangement/plane.js";
import { bitLength, type Integers } from "../../core/exact/integers.js";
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
  /** Whether a constraint need not pass through d points. There are endlessly many of those, so only the first few may be. */
  readonly mayBeRough: boolean;
}

/** Plain data. A cell that was only scouted is `clear` if nothing turned up. */
export type Answer = { readonly cuttings: number } & (
  | { readonly kind: "clear" }
  | { readonly kind: "violated"; readonly spanned: Spanned; readonly ladder: Ladder | undefined }
  /** It is clear but for these parts. Halving has `stalled` in the second kind, which must be cut. */
  | { readonly kind: "open"; readonly cells: Cell[]; readonly stalled: StalledCell[] }
);

/** A ladder reaches this many times as far below the level as its plane fell short, and the sampling noise of a level besides. */
const LADDER_REACH = 2;

/** A plane that must pass this many points on its way down to the level is far from any facet. It is only lowered, and not turned to a vertex. */
const FAR_SHORT = 10;

export function decide(
  arrangement: Arrangement,
  { cell, level, aim, halvings, wantsLadder, mayBeRough }: Question,
): Answer {
  const stalled: StalledCell[] = [];
  const search = new Search(arrangement, level, aim, stalled);
  let cells: Cell[] = [];
  if (halvings > 0) cells = search.halveInto(cell, halvings);
  else search.search(cell);
  const { witness, limit: weight, cuttings } = search;
  if (!witness)
    return cells.length + stalled.length > 0
      ? { kind: "open", cells, stalled, cuttings }
      : { kind: "clear", cuttings };

  const apex = exactMeet(cell.corners.map((corner) => corner.exact));
  const grain = arrangement.total / arrangement.size;
  const floor = wantsLadder
    ? level - LADDER_REACH * (level - weight) - grain * Math.sqrt(arrangement.size)
    : level;
  const light = witness();
  if (mayBeRough && level - weight > FAR_SHORT * grain) {
    const normal = shortened(light.slice(0, -1));
    const ladder = ladderAlong(
      arrangement,
      planeOf(arrangement, passingThrough(normal, apex)),
      weight,
      floor,
      level,
    );
    const { point, height, outside } = rungAt(arrangement, ladder, level) as Rung;
    const lowered = planeOf(arrangement, passingThrough(normal, arrangement.exact(point)), [point]);
    const spanned = { plane: lowered, outside, isTied: true };
    let passed = 0;
    for (const other of ladder.heights) passed += +(height < other && other < 0);
    if (passed >= FAR_SHORT)
      return {
        kind: "violated",
        spanned,
        ladder: wantsLadder ? { ...ladder, plane: lowered } : undefined,
        cuttings,
      };
  }
  const spanned = rotateToVertex(arrangement, light, weight, level, apex);
  const ladder = wantsLadder
    ? ladderAlong(arrangement, spanned.plane, spanned.outside, floor, spanned.outside)
    : undefined;
  return { kind: "violated", spanned, ladder, cuttings };
}

/** The bits of each term of a shortened normal. */
const NORMAL_BITS = 30;

/** About the same normal in short numbers, so that those of later cells do not grow without end. */
function shortened(normal: Integers): Integers {
  const shifts = normal.map((term) => Math.max(0, bitLength(term) - NORMAL_BITS));
  const least = Math.min(...shifts.filter((_, c) => normal[c] !== 0n));
  return normal.map((term, c) => term && (term >> BigInt(shifts[c])) << BigInt(shifts[c] - least));
}
