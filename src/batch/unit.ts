import type { Request } from "../parallel/bundle.js";

/** One part of the work on a group. Most groups have only one. */
export interface Unit {
  readonly group: number;
  readonly part: number;
  readonly request: Request;
}
