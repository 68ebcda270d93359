import { svgElement } from "../../core/svg.js";
import type { ConformalMesh, MeshRequest } from "../conformal/conformal-mesh.js";
import { ACCENT, circle, drawPanels, INK, polygon, polyline, type Panel } from "./panels.js";

const SIDE = 720;

/** A conformal mesh, with a dot of the wanted size at each marked point. */
export function drawConformalMesh(
  { vertices, faces, rings, spokes }: ConformalMesh,
  { sizes }: MeshRequest,
): string {
  const ringLines = Array.from({ length: rings }, (_, ring) =>
    vertices.slice(1 + ring * spokes, 1 + (ring + 1) * spokes),
  );
  const spokeLines = Array.from({ length: spokes }, (_, spoke) => [
    vertices[0],
    ...ringLines.map((ring) => ring[spoke]),
  ]);
  const boundary = ringLines.at(-1)!;
  const panel: Panel = {
    title: `${faces.length} elements, in ${rings} rings and ${spokes} spokes`,
    extent: boundary,
    draw: (view) => [
      polygon(view, boundary, { fill: "#f3f7fa", stroke: INK, "stroke-width": 1.5 }),
      svgElement("g", { fill: "none", stroke: "#30638e", "stroke-width": Math.min(0.7, 15 / rings) }, [
        ...ringLines.map((ring) => polygon(view, ring)),
        ...spokeLines.map((spoke) => polyline(view, spoke)),
      ]),
      ...sizes.map(({ point, size }) =>
        circle(view, [...point], size / 2, { fill: ACCENT, "fill-opacity": 0.7, stroke: ACCENT }),
      ),
    ],
  };
  return drawPanels([panel], SIDE, "Each red dot is as wide as the element that was asked for there.");
}
