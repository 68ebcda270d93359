import { scale } from "../../core/numeric/linear-algebra.js";
import { svgElement } from "../../core/svg.js";
import type { Mesh } from "../../mesh/mesh.js";
import { measureDistortion } from "../flat/distortion.js";
import type { FlatMap } from "../flat/flat-map.js";
import { moveCircle } from "../transform.js";
import { circle, drawPanels, INK, polygon, UNIT_SQUARE, type Panel } from "./panels.js";

/** The area ratio that gets the fullest colour. */
const DARKEST = 16;

/** The plain flat map of a surface beside the transformed one, coloured by area ratio. */
export function drawFlatMap({ vertices, radii, faces, viewpoint }: FlatMap, surface: Mesh): string {
  const back = scale(viewpoint, -1);
  const plain = vertices.map((center, v) => moveCircle({ center, radius: radii[v] }, back).center);
  const panel = (name: string, points: number[][]): Panel => {
    const { distortion, areaRatios } = measureDistortion(faces, surface.vertices, points);
    return {
      title: `${name}: worst triangle ${Number(distortion.shrink.toPrecision(3))} times too small`,
      extent: UNIT_SQUARE,
      draw: (view) => [
        circle(view, [0, 0], 1, { fill: "none", stroke: "#9aa5b1" }),
        svgElement(
          "g",
          { stroke: INK, "stroke-width": Math.min(0.6, 10 / Math.sqrt(faces.length)) },
          faces.map((face, f) =>
            polygon(
              view,
              face.map((v) => points[v]),
              { fill: colorOf(areaRatios[f]) },
            ),
          ),
        ),
      ],
    };
  };
  const caption = `Red triangles are too small and blue ones too large. The darkest are out by ${DARKEST} times or more.`;
  return drawPanels([panel("Plain", plain), panel("Transformed", vertices)], 520, caption);
}

function colorOf(areaRatio: number): string {
  const strength = Math.min(1, Math.abs(Math.log(areaRatio)) / Math.log(DARKEST));
  return `hsl(${areaRatio > 1 ? 5 : 210},70%,${Math.round(100 - 50 * strength)}%)`;
}
