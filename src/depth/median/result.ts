// What the search for a median gives.
import type { Polytope } from "../../core/exact/polytope.js";
import type { Bound } from "../program/constraint.js";
import type { Frame } from "../sample/frame.js";

/** The greatest depth, its region in the frame's coordinates, and the proof that no point is deeper. */
export interface Deepest {
  readonly frame: Frame;
  readonly level: number;
  /** None if all the points are equal. */
  readonly polytope: Polytope | undefined;
  readonly certificate: readonly Bound[];
}
