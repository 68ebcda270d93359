// What arrives from another thread has its numbers boxed, and objects of other hidden classes than the engine's own.
// A few such values make V8 throw away the engine's compiled code, and leave it slower. So they are made afresh.
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import type { Cell, SortedCell } from "../../arrangement/cell.js";
import type { Ladder } from "../../depth/program/ladder.js";
import type { Witness } from "../../depth/program/constraint.js";
import type { Cut } from "../../depth/program/partition.js";
import type { Answer } from "../../depth/program/decide.js";
import type { CellPart } from "../../depth/program/parts.js";
import type { Task } from "../../depth/tasks.js";

/** A task that was cloned, as this thread would have made it. */
export function nativeTask(task: Task): Task {
  if ("focus" in task) {
    const { floor, ceiling } = task.focus;
    return { part: nativePart(task.part), focus: { floor, ceiling } };
  }
  if (!("first" in task)) return task;
  const { level, candidates, first, size, care } = task;
  return { level, candidates: unboxed(candidates), first, size, care };
}

/** Likewise the result of a task. */
export function nativeResult(task: Task, result: unknown): unknown {
  if ("focus" in task) {
    const { pieces, ladders } = result as Cut;
    return { pieces: pieces.map(nativePart), ladders: ladders.map(nativeLadder) } satisfies Cut;
  }
  if (!("care" in task)) return result;
  const { witnesses, ladders, complete, local } = result as Answer;
  return {
    witnesses: witnesses.map(nativeWitness),
    ladders: ladders.map(nativeLadder),
    complete,
    local,
  } satisfies Answer;
}

function nativePart({ floor, ceiling, cell, crossing, grain, ladders, stalls }: CellPart): CellPart {
  return {
    floor,
    ceiling,
    cell: nativeCell(cell, crossing),
    crossing,
    grain,
    ladders: ladders.map(nativeLadder),
    stalls,
  };
}

function nativeCell(
  { cone: { dimension, rays, walls, halvings }, tops, bottoms, list, above }: Cell,
  crossing: number,
): SortedCell {
  const cone = { dimension, rays: unboxed(rays), walls: unboxed(walls), halvings };
  return { cone, tops: unboxed(tops), bottoms: unboxed(bottoms), list, above, crossing };
}

function nativeLadder({ direction, top, step, weights, ceiling, stops }: Ladder): Ladder {
  return { direction: unboxed(direction), top, step, weights, ceiling, stops };
}

function nativeWitness(witness: Witness): Witness {
  if ("exact" in witness) return witness;
  const { outside } = witness;
  const normal = unboxed(witness.normal);
  if ("offset" in witness) return { normal, offset: witness.offset, outside };
  return { through: [...witness.through], normal, error: witness.error, outside, tied: witness.tied };
}

function unboxed(numbers: readonly number[]): number[] {
  return vectorOf(numbers.length, (i) => numbers[i]);
}
