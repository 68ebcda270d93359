import { vectorOf } from "../../core/numeric/linear-algebra.js";
import { cares, type Question } from "../../depth/program/decide.js";
import type { Task } from "../../depth/tasks.js";
import type { Shelf } from "./shelf.js";

export type CellQuestion = Extract<Question, { cell: unknown }>;

/** Numbers before a question's arrays: level, grain, care, above, halvings, dimension, the length of the candidates, and the list's place and length. */
const HEAD = 9;

export function isCellQuestion(task: Task): task is CellQuestion {
  return "cell" in task;
}

/** The doubles that a question takes up on a board. */
export function packedLength({ candidates, cell }: CellQuestion): number {
  const d = cell.cone.dimension;
  return HEAD + 2 * d * (d + 1) + candidates.length;
}

/** Questions about cells, packed end to end in shared memory. That costs a fraction of what cloning them would. */
export class Board {
  private readonly doubles: Float64Array;
  private at = 0;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.doubles = new Float64Array(buffer);
  }

  /** Packs questions from the given double on, and returns where they end. */
  write(questions: readonly CellQuestion[], start: number, shelf: Shelf): number {
    this.at = start;
    for (const { level, grain, care, candidates, cell } of questions) {
      const { cone, tops, bottoms, list, above } = cell;
      this.put([
        level,
        grain,
        cares.indexOf(care),
        above,
        cone.halvings,
        cone.dimension,
        candidates.length,
        shelf.place(list),
        list.length,
      ]);
      for (const numbers of [cone.rays, cone.walls, tops, bottoms, candidates]) this.put(numbers);
    }
    return this.at;
  }

  /** The questions between two doubles. Their conflict lists stay on the shelf. */
  read(start: number, end: number, shelf: Int32Array): CellQuestion[] {
    const questions: CellQuestion[] = [];
    for (this.at = start; this.at < end;) {
      const [level, grain, care, above, halvings, dimension, candidateLength, place, listLength] =
        this.take(HEAD);
      const d = dimension | 0;
      const cone = { dimension: d, rays: this.take(d * d), walls: this.take(d * d), halvings: halvings | 0 };
      const [tops, bottoms, candidates] = [this.take(d), this.take(d), this.take(candidateLength)];
      const list = shelf.subarray(place, place + listLength);
      questions.push({
        level,
        grain,
        care: cares[care],
        candidates,
        cell: { cone, tops, bottoms, list, above },
      });
    }
    return questions;
  }

  private put(numbers: readonly number[]): void {
    const { doubles, at } = this;
    for (let i = 0; i < numbers.length; i++) doubles[at + i] = numbers[i];
    this.at += numbers.length;
  }

  private take(count: number): number[] {
    const { doubles, at } = this;
    this.at += count;
    return vectorOf(count, (i) => doubles[at + i]);
  }
}
