import { scale } from "../../core/numeric/linear-algebra.js";
import { twiceArea } from "../../core/polygon.js";
import { svgElement } from "../../core/svg.js";
import type { Mesh } from "../../mesh/mesh.js";
import { DISK, measureDistortion } from "../flat/distortion.js";
import type { FlatMap } from "../flat/flat-map.js";
import type { SphereMap } from "../flat/sphere-map.js";
import { moveCircle } from "../transform.js";
import { circle, drawPanels, INK, polygon, UNIT_SQUARE, type Panel } from "./panels.js";

/** The area ratio that gets the fullest colour. */
const DARKEST = 16;
const CAPTION = `Red triangles are too small and blue ones too large. The darkest are out by ${DARKEST} times or more.`;
const SIDE = 520;

/** The plain flat map of a surface beside the transformed one, coloured by area ratio. */
export function drawFlatMap({ vertices, radii, faces, viewpoint }: FlatMap, surface: Mesh): string {
  const back = scale(viewpoint, -1);
  const plain = vertices.map((center, v) => moveCircle({ center, radius: radii[v] }, back).center);
  const panel = (name: string, points: number[][]): Panel => {
    const { distortion, areaRatios } = measureDistortion(faces, surface.vertices, points, DISK);
    const title = `${name}: worst triangle ${Number(distortion.shrink.toPrecision(3))} times too small`;
    return trianglesPanel(title, points, faces, areaRatios);
  };
  return drawPanels([panel("Plain", plain), panel("Transformed", vertices)], SIDE, CAPTION);
}

/** The two sides of a surface's map onto the sphere, coloured by area ratio. */
export function drawSphereMap({ vertices, faces, areaRatios }: SphereMap): string {
  const side = (title: string, sign: number): Panel =>
    trianglesPanel(
      title,
      vertices.map(([x, y]) => [sign * x, y]),
      faces,
      areaRatios,
    );
  return drawPanels([side("From positive z", 1), side("From negative z", -1)], SIDE, CAPTION);
}

/** The triangles that face the viewer, in the unit circle. */
function trianglesPanel(title: string, points: number[][], faces: number[][], areaRatios: number[]): Panel {
  return {
    title,
    extent: UNIT_SQUARE,
    draw: (view) => [
      circle(view, [0, 0], 1, { fill: "none", stroke: "#9aa5b1" }),
      svgElement(
        "g",
        { stroke: INK, "stroke-width": Math.min(0.6, 10 / Math.sqrt(faces.length)) },
        faces.flatMap((face, f) => {
          const [a, b, c] = face.map((v) => points[v]);
          return twiceArea(a, b, c) < 0 ? [] : polygon(view, [a, b, c], { fill: colorOf(areaRatios[f]) });
        }),
      ),
    ],
  };
}

function colorOf(areaRatio: number): string {
  const strength = Math.min(1, Math.abs(Math.log(areaRatio)) / Math.log(DARKEST));
  return `hsl(${areaRatio > 1 ? 5 : 210},70%,${Math.round(100 - 50 * strength)}%)`;
}
