import {
  fitView,
  svgDocument,
  svgElement,
  svgPoints,
  svgText,
  type Attributes,
  type Rectangle,
} from "../core/svg.js";
import { CORNERS, cornersOf, SIGNALS, type Gamut } from "./gamut.js";

const PANEL = 360;
const MARGIN = 30;
const PENS = {
  projectors: { stroke: "#9aa5b1", "stroke-width": 0.7 },
  ideal: { stroke: "#111", "stroke-width": 1, "stroke-dasharray": "5 3" },
  common: { stroke: "#0b62c4", "stroke-width": 1.8 },
};

/** The twelve edges of the colour cube, as pairs of corners. */
const CUBE_EDGES = SIGNALS.flatMap((from, i) =>
  SIGNALS.flatMap((to, j) =>
    i < j && from.filter((value, k) => value !== to[k]).length === 1 ? [[i, j]] : [],
  ),
);
/** The rim of the cube seen from white: red, yellow, green, cyan, blue and magenta. */
const RIM_EDGES = CUBE_EDGES.filter(([i, j]) => i !== 0 && j !== 7);

/** Two views of XYZ. Chromaticity hides brightness, which is often what limits the common gamut. */
const VIEWS = [
  { title: "Chromaticity (x across, y up)", edges: RIM_EDGES, project: chromaticity },
  {
    title: "Brightness (X − Z across, Y up)",
    edges: CUBE_EDGES,
    project: ([X, Y, Z]: number[]) => [X - Z, Y],
  },
];

/** Draws the projectors' gamuts, the ideal corners and the common gamut. */
export function drawGamuts(projectors: readonly Gamut[], ideal: number[][], common: Gamut): string {
  const layers = [
    ...projectors.map((gamut) => ({ corners: cornersOf(gamut), pen: PENS.projectors })),
    { corners: ideal, pen: PENS.ideal },
    { corners: cornersOf(common), pen: PENS.common },
  ];
  const panels = VIEWS.flatMap((view, v) => {
    const frame = { x: MARGIN + v * (PANEL + 2 * MARGIN), y: 2 * MARGIN, width: PANEL, height: PANEL };
    return drawView(layers, view, frame);
  });
  const key = Object.entries(PENS).flatMap(([name, pen], i) => {
    const [x, y] = [MARGIN + 130 * i, PANEL + 3 * MARGIN];
    return [
      svgElement("line", { x1: x, x2: x + 28, y1: y, y2: y, ...pen }),
      svgText(name, { x: x + 34, y: y + 4 }),
    ];
  });
  return svgDocument(VIEWS.length * (PANEL + 2 * MARGIN), PANEL + 4 * MARGIN, [...panels, ...key]);
}

function drawView(
  layers: { corners: number[][]; pen: Attributes }[],
  { title, edges, project }: (typeof VIEWS)[number],
  frame: Rectangle,
): string[] {
  const shown = [...new Set([...edges.flat(), 7])];
  const view = fitView(
    layers.flatMap(({ corners }) => shown.map((c) => project(corners[c]))),
    frame,
  );
  const pixelsOf = (corners: number[][]): number[][] => corners.map((corner) => view.toPage(project(corner)));
  const outlines = layers.map(({ corners, pen }) => {
    const pixels = pixelsOf(corners);
    const d = edges.map((edge) => `M${svgPoints(edge.map((c) => pixels[c]))}`).join("");
    return svgElement("path", { d, fill: "none", ...pen });
  });
  const pixels = pixelsOf(layers[layers.length - 1].corners);
  const dots = shown.flatMap((c) => {
    const [cx, cy] = pixels[c];
    const fill = `rgb(${SIGNALS[c].map((signal) => 255 * signal)})`;
    return [
      svgElement("circle", { cx, cy, r: 4.5, fill, stroke: "#111" }),
      svgText(CORNERS[c], { x: cx + 8, y: cy - 6 }),
    ];
  });
  return [svgText(title, { x: frame.x, y: MARGIN, "font-size": 15 }), ...outlines, ...dots];
}

/** No light at all is drawn as neutral. */
function chromaticity([X, Y, Z]: number[]): number[] {
  const total = X + Y + Z;
  return total > 0 ? [X / total, Y / total] : [1 / 3, 1 / 3];
}
