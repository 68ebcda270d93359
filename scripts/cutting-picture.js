// Remakes docs/images/cutting.svg. Run it from the repository's root, after `npm run build`.
import { writeFile } from "node:fs/promises";
import { epsilonCutting } from "halfspace/cutting";
import { distance, mean } from "../dist/core/numeric/linear-algebra.js";
import { signedArea } from "../dist/core/polygon.js";
import { seededRandom } from "../dist/core/random.js";
import { fitView, svgDocument, svgElement, svgPoints, svgText } from "../dist/core/svg.js";

const LINES = 30;
const EPSILON = 1 / 3;
const CELL = [
  [0, 0],
  [10, 0],
  [5, 8],
];
const [INK, FAINT, ACCENT, FILL] = ["#1f2933", "#9db4c8", "#c8500a", "#ffd9a8"];
const [WIDTH, HEIGHT, PANEL] = [880, 400, 440];

/** A line through random points on two sides of the cell. */
function chord(side, random) {
  const ends = [side, side + 1].map((i) => {
    const [from, to, share] = [CELL[i % 3], CELL[(i + 1) % 3], 0.05 + 0.9 * random()];
    return from.map((start, axis) => start + share * (to[axis] - start));
  });
  const [[x0, y0], [x1, y1]] = ends;
  return { ends, a: [y1 - y0, x0 - x1], b: x0 * y1 - x1 * y0 };
}

/** Large for a simplex that is easy to see: big, and not a sliver. */
function plumpness({ vertices }) {
  const longest = Math.max(...vertices.map((vertex, i) => distance(vertex, vertices[(i + 1) % 3])));
  return Math.abs(signedArea(vertices)) / longest / (1 + distance(mean(vertices), mean(CELL)));
}

function panel(index, title, caption, draw) {
  const view = fitView(CELL, { x: index * PANEL + 15, y: 36, width: PANEL - 30, height: HEIGHT - 72 });
  const shapes = (list, style) =>
    svgElement(
      "g",
      { fill: "none", "stroke-linejoin": "round", ...style },
      list.map((corners) => {
        const points = corners.map((corner) => view.toPage(corner).map((pixels) => +pixels.toFixed(1)));
        return svgElement("polygon", { points: svgPoints(points) });
      }),
    );
  const centered = { x: (index + 0.5) * PANEL, "text-anchor": "middle", fill: INK };
  return [
    svgText(title, { ...centered, y: 22, "font-size": 15, "font-weight": "bold" }),
    ...draw(shapes),
    shapes([CELL], { stroke: INK, "stroke-width": 1.5 }),
    svgText(caption, { ...centered, y: HEIGHT - 12 }),
  ];
}

const random = seededRandom(1);
const lines = Array.from({ length: LINES }, (_, i) => chord(i, random));
const cutting = epsilonCutting(lines, { cell: CELL, epsilon: EPSILON });
const chosen = cutting.reduce((best, simplex) => (plumpness(simplex) > plumpness(best) ? simplex : best));
const chords = lines.map(({ ends }) => ends);

const whole = panel(
  0,
  `A cutting of ${LINES} lines`,
  `${cutting.length} triangles, each crossed by at most ${Math.floor(EPSILON * LINES)} lines`,
  (shapes) => [
    shapes([chosen.vertices], { fill: FILL }),
    shapes(chords, { stroke: FAINT, "stroke-width": 0.8 }),
    shapes(
      cutting.map(({ vertices }) => vertices),
      { stroke: INK, "stroke-width": 1.1 },
    ),
  ],
);
const part = panel(
  1,
  "One triangle and its conflict list",
  `${chosen.crossing.length} lines cross it; the other ${LINES - chosen.crossing.length} are only counted`,
  (shapes) => [
    shapes(chords, { stroke: FAINT, "stroke-width": 0.8 }),
    shapes([chosen.vertices], { fill: FILL, stroke: INK, "stroke-width": 1.5 }),
    shapes(
      chosen.crossing.map((line) => chords[line]),
      { stroke: ACCENT, "stroke-width": 1.6 },
    ),
  ],
);
await writeFile("docs/images/cutting.svg", svgDocument(WIDTH, HEIGHT, [...whole, ...part]));
