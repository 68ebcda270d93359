import { dot } from "../../core/numeric/linear-algebra.js";
import type { Polytope } from "../../core/exact/polytope.js";
import type { Outlook } from "../../implicit/program.js";
import type { Answer } from "../program/decide.js";
import type { Arena, CellPart, Part } from "../program/parts.js";
import type { Attempt } from "../program/program.js";
import { FAR, Schedule, SCOUT, SHORT_LIST } from "../program/schedule.js";

/** Each scouting adds vertices that the true facets must then cut away. */
const MOST_SCOUTINGS = 2;
const WAVES = 8;
/** Fewer cells than this go in a single wave. */
const MANY_CELLS = 512;

/** The longest list that a promising cell should have: a region has many vertices, and a cell should have few to answer for. */
export function frontierList({ size, points: { dimension } }: Arena): number {
  const planar = Math.max(Math.min(size / 2, 300), size / 100);
  return Math.max(
    SHORT_LIST,
    dimension === 2 ? planar : size * (dimension === 3 ? 0.14 : dimension === 4 ? 0.45 : 0.9),
  );
}

/**
 * The polytope only shrinks, so a cell that is clear stays so. Neighbouring cells are decided in different waves: what
 * one finds then cuts off vertices before the others are asked about them.
 */
export class RegionSchedule extends Schedule<Attempt> {
  private readonly scoutings = new Map<Part, number>();
  private readonly waves = new Map<Part, number>();

  /** A polytope that `isClose` to the region already needs only proving. */
  constructor(
    arena: Arena,
    private readonly polytope: Polytope,
    isClose: boolean,
  ) {
    super(arena, frontierList(arena), 4);
    if (isClose) this.stage = "prove";
  }

  protected reach(_: Attempt, direction: number[]): number {
    return this.polytope.isEmpty ? -Infinity : dot(direction, this.polytope.climb(direction).vertex.point);
  }

  protected outlookOf(part: CellPart, attempt: Attempt): Outlook {
    const wave = this.cells < MANY_CELLS ? 0 : (this.waves.get(part) ?? 0);
    const scoutings = this.scoutings.get(part) ?? 0;
    if (this.stage === "prove" || scoutings >= MOST_SCOUTINGS || !this.isPromising(part, attempt))
      return FAR + this.triesOf(part) + wave;
    return this.isTooLong(part) ? "cut" : SCOUT + (scoutings + wave) / MOST_SCOUTINGS;
  }

  protected isGlance(part: Part): boolean {
    return !this.scoutings.has(part);
  }

  protected spanOf(turn: number): [number, number] {
    if (turn < FAR) return [0, 0.1];
    const step = this.cells < MANY_CELLS ? 1 : 1 / WAVES;
    return [Math.min(1, 0.1 + 0.8 * (turn - FAR)), Math.min(1, 0.1 + 0.8 * (turn - FAR + step))];
  }

  override noteCut(part: CellPart, pieces: readonly CellPart[]): void {
    super.noteCut(part, pieces);
    for (const piece of pieces) this.waves.set(piece, (this.waves.size % WAVES) / WAVES);
  }

  override noteAnswer(part: Part, attempt: Attempt, answer: Answer, isIdle: boolean): void {
    super.noteAnswer(part, attempt, answer, isIdle);
    if (this.stage !== "scout") return;
    const isClear = !this.isGlance(part) && answer.ladders.length === 0;
    this.scoutings.set(part, isClear ? MOST_SCOUTINGS : (this.scoutings.get(part) ?? 0) + 1);
  }
}
