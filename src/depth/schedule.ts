import { binomial } from "../cutting/costs.js";
import { weightOver } from "../cutting/ladder.js";
import type { Outlook } from "../implicit/program.js";
import type { Answer, Care } from "./decide.js";
import { type Arena, type CellPart, isDivisible, noiseOf, type Part } from "./parts.js";
import { T } from "./tune.js";

/** Directions alone need not converge, so after this many incomplete proofs a cell is searched in full. */
const MOST_TRIES = 8;

/** The longest list that a cell of the frontier should have. Below it the sieve is quicker than cutting. */
export function frontierList({ size, points }: Arena, spread: number): number {
  return Math.max(T.front, size * T["f" + Math.min(5, points.dimension)] * spread);
}

/**
 * The order of the work, which never affects a result. Cheap steps come first, so that the costly one is done once:
 *
 * 1. Cut the promising cells. Each new ray gives a ladder, and the ladders bring the candidates near the answer.
 * 2. Scout those cells until no badly violated direction turns up.
 * 3. Prove every cell.
 */
export class Schedule<Solution extends { readonly level: number }> {
  private stage: "cut" | "scout" | "prove" = "cut";
  private scoutings = 0;
  private cells = 0;
  private listed = 0;
  /** The solution for which each cell needs no more scouting. */
  private readonly scouted = new Map<Part, Solution>();
  private readonly tries = new Map<Part, { level: number; count: number }>();

  /** `reach` tells how high the candidates are in a direction. If they `move`, a cell that was clear may not stay so. */
  constructor(
    private readonly arena: Arena,
    private readonly reach: (solution: Solution, direction: number[]) => number,
    private readonly move: boolean,
  ) {}

  outlook(part: Part, solution: Solution): Outlook {
    const { size, points } = this.arena;
    if ("found" in part || this.stage === "prove") return "defer";
    // The last pencils are the smallest.
    if ("first" in part)
      return 16 * binomial(size - part.first, points.dimension) < binomial(size, points.dimension)
        ? "ask"
        : "defer";
    const hasRoom = this.stage === "cut" && this.cells < T.cells && this.listed < 4e6 + 8 * size;
    if (
      hasRoom &&
      part.cell.list.length > frontierList(this.arena, this.move ? 1 : T.rs) &&
      isDivisible(part)
    ) {
      return this.isPromising(part, solution) ? "cut" : "defer";
    }
    const clearFor = this.scouted.get(part);
    const isClear =
      clearFor === solution || (clearFor !== undefined && !this.move) || this.scoutings >= T.rounds;
    return !isClear && this.isPromising(part, solution) ? "ask" : "defer";
  }

  /** Whether the weight above the candidates is within noise of the level on some ray. */
  private isPromising(part: CellPart, solution: Solution): boolean {
    const safe = solution.level + T.z * noiseOf(part);
    return part.ladders.some((ladder) => weightOver(ladder, this.reach(solution, ladder.direction)) < safe);
  }

  noteCut(part: CellPart, pieces: readonly CellPart[]): void {
    this.cells += pieces.length;
    this.listed += pieces.reduce((sum, { cell }) => sum + cell.list.length, -part.cell.list.length);
  }

  /** Moves on to the stage in which some parts, all with the same outlook, are decided. Tells whether it is the last. */
  begin(parts: readonly Part[], solution: Solution): boolean {
    if (this.outlook(parts[0], solution) === "defer") return this.skipToProof();
    this.stage = "scout";
    this.scoutings++;
    return false;
  }

  skipToProof(): true {
    this.stage = "prove";
    return true;
  }

  careFor(part: Part, level: number): Care {
    return this.stage === "scout" ? "scout" : this.triesOf(part, level) < MOST_TRIES ? "prove" : "insist";
  }

  noteAnswer(part: Part, solution: Solution, { ladders, complete }: Answer): void {
    const { level } = solution;
    if (this.stage === "prove" && !complete)
      this.tries.set(part, { level, count: this.triesOf(part, level) + 1 });
    if (this.stage === "scout" && (this.move || ladders.length === 0)) this.scouted.set(part, solution);
  }

  private triesOf(part: Part, level: number): number {
    const tries = this.tries.get(part);
    return tries?.level === level ? tries.count : 0;
  }
}
