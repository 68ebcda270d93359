import { firstIntegers } from "../../core/buffers.js";
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import { seededRandom } from "../../core/random.js";
import { type Cell, copyCell, halveCell, narrow } from "../../arrangement/cell.js";
import { longestEdge, orthants } from "../../arrangement/cone.js";
import { binomial, walksForRegions } from "../../arrangement/costs.js";
import { walkerOf } from "../../arrangement/kernels/kernels.js";
import { heightOf, type Ladder, ladderAlong, ladderBetween, rungFor, weightOver } from "./ladder.js";
import type { PointSet } from "../../arrangement/points.js";
import { type Arena, type CellPart, isDivisible, ladderPart, type Levels, type Part } from "./parts.js";
import { randomDirection } from "../point/upper-bounds.js";

/** Parts that stand for all the constraints of some levels. Those that may have to be `listed` are kept small. */
export function startingParts(arena: Arena, levels: Levels, listed = false): Part[] {
  const { size, points } = arena;
  const d = points.dimension;
  const list = firstIntegers(size);
  if (!walksForRegions(size, d, !listed && walkerOf(points) !== undefined))
    return orthantParts(arena, list, levels);
  const random = seededRandom(size);
  const count = Math.min(32 * d, binomial(size, d) / 20);
  const ladders = Array.from({ length: count }, () =>
    wholeLadder(arena, list, randomDirection(d, random), levels),
  );
  return [
    ...Array.from({ length: size - d + 1 }, (_, first) => ({ first })),
    ladderPart(ladders, levels.floor),
  ];
}

/** A ladder over the whole sample whose rungs are close together at the given levels, however far its outliers. */
function wholeLadder(
  { points, total }: Arena,
  list: Int32Array,
  direction: number[],
  levels: Levels,
): Ladder {
  const everything = { list, above: 0 };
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
function orthantParts(arena: Arena, list: Int32Array, levels: Levels): Part[] {
  const { points, total } = arena;
  const d = points.dimension;
  const focus = { floor: levels.floor, ceiling: Math.min(levels.ceiling, Math.max(levels.floor, total / 2)) };
  const axis = (j: number, sign: number): number[] => vectorOf(d, (i) => (i === j ? sign : 0));
  const axes = [1, -1].map((sign) =>
    Array.from({ length: d }, (_, j) => wholeLadder(arena, list, axis(j, sign), focus)),
  );
  const grain = grainOf(points, list, total);
  const cells = orthants(d).map((cone, negativeAxes) => {
    const ladders = axes[0].map((_, j) => axes[(negativeAxes >> j) & 1][j]);
    const tops = vectorOf(d, (j) => heightOf(ladders[j], rungFor(ladders[j], levels.floor)));
    const cell = { cone, tops, bottoms: vectorOf(d, () => -points.radius), list, above: 0 };
    return { floor: levels.floor, ceiling: levels.ceiling, cell, crossing: total, grain, ladders, stalls: 0 };
  });
  return [...cells, ladderPart(axes.flat(), levels.floor)];
}

/** The mean weight of the points in a list, but for the heavy ones. */
function grainOf(points: PointSet, list: Int32Array, weight: number): number {
  const heavy = points.heavyIn(list);
  const light = heavy.reduce((rest, point) => rest - points.weight(point), weight);
  return Math.max(1, light / Math.max(1, list.length - heavy.length));
}

/** A part to be cut in four, at some of its levels. Plain data, as is the result. */
export interface CutTask {
  readonly part: CellPart;
  readonly focus: Levels;
}

export interface Cut {
  readonly pieces: CellPart[];
  readonly ladders: Ladder[];
}

export function quarter(arena: Arena, { part, focus }: CutTask): Cut {
  const cutter = new Cutter(arena);
  return { pieces: cutter.halve(part, focus, 2), ladders: cutter.found };
}

/** Makes smaller parts from larger ones, and keeps the ladders that they rely on. */
export class Cutter {
  /** The ladders that it made, and all those whose rungs it took as tops. */
  readonly found: Ladder[] = [];
  readonly reliedOn = new Set<Ladder>();

  private readonly points: PointSet;

  constructor(private readonly arena: Arena) {
    this.points = arena.points;
  }

  /** The same cone at some of the part's levels; nothing if it has no constraint there. */
  restrict(part: CellPart, levels: Levels): CellPart[] {
    const { cone, tops, bottoms, list, above } = part.cell;
    return this.fit(part, { cone, tops: tops.slice(), bottoms, list, above }, part.ladders.slice(), levels);
  }

  /** Halves a part's cone `times` times over, as far as that helps, at some of its levels. */
  halve(part: CellPart, levels: Levels, times = 1): CellPart[] {
    this.arena.pulse();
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
      if (rung < 0 || heightOf(ladders[j], rung) >= cell.tops[j]) continue;
      cell.tops[j] = heightOf(ladders[j], rung);
      this.reliedOn.add(ladders[j]);
    }
    const narrowed = narrow(this.points, cell, ceiling);
    if (!narrowed) return [];
    const stalls = narrowed.list.length < 0.95 * m ? 0 : from.stalls + 1;
    const { list, crossing } = narrowed;
    return [
      {
        floor,
        ceiling,
        cell: narrowed,
        crossing,
        grain: grainOf(this.points, list, crossing),
        ladders,
        stalls,
      },
    ];
  }
}
