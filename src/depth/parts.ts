import { firstIntegers } from "../core/buffers.js";
import { axisVector } from "../core/linear-algebra.js";
import { type Cell, copyCell, halveCell, narrow } from "../cutting/cell.js";
import { canHalve, longestEdge, orthants } from "../cutting/cone.js";
import { heightOf, type Ladder, ladderAlong, ladderBetween, rungFor, weightOver } from "../cutting/ladder.js";
import type { PointSet } from "../cutting/points.js";
import { smallList } from "../cutting/costs.js";

/** The levels from `floor` to `ceiling`. */
export interface Levels {
  readonly floor: number;
  readonly ceiling: number;
}

/**
 * A subproblem: the constraints of some levels in a cone of directions. Those over the cell's top follow
 * from the ladders that were found on the way to it, and those under its bottom are above the ceiling.
 */
export interface CellPart extends Levels {
  readonly cell: Cell;
  /** The weight of the conflict list. */
  readonly crossing: number;
  /** One for each ray. */
  readonly ladders: readonly Ladder[];
  /** Halvings since the list last shrank. */
  readonly stalls: number;
}

/** The sample as the parts see it. */
export interface Arena {
  readonly points: PointSet;
  readonly size: number;
  readonly total: number;
}

/** A ladder over the whole sample whose rungs are close together at the given levels, however far its outliers. */
export function wholeLadder({ points, size, total }: Arena, direction: number[], levels: Levels): Ladder {
  const everything = { list: firstIntegers(size), above: 0 };
  let top = points.radius;
  let bottom = -points.radius;
  for (let round = 0; ; round++) {
    const ladder = ladderBetween(points, everything, direction, top, bottom, total);
    const highest = heightOf(ladder, rungFor(ladder, levels.floor));
    const lowest = heightOf(ladder, rungFor(ladder, levels.ceiling) + 1);
    const isCoarse =
      highest - lowest < 4 * ladder.step &&
      weightOver(ladder, lowest) - weightOver(ladder, highest) > total / 4;
    if (!isCoarse || round === 60 || !(highest - lowest < (top - bottom) / 4)) return ladder;
    [top, bottom] = [highest, lowest];
  }
}

/** One part for each orthant. Their lists hold the whole sample. */
export function rootParts(arena: Arena, levels: Levels, found: Ladder[]): CellPart[] {
  const { points, size, total } = arena;
  const d = points.dimension;
  const focus = { floor: levels.floor, ceiling: Math.min(levels.ceiling, Math.max(levels.floor, total / 2)) };
  const axes = [1, -1].map((sign) =>
    Array.from({ length: d }, (_, j) => wholeLadder(arena, axisVector(d, j, sign), focus)),
  );
  found.push(...axes.flat());
  const list = firstIntegers(size);
  return orthants(d).map((cone, negativeAxes) => {
    const ladders = axes[0].map((_, j) => axes[(negativeAxes >> j) & 1][j]);
    const tops = ladders.map((ladder) => heightOf(ladder, rungFor(ladder, levels.floor)));
    const cell = { cone, tops, bottoms: tops.map(() => -points.radius), list, above: 0 };
    return { ...levels, cell, crossing: total, ladders, stalls: 0 };
  });
}

/** How far the weight above a hyperplane typically strays as it moves about a part's cell. */
export function noiseOf({ crossing, cell }: CellPart): number {
  return crossing / Math.sqrt(cell.list.length);
}

/** Whether halving can still be expected to shorten the list. */
export function isDivisible({ cell, stalls }: CellPart): boolean {
  const d = cell.cone.dimension;
  return cell.list.length > smallList(d) && stalls < 2 * d && canHalve(cell.cone);
}

/** Makes smaller parts from larger ones, and keeps the ladders that they rely on. */
export class Cutter {
  readonly found: Ladder[] = [];

  constructor(private readonly points: PointSet) {}

  /** The same cone at some of the part's levels; nothing if it has no constraint there. */
  restrict(part: CellPart, levels: Levels): CellPart[] {
    const { cone, tops, bottoms, list, above } = part.cell;
    return this.fit(part, { cone, tops: tops.slice(), bottoms, list, above }, part.ladders.slice(), levels);
  }

  /** Halves a part's cone `times` times over, as far as that helps, at some of its levels. */
  halve(part: CellPart, levels: Levels, times = 1): CellPart[] {
    const { a, b } = longestEdge(part.cell.cone);
    const [halfA, halfB] = [copyCell(part.cell), copyCell(part.cell)];
    halveCell(halfA, a, b);
    halveCell(halfB, b, a);
    const middle = ladderAlong(this.points, halfA, a, part.ceiling);
    this.found.push(middle);
    const halves = [
      ...this.fit(part, halfA, part.ladders.with(a, middle), levels),
      ...this.fit(part, halfB, part.ladders.with(b, middle), levels),
    ];
    return times === 1
      ? halves
      : halves.flatMap((half) => (isDivisible(half) ? this.halve(half, levels, times - 1) : half));
  }

  /** The partition of Theorem 3.2: parts with at most `most` points each, but for ties, by halving cones and levels. */
  shrink(part: CellPart, most: number): CellPart[] {
    if (part.cell.list.length <= most || !isDivisible(part)) return [part];
    const { floor, ceiling } = part;
    const middle = floor + Math.floor((ceiling - floor) / 2);
    const halves =
      ceiling - floor > part.crossing / 3
        ? [
            ...this.restrict(part, { floor, ceiling: middle }),
            ...this.restrict(part, { floor: middle + 1, ceiling }),
          ]
        : this.halve(part, part);
    return halves.flatMap((half) => this.shrink(half, most));
  }

  /** Lowers a cell's tops to the floor and raises its bottom to the ceiling. */
  private fit(from: CellPart, cell: Cell, ladders: Ladder[], { floor, ceiling }: Levels): CellPart[] {
    const m = cell.list.length;
    for (let j = 0; j < ladders.length; j++) {
      // A ladder from a much larger cell has its rungs too far apart.
      if (16 * ladders[j].step > cell.tops[j] - cell.bottoms[j] && m > 32) {
        this.found.push((ladders[j] = ladderAlong(this.points, cell, j, ceiling)));
      }
      const rung = rungFor(ladders[j], floor);
      if (rung >= 0) cell.tops[j] = Math.min(cell.tops[j], heightOf(ladders[j], rung));
    }
    const narrowed = narrow(this.points, cell, ceiling);
    if (!narrowed) return [];
    const stalls = narrowed.list.length < m ? 0 : from.stalls + 1;
    return [{ floor, ceiling, cell: narrowed, crossing: narrowed.crossing, ladders, stalls }];
  }
}
