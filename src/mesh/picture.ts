import { rangeOf } from "../core/numeric/order-statistics.js";
import { fitView, svgDocument, svgElement, svgPoints, svgText, type Rectangle } from "../core/svg.js";
import { multiply } from "../core/numeric/linear-algebra.js";
import type { Mesh } from "./mesh.js";
import { findPlane } from "./plane.js";
import type { Quality } from "./quality.js";

/** A mesh at one stage, under a heading. */
export interface Stage {
  title: string;
  mesh: Mesh;
  quality: Quality;
}

/** From the worst elements to the best. */
// prettier-ignore
const SHADES = ["#e8802e", "#ef9c4c", "#f5b76e", "#f9d095", "#fae6c0", "#eef0e4", "#d3e6ee", "#b3d4e8", "#92c0df", "#73aad4"];
const INVERTED = "#c4122f";
const PANEL = 480;
const MARGIN = 24;
const HISTOGRAM = 110;

/**
 * Draws the stages side by side, each with a histogram of its quality that is also the key to its colours.
 * A mesh that does not lie in one plane gets the histogram alone. `label` writes a value of the measure.
 */
export function drawStages(stages: readonly Stage[], label: (value: number) => string): string {
  const { worst, best } = extremesOf(stages);
  const bins = stages.map(({ quality }) => binElements(quality, worst, best));
  const tallest = Math.max(...bins.flat().map((elements) => elements.length));
  const plans = plansOf(stages);
  const drawing = plans ? PANEL * Math.min(1, heightOverWidth(plans.flat())) : 0;

  const panels = stages.flatMap(({ title, mesh }, s) => {
    const x = MARGIN + s * (PANEL + MARGIN);
    const chart = { x, y: 2 * MARGIN + drawing + MARGIN, width: PANEL, height: HISTOGRAM };
    const baseline = chart.y + HISTOGRAM + 16;
    const marks = [
      svgText(title, { x, y: MARGIN + 6, "font-size": 15 }),
      ...drawHistogram(bins[s].slice(0, -1), tallest, chart),
      svgText(label(worst), { x, y: baseline }),
      svgText("elements, from worst to best", { x: x + PANEL / 2, y: baseline, "text-anchor": "middle" }),
      svgText(label(best), { x: x + PANEL, y: baseline, "text-anchor": "end" }),
    ];
    if (!plans) return marks;
    const view = fitView(plans.flat(), { x, y: 2 * MARGIN, width: PANEL, height: drawing });
    return [...marks, ...drawFaces(mesh.faces!, plans[s].map(view.toPage), bins[s])];
  });
  return svgDocument(MARGIN + stages.length * (PANEL + MARGIN), drawing + HISTOGRAM + 4.5 * MARGIN, panels);
}

/** The extremes of the measure over all sound elements. Where smaller is better, `worst` is the larger. */
function extremesOf(stages: readonly Stage[]): { worst: number; best: number } {
  const values = stages.flatMap(({ quality }) => {
    const inverted = new Set(quality.inverted);
    return quality.values.filter((value, element) => Number.isFinite(value) && !inverted.has(element));
  });
  const [least, most] = rangeOf(values);
  const { quality } = stages[0];
  return quality.worst <= quality.mean && quality.worst < Infinity
    ? { worst: least, best: most }
    : { worst: most, best: least };
}

/** The elements of each shade, and last the inverted ones. */
function binElements({ values, inverted }: Quality, worst: number, best: number): number[][] {
  const bins = SHADES.map((): number[] => []);
  const isInverted = new Set(inverted);
  values.forEach((value, element) => {
    const rank = best === worst ? 1 : (value - worst) / (best - worst);
    const shade = Math.max(0, Math.min(SHADES.length - 1, Math.floor(rank * SHADES.length) || 0));
    if (!isInverted.has(element)) bins[shade].push(element);
  });
  return [...bins, inverted];
}

/** Each stage's vertices in the plane of the first, if it has one. */
function plansOf(stages: readonly Stage[]): number[][][] | null {
  const { vertices, faces = [], tetrahedra = [] } = stages[0].mesh;
  const plane = tetrahedra.length > 0 ? null : findPlane(vertices, faces);
  if (!plane || "stray" in plane) return null;
  return stages.map(({ mesh }) => mesh.vertices.map((point) => multiply(plane.axes, point)));
}

function heightOverWidth(points: number[][]): number {
  const pixelsPerUnit = (width: number, height: number): number =>
    fitView(points, { x: 0, y: 0, width, height }).scale;
  return pixelsPerUnit(1, Infinity) / pixelsPerUnit(Infinity, 1);
}

/** One path for each bin keeps the picture of a large mesh small. */
function drawFaces(faces: number[][], pixels: number[][], bins: number[][]): string[] {
  const pen = {
    stroke: "#333",
    "stroke-width": Math.min(0.6, 20 / Math.sqrt(faces.length)),
    "stroke-linejoin": "round",
  };
  return bins.flatMap((elements, bin) => {
    const d = elements
      .map((element) => `M${svgPoints(faces[element].map((vertex) => pixels[vertex]))}Z`)
      .join("");
    return d === "" ? [] : [svgElement("path", { d, fill: SHADES[bin] ?? INVERTED, ...pen })];
  });
}

function drawHistogram(bins: number[][], tallest: number, box: Rectangle): string[] {
  const width = box.width / bins.length;
  return bins.flatMap(({ length }, bin) => {
    const height = ((box.height - 16) * length) / tallest;
    const [x, y] = [box.x + bin * width, box.y + box.height - height];
    return [
      svgElement("rect", { x, y, width, height, fill: SHADES[bin], stroke: "#333", "stroke-width": 0.5 }),
      svgText(String(length), {
        x: x + width / 2,
        y: y - 4,
        "text-anchor": "middle",
        "font-size": 11,
        fill: "#555",
      }),
    ];
  });
}
