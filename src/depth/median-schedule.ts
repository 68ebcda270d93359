import { dot } from "../core/linear-algebra.js";
import type { Outlook } from "../implicit/program.js";
import type { Answer } from "./decide.js";
import type { Arena, CellPart, Part } from "./parts.js";
import { FAR, NEAR, Schedule, SCOUT, SHORT_LIST, VIOLATED } from "./schedule.js";
import type { Summit } from "./summit.js";

const MOST_SCOUTINGS = 30;

/** The longest list that a promising cell should have. Cells multiply faster in more dimensions. */
function frontierList({ size, points: { dimension } }: Arena): number {
  if (dimension === 2) return Math.max(SHORT_LIST, Math.min(size / 2, 200), size / 500);
  // On a large sample finer cells cost next to nothing, and keep more threads busy.
  const spatial = size < 40_000 ? 0.75 : 0.5;
  return Math.max(SHORT_LIST, size * (dimension === 3 ? spatial : dimension === 4 ? 0.85 : 0.9));
}

/** The summit moves, so a cell that was clear may not stay so. A drop in the level undoes all proofs, so the cells that are likeliest to cause one go first. */
export class MedianSchedule extends Schedule<Summit> {
  private scoutings = 0;
  /** The summit for which each cell needs no more scouting. */
  private readonly scouted = new Map<Part, Summit>();
  private readonly violated = new Set<Part>();

  constructor(arena: Arena) {
    super(arena, frontierList(arena), 1);
  }

  protected reach({ vertex }: Summit, direction: number[]): number {
    return dot(direction, vertex.point);
  }

  protected outlookOf(part: CellPart, summit: Summit): Outlook {
    if (this.violated.has(part)) return VIOLATED;
    if (!this.isPromising(part, summit)) return FAR;
    if (this.isTooLong(part)) return "cut";
    const isScouted = this.scouted.get(part) === summit || this.scoutings >= MOST_SCOUTINGS;
    return this.stage === "prove" || isScouted ? NEAR : SCOUT;
  }

  protected isGlance(): boolean {
    return this.scoutings === 1;
  }

  protected spanOf(turn: number): [number, number] {
    return turn === SCOUT ? [0, 0.1] : turn === FAR ? [0.5, 1] : [0.1, 0.5];
  }

  override begin(parts: readonly Part[], summit: Summit): [number, number] {
    const span = super.begin(parts, summit);
    if (this.stage === "scout") this.scoutings++;
    return span;
  }

  override noteAnswer(part: Part, summit: Summit, answer: Answer, isIdle: boolean): void {
    super.noteAnswer(part, summit, answer, isIdle);
    if (this.stage === "prove" && answer.ladders.length + answer.witnesses.length > 0)
      this.violated.add(part);
    else this.violated.delete(part);
    if (this.stage === "scout" && this.scoutings > 1) this.scouted.set(part, summit);
  }
}
