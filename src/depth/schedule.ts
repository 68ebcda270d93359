import { binomial } from "../cutting/costs.js";
import { weightOver } from "../cutting/ladder.js";
import type { Outlook } from "../implicit/program.js";
import type { Answer, Care } from "./decide.js";
import { type Arena, type CellPart, isDivisible, noiseOf, type Part } from "./parts.js";

// The turns in which parts are decided.
const SCOUT = 0;
const VIOLATED = 1;
const NEAR = 2;
const FAR = 3;

/** Directions alone need not converge, so after this many incomplete proofs a cell is searched in full. */
const MOST_TRIES = 24;

/** Cutting stops at this many cells, or when their lists add up to this many points and eight times the sample. */
const MOST_CELLS = 20_000;
const MOST_LISTED = 4e6;

/** On a list this short the sieve is always quicker than cutting. */
const SHORT_LIST = 32;

/** The longest list that a promising cell of the frontier should have. Cells multiply faster in more dimensions. */
export function frontierList({ size, points: { dimension } }: Arena): number {
  const planar = Math.max(Math.min(size / 2, 200), size / 500);
  return Math.max(
    SHORT_LIST,
    dimension === 2 ? planar : size * (dimension === 3 ? 0.5 : dimension === 4 ? 0.75 : 0.9),
  );
}

/**
 * The order of the work, which never affects a result. Cheap steps come first, so that the costly one is done once:
 *
 * 1. Cut the promising cells. Each new ray gives a ladder, and the ladders bring the candidates near the answer.
 * 2. Scout those cells until no badly violated direction turns up.
 * 3. Prove every cell. A drop in the level undoes all proofs, so the cells that are likeliest to cause one go first.
 */
export class Schedule<Solution extends { readonly level: number }> {
  private stage: "cut" | "scout" | "prove" = "cut";
  private scoutings = 0;
  private cells = 0;
  private listed = 0;
  /** The solution for which each cell needs no more scouting. */
  private readonly scouted = new Map<Part, Solution>();
  private readonly violated = new Set<Part>();
  private readonly tries = new Map<Part, number>();

  /** `reach` tells how high the candidates are in a direction. If they `move`, a cell that was clear may not stay so. */
  constructor(
    private readonly arena: Arena,
    private readonly reach: (solution: Solution, direction: number[]) => number,
    private readonly move: boolean,
  ) {}

  outlook(part: Part, solution: Solution): Outlook {
    const { size, points } = this.arena;
    if ("found" in part) return FAR;
    // The last pencils are the smallest, and find most of what the others would.
    if ("first" in part)
      return 16 * binomial(size - part.first, points.dimension) < binomial(size, points.dimension)
        ? NEAR
        : FAR;
    const canCut = this.cells < MOST_CELLS && isDivisible(part);
    const hasRoom = canCut && this.listed < MOST_LISTED + 8 * size;
    // A large cell that keeps failing needs rays of its own.
    if (canCut && part.cell.list.length > 4 * SHORT_LIST && this.triesOf(part) >= (this.move ? 1 : 4))
      return "cut";
    // Only a level that drops can undo a proof.
    if (this.stage === "prove" && !this.move) return FAR;
    if (this.violated.has(part) && this.stage === "prove") return VIOLATED;
    const clearFor = this.scouted.get(part);
    if (clearFor && !this.move) return FAR;
    if (!this.isPromising(part, solution)) return FAR;
    if (hasRoom && part.cell.list.length > frontierList(this.arena)) return "cut";
    if (this.stage === "prove") return NEAR;

    if (this.move) return clearFor === solution || this.scoutings >= 30 ? NEAR : SCOUT;
    // Each scouting adds vertices that the true facets must then cut away.
    return this.scoutings >= 3 ? FAR : SCOUT;
  }

  /** Whether the weight above the candidates comes near the level on some ray. Between the rays it strays by noise, and bends with the square of the cell's width. */
  private isPromising(part: CellPart, solution: Solution): boolean {
    const safe = solution.level + noiseOf(part) / 2 + part.crossing ** 2 / (50 * this.arena.total);
    return part.ladders.some((ladder) => weightOver(ladder, this.reach(solution, ladder.direction)) < safe);
  }

  noteCut(part: CellPart, pieces: readonly CellPart[]): void {
    this.cells += pieces.length;
    this.listed += pieces.reduce((sum, { cell }) => sum + cell.list.length, -part.cell.list.length);
  }

  /** Moves on to the stage in which some parts, all with the same outlook, are decided. Tells whether they are the bulk of the work. */
  begin(parts: readonly Part[], solution: Solution): boolean {
    const turn = this.outlook(parts[0], solution);
    this.stage = turn === SCOUT ? "scout" : "prove";
    if (turn === SCOUT) this.scoutings++;
    return turn === FAR;
  }

  skipToProof(): void {
    this.stage = "prove";
  }

  careFor(part: Part): Care {
    if (this.stage === "scout") return this.scoutings === 1 ? "glance" : "scout";
    return this.triesOf(part) < MOST_TRIES ? "prove" : "insist";
  }

  /** An answer that is incomplete, and yet has nothing against the candidates, `isIdle`. */
  noteAnswer(
    part: Part,
    solution: Solution,
    { ladders, witnesses, complete }: Answer,
    isIdle: boolean,
  ): void {
    if (this.stage === "prove" && ladders.length + witnesses.length > 0) this.violated.add(part);
    else this.violated.delete(part);
    if (this.stage === "prove" && !complete)
      this.tries.set(part, this.triesOf(part) + (isIdle ? MOST_TRIES : 1));
    if (this.stage === "scout" && this.scoutings > 1 && (this.move || ladders.length === 0))
      this.scouted.set(part, solution);
  }

  private triesOf(part: Part): number {
    return this.tries.get(part) ?? 0;
  }
}
