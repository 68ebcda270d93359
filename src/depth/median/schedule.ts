import { dot } from "../../core/numeric/linear-algebra.js";
import type { Outlook } from "../../implicit/program.js";
import type { Answer } from "../program/decide.js";
import type { Arena, CellPart, Part } from "../program/parts.js";
import { FAR, NEAR, Schedule, SCOUT, SHORT_LIST, VIOLATED } from "../program/schedule.js";
import type { Summit } from "../program/deepest-level.js";

const MOST_SCOUTINGS = 30;

/** The turns of promising cells in which the second scouting found something, and in which anything later did. */
const [WARM, HOT] = [NEAR - 0.25, NEAR - 0.5];

/** The longest list that a promising cell should have. Cells multiply faster in more dimensions. */
function frontierList({ size, points: { dimension } }: Arena): number {
  if (dimension === 2) return Math.max(SHORT_LIST, Math.min(size / 2, 200), size / 500);
  // On a large sample finer cells cost next to nothing, and keep more threads busy.
  const spatial = size < 40_000 ? 0.75 : 0.5;
  return Math.max(SHORT_LIST, size * (dimension === 3 ? spatial : dimension === 4 ? 0.85 : 0.9));
}

/** Whether a cell's proof costs much more than cutting it. */
function isCostly({ cell: { list, cone } }: CellPart): boolean {
  return list.length ** (cone.dimension - 1) > 1e7;
}

/** The summit moves, so a cell that was clear may not stay so. A drop in the level undoes all proofs, so the cells that are likeliest to cause one go first. */
export class MedianSchedule extends Schedule<Summit> {
  private scoutings = 0;
  /** The summit for which each cell needs no more scouting. */
  private readonly scouted = new Map<Part, Summit>();
  private readonly violated = new Set<Part>();
  /** The longer a cell went on giving constraints, the likelier it is to hold more. */
  private readonly turns = new Map<Part, number>();

  constructor(arena: Arena) {
    super(arena, frontierList(arena), 1);
  }

  protected reach({ vertex }: Summit, direction: number[]): number {
    return dot(direction, vertex.point);
  }

  protected outlookOf(part: CellPart, summit: Summit): Outlook {
    // A violated cell is asked again and again. Once it is cut, the pieces that hold are spared that, and threads can share the rest.
    if (this.violated.has(part)) return isCostly(part) && this.isTooLong(part, 0.5) ? "cut" : VIOLATED;
    if (!this.isPromising(part, summit)) return FAR;
    if (this.isTooLong(part)) return "cut";
    const isScouted = this.scouted.get(part) === summit || this.scoutings >= MOST_SCOUTINGS;
    return this.stage === "prove" || isScouted ? (this.turns.get(part) ?? NEAR) : SCOUT;
  }

  protected isGlance(): boolean {
    return this.scoutings === 1;
  }

  protected spanOf(turn: number): [number, number] {
    if (turn === SCOUT) return [0, 0.1];
    return turn < NEAR ? [0.1, 0.4] : turn < FAR ? [0.4, 0.8] : [0.8, 1];
  }

  override noteCut(part: CellPart, pieces: readonly CellPart[]): void {
    super.noteCut(part, pieces);
    const [wasViolated, turn] = [this.violated.delete(part), this.turns.get(part)];
    for (const piece of pieces) {
      if (wasViolated) this.violated.add(piece);
      if (turn !== undefined) this.turns.set(piece, turn);
    }
  }

  override begin(parts: readonly Part[], summit: Summit): [number, number] {
    const span = super.begin(parts, summit);
    if (this.stage === "scout") this.scoutings++;
    return span;
  }

  override noteAnswer(part: Part, summit: Summit, answer: Answer, isIdle: boolean): void {
    super.noteAnswer(part, summit, answer, isIdle);
    const isProof = this.stage === "prove";
    const hasFound = answer.ladders.length + answer.witnesses.length > 0;
    if (isProof && hasFound) this.violated.add(part);
    else this.violated.delete(part);
    if (hasFound && (isProof || this.scoutings > 1))
      this.turns.set(part, isProof || this.scoutings > 2 ? HOT : WARM);
    if (!isProof && this.scoutings > 1) this.scouted.set(part, summit);
  }
}
