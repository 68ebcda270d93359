import type { Request } from "../parallel/bundle.js";

/** One part of the work on a group. Most groups have only one. */
export interface Unit {
  readonly group: number;
  readonly part: number;
  readonly request: Request;
}

/** Somewhere that keeps the results of units from one run to the next. */
export interface Store {
  /** Hands over the unit's result if it is kept, and says whether it is. */
  recall(unit: Unit, use: (unit: Unit, result: unknown) => void): boolean;
  record(results: readonly { unit: Unit; result: unknown }[]): void;
  close(): void;
}
