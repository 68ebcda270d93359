import type { Cell } from "../../arrangement/cell.js";
import { canHalve } from "../../arrangement/cone.js";
import { smallList } from "../../arrangement/costs.js";
import type { Ladder } from "./ladder.js";
import type { PointSet } from "../../arrangement/points.js";
import { type Constraint, LadderConstraint } from "./constraint.js";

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
  /** The typical weight of a listed point. */
  readonly grain: number;
  /** One for each ray. */
  readonly ladders: readonly Ladder[];
  /** Halvings since the list last shrank by much. */
  readonly stalls: number;
}

/** With few points for their dimension, cells cannot prune. A part is then the hyperplanes that start at one point. */
export interface PencilPart {
  readonly first: number;
}

/** The constraints that turned up while cells were cut. */
export interface LadderPart {
  /** The cells rely on their rungs for this level. */
  readonly floor: number;
  readonly found: readonly Constraint[];
}

export type Part = CellPart | PencilPart | LadderPart;

export function ladderPart(ladders: readonly Ladder[], floor: number): LadderPart {
  return { floor, found: ladders.map((ladder) => new LadderConstraint(ladder)) };
}

/** The sample as the parts see it. */
export interface Arena {
  readonly points: PointSet;
  readonly size: number;
  readonly total: number;
  /** Called often, so that a long job can report and be stopped. */
  readonly pulse: () => void;
}

/** The weight of a part's list, but for the excess of its heavy points. */
export function bulkOf({ grain, cell }: CellPart): number {
  return grain * cell.list.length;
}

/** How far the weight above a hyperplane typically strays as it moves about a part's cell. */
export function noiseOf({ grain, cell }: CellPart): number {
  return grain * Math.sqrt(cell.list.length);
}

/** Whether halving can still be expected to shorten the list. */
export function isDivisible({ cell, stalls }: CellPart): boolean {
  const d = cell.cone.dimension;
  return cell.list.length > smallList(d) && stalls < 2 * d && canHalve(cell.cone);
}
