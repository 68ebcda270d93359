import { checkObject } from "../core/check.js";
import { convertPoint, hyperbolicBall, type Model } from "../hyperbolic/index.js";
import { centerHalfspace, checkModel } from "../hyperbolic/models.js";
import { movePoint } from "./transform.js";

/** A hyperbolic drawing, seen so that all of it is as near the middle as can be. */
export interface CenteredDrawing {
  /** The point of the drawing as given that is now at the middle. */
  viewpoint: number[];
  /** The hyperbolic distance from there to the furthest vertex. */
  radius: number;
  points: number[][];
}

/**
 * The best viewpoint for a hyperbolic drawing: the centre of the smallest ball around its vertices.
 * Points go in and come out in `model`, by default the Poincare model.
 *
 * @example
 * centerDrawing([[0, 0], [0.8, 0]]).points; // [[-0.5, 0], [0.5, 0]]
 */
export function centerDrawing(
  points: readonly (readonly number[])[],
  options: { model?: Model } = {},
): CenteredDrawing {
  const model = checkModel(checkObject(options, "options").model);
  const { center, radius } = hyperbolicBall(points, { model });
  if (model === "halfspace")
    return { viewpoint: center, radius, points: points.map((point) => centerHalfspace([...point], center)) };
  const viewpoint = convertPoint(center, model, "poincare");
  const move = (point: readonly number[]): number[] =>
    convertPoint(movePoint(convertPoint(point, model, "poincare"), viewpoint), "poincare", model);
  return { viewpoint: center, radius, points: points.map(move) };
}
