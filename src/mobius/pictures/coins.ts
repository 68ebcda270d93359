import {
  add,
  addScaled,
  combine,
  cross,
  dot,
  multiply,
  normalize,
  scale,
  zeros,
} from "../../core/numeric/linear-algebra.js";
import { svgElement, svgText, type PageMap } from "../../core/svg.js";
import { counted } from "../../input/messages.js";
import type { CoinGraph } from "../graphs/coins.js";
import type { Cap } from "../transform.js";
import { circle, drawPanels, INK, polygon, polyline, UNIT_SQUARE, type Panel } from "./panels.js";

const COLORS = ["#a6cee3", "#b2df8a", "#fdbf6f", "#cab2d6", "#fb9a99", "#ffe98a"];
const ARC_STEPS = 64;
/** Space is seen from near the north pole, a little aslant, so that symmetric edges do not hide each other. */
const EYE = normalize([0.22, -0.3, 1]);
const RIGHT = normalize(cross([0, 1, 0], EYE));
const CAMERA = [RIGHT, cross(EYE, RIGHT), EYE];

/** The coins in the plane and on the sphere, and the polyhedron if there is one. */
export function drawCoins(coins: CoinGraph): string {
  const panels = [planePanel(coins), spherePanel(coins)];
  if (coins.polyhedron) panels.push(polyhedronPanel(coins, coins.polyhedron.vertices));
  const caption = `${coins.names.length} vertices, ${coins.edges.length} edges and ${counted(coins.faces.length, "face")}.`;
  return drawPanels(panels, 400, caption);
}

function planePanel({ plane, edges, names }: CoinGraph): Panel {
  return {
    title: "Coins in the plane",
    extent: plane.flatMap(({ center, radius }) =>
      UNIT_SQUARE.map((corner) => addScaled(center, radius, corner)),
    ),
    draw: (view) => [
      ...plane.map(({ center, radius }, v) =>
        circle(view, center, radius, coinStyle(v, radius * view.scale)),
      ),
      svgElement(
        "g",
        { stroke: INK, "stroke-opacity": 0.3, "stroke-width": 0.7 },
        edges.map((ends) =>
          polyline(
            view,
            ends.map((v) => plane[v].center),
          ),
        ),
      ),
      ...plane.flatMap(({ center, radius }, v) => label(view, center, radius, String(names[v]))),
    ],
  };
}

function spherePanel({ sphere, names }: CoinGraph): Panel {
  const caps = sphere.map(({ axis, radius }) => ({ axis: multiply(CAMERA, axis), radius }));
  return {
    title: "Coins on the sphere",
    extent: UNIT_SQUARE,
    draw: (view) => [
      circle(view, [0, 0], 1, { fill: "#eef1f4", stroke: INK }),
      ...caps.flatMap((cap, v) => {
        const outline = visibleOutline(cap);
        return outline.length > 0 ? polygon(view, outline, coinStyle(v, cap.radius * view.scale)) : [];
      }),
      ...caps.flatMap(({ axis, radius }, v) =>
        axis[2] > 0.2 ? label(view, axis, radius * axis[2], String(names[v])) : [],
      ),
    ],
  };
}

function polyhedronPanel({ faces, edges }: CoinGraph, vertices: number[][]): Panel {
  const seen = vertices.map((vertex) => multiply(CAMERA, vertex));
  const cornersOf = (ring: number[]): number[][] => ring.map((v) => seen[v]);
  return {
    title: "Polyhedron with edges on the sphere",
    extent: [...seen, ...UNIT_SQUARE],
    draw: (view) => [
      circle(view, [0, 0], 1, { fill: "#eef1f4", stroke: "#9aa5b1" }),
      svgElement(
        "g",
        { stroke: INK, "stroke-width": 0.7 },
        edges.map((ends) => polyline(view, cornersOf(ends))),
      ),
      ...faces.map(cornersOf).flatMap((corners) => {
        const normal = normalize(
          corners.reduce((sum, corner, i) => add(sum, cross(corners.at(i - 1)!, corner)), zeros(3)),
        );
        const lightness = Math.round(68 + 22 * dot(normal, normalize([-1, 1.5, 2])));
        const style = { fill: `hsl(205,55%,${lightness}%)`, "fill-opacity": 0.85, stroke: INK };
        return normal[2] > 0 ? polygon(view, corners, style) : [];
      }),
    ],
  };
}

function coinStyle(vertex: number, pixels: number): Record<string, string | number> {
  return { fill: COLORS[vertex % COLORS.length], stroke: INK, "stroke-width": Math.min(1, pixels / 8) };
}

/** A name in the middle of its coin, if it fits there legibly. */
function label(view: PageMap, center: number[], radius: number, name: string): string[] {
  const size = Math.min(14, (3 * radius * view.scale) / (name.length + 1.5));
  const [x, y] = view.toPage(center);
  return size < 7
    ? []
    : [svgText(name, { x, y: y + 0.35 * size, "font-size": size, "text-anchor": "middle" })];
}

/** The outline of the part of a cap, smaller than a hemisphere, that has positive z. */
function visibleOutline({ axis, radius }: Cap): number[][] {
  const [sine, cosine] = [Math.sin(radius), Math.cos(radius)];
  const tilt = Math.hypot(axis[0], axis[1]);
  if (axis[2] * cosine + tilt * sine <= 0) return [];
  const azimuth = Math.atan2(axis[1], axis[0]);
  const sideways = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  const frame = [scale(axis, cosine), scale(cross(axis, sideways), sine), scale(sideways, sine)];
  const sweep = (half: number): number[] =>
    Array.from({ length: ARC_STEPS + 1 }, (_, i) => half * ((2 * i) / ARC_STEPS - 1));

  // The circle from its highest point down to the horizon on each side, and then the horizon between those ends.
  const visible = Math.acos(Math.max(-1, (-axis[2] * cosine) / (tilt * sine)));
  const rim = sweep(visible).map((t) => combine(frame, [1, Math.cos(t), Math.sin(t)]));
  if (tilt <= cosine) return rim;
  return [
    ...rim,
    ...sweep(Math.acos(cosine / tilt)).map((t) => [Math.cos(azimuth - t), Math.sin(azimuth - t)]),
  ];
}
