import { binomial } from "../../arrangement/costs.js";
import { weightOver } from "./ladder.js";
import type { Outlook } from "../../implicit/program.js";
import type { Answer, Care } from "./decide.js";
import { type Arena, bulkOf, type CellPart, isDivisible, noiseOf, type Part } from "./parts.js";

/** The turns in which parts are decided. A fraction may be added to each. */
export const [SCOUT, VIOLATED, NEAR, FAR] = [0, 1, 2, 3];

/** Directions alone need not converge, so after this many incomplete proofs a cell is searched in full. */
const MOST_TRIES = 24;

const PENCIL_WAVES = 4;

/** Cutting stops at this many cells, or when their lists add up to this many points and eight times the sample. */
const MOST_CELLS = 20_000;
const MOST_LISTED = 4e6;

/** On a list this short the sieve is always quicker than cutting. */
export const SHORT_LIST = 32;

/**
 * The order of the work, which never affects a result. Cheap steps come first, so that the costly one is done once:
 *
 * 1. Cut the promising cells. Each new ray gives a ladder, and the ladders bring the candidates near the answer.
 * 2. Scout those cells until no badly violated direction turns up.
 * 3. Prove every cell.
 */
export abstract class Schedule<Solution extends { readonly level: number }> {
  protected stage: "cut" | "scout" | "prove" = "cut";
  protected cells = 0;
  private listed = 0;
  private readonly tries = new Map<Part, number>();

  /** Promising cells are cut down to the `frontierList`; any large one is cut when it has failed `patience` proofs. */
  constructor(
    private readonly arena: Arena,
    private readonly frontierList: number,
    private readonly patience: number,
  ) {}

  /** How high the candidates are in a direction. */
  protected abstract reach(solution: Solution, direction: number[]): number;

  protected abstract outlookOf(part: CellPart, solution: Solution): Outlook;

  /** Whether a cell is about to be scouted for the first time. */
  protected abstract isGlance(part: Part): boolean;

  /** The shares of the whole job between which a turn lies. */
  protected abstract spanOf(turn: number): [from: number, to: number];

  outlook(part: Part, solution: Solution): Outlook {
    const { size, points } = this.arena;
    if ("found" in part) return FAR;
    if ("first" in part) {
      // The last pencils are the smallest, and find most of what the others would. Each wave is a few times the one before.
      const share = binomial(size - part.first, points.dimension) / binomial(size, points.dimension);
      const wave = Math.min(PENCIL_WAVES, Math.floor(-Math.log(share) / Math.log(4)));
      return wave === 0 ? FAR : NEAR + 1 - wave / PENCIL_WAVES;
    }
    // A large cell that keeps failing needs rays of its own.
    const isFailing = part.cell.list.length > 4 * SHORT_LIST && this.triesOf(part) >= this.patience;
    return isFailing && this.canCut(part) ? "cut" : this.outlookOf(part, solution);
  }

  /** Whether the weight above the candidates comes near the level on some ray. Between the rays it strays by noise, and bends with the square of the cell's width. */
  protected isPromising(part: CellPart, solution: Solution): boolean {
    const safe = solution.level + noiseOf(part) / 2 + bulkOf(part) ** 2 / (50 * this.arena.total);
    return part.ladders.some((ladder) => weightOver(ladder, this.reach(solution, ladder.direction)) < safe);
  }

  /** Whether a list is longer than some share of the `frontierList`, and can be cut. */
  protected isTooLong(part: CellPart, share = 1): boolean {
    const hasRoom = this.listed < MOST_LISTED + 8 * this.arena.size;
    return part.cell.list.length > share * this.frontierList && hasRoom && this.canCut(part);
  }

  private canCut(part: CellPart): boolean {
    return this.cells < MOST_CELLS && isDivisible(part);
  }

  noteCut(part: CellPart, pieces: readonly CellPart[]): void {
    this.cells += pieces.length;
    this.listed += pieces.reduce((sum, { cell }) => sum + cell.list.length, -part.cell.list.length);
  }

  /** Moves on to the stage in which some parts, all with the same outlook, are decided. Returns their span of the job. */
  begin(parts: readonly Part[], solution: Solution): [from: number, to: number] {
    const turn = this.outlook(parts[0], solution) as number;
    this.stage = turn < VIOLATED ? "scout" : "prove";
    return this.spanOf(turn);
  }

  get isProving(): boolean {
    return this.stage === "prove";
  }

  careFor(part: Part): Care {
    if (this.stage === "scout") return this.isGlance(part) ? "glance" : "scout";
    return this.triesOf(part) < MOST_TRIES ? "prove" : "insist";
  }

  /** An answer that is incomplete, and yet has nothing against the candidates, `isIdle`. */
  noteAnswer(part: Part, _solution: Solution, { complete }: Answer, isIdle: boolean): void {
    if (this.stage === "prove" && !complete)
      this.tries.set(part, this.triesOf(part) + (isIdle ? MOST_TRIES : 1));
  }

  protected triesOf(part: Part): number {
    return this.tries.get(part) ?? 0;
  }
}
