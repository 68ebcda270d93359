import {
  fitView,
  svgDocument,
  svgElement,
  svgPoints,
  svgText,
  type Attributes,
  type PageMap,
} from "../../core/svg.js";

const MARGIN = 20;
const TITLE_HEIGHT = 30;

export const INK = "#1f2933";
export const ACCENT = "#d1495b";

/** One square of a picture: its title, points that must fit in it, and its markup for the view that fits them. */
export interface Panel {
  title: string;
  extent: number[][];
  draw(view: PageMap): string[];
}

/** The extent of the unit disk. */
export const UNIT_SQUARE = [
  [-1, -1],
  [1, 1],
];

/** An SVG file of panels in a row, each `side` pixels wide, over a caption. */
export function drawPanels(panels: Panel[], side: number, caption: string): string {
  const top = MARGIN + TITLE_HEIGHT;
  const children = panels.flatMap(({ title, extent, draw }, i) => {
    const x = MARGIN + i * (side + MARGIN);
    return [
      svgText(title, { x: x + side / 2, y: MARGIN + 10, "text-anchor": "middle", "font-weight": "bold" }),
      svgElement(
        "g",
        { "stroke-linejoin": "round" },
        draw(fitView(extent, { x, y: top, width: side, height: side })),
      ),
    ];
  });
  const height = top + side + MARGIN + TITLE_HEIGHT;
  children.push(svgText(caption, { x: MARGIN, y: height - MARGIN }));
  return svgDocument(MARGIN + panels.length * (side + MARGIN), height, children);
}

/** A polygon through points of the plane. */
export function polygon(view: PageMap, points: number[][], style: Attributes = {}): string {
  return svgElement("polygon", { points: svgPoints(points.map(view.toPage)), ...style });
}

/** An open line through points of the plane. */
export function polyline(view: PageMap, points: number[][]): string {
  return svgElement("polyline", { points: svgPoints(points.map(view.toPage)), fill: "none" });
}

/** A circle of the plane. */
export function circle(view: PageMap, center: number[], radius: number, style: Attributes = {}): string {
  const [cx, cy] = view.toPage(center);
  return svgElement("circle", { cx, cy, r: radius * view.scale, ...style });
}
