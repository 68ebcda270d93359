// Vega joins the corners of a shape with straight lines. If a user gives a finished spec a log scale, the true
// edges are curves. So each edge that such a scale would visibly bend carries some of its inner points.
import { type Axis, pixelsOn } from "./axes.js";
import { type Datum, nextCorner } from "./scene.js";
import type { Fragment } from "./spec.js";

/** An edge may be drawn this many pixels from its true place. */
const MOST_BEND = 0.5;

type Step = NonNullable<Datum["edge"]>[number];

/** Puts the points of each corner's `edge` in the corner's place. */
export const FOLLOW_EDGES: Fragment[] = [
  { calculate: "datum.edge || [[datum.x, datum.y, datum.corner]]", as: "step" },
  { flatten: ["step"] },
  ...["x", "y", "corner"].map((field, i) => ({ calculate: `datum.step[${i}]`, as: field })),
];

/** The data of a panel, with an `edge` for the corners that need one. */
export function withEdges(data: Datum[], axes: readonly Axis[]): Datum[] {
  if (axes.length < 2 || axes.some(({ type }) => type === "log")) return data;
  const [xs, ys] = axes.map((axis) =>
    (axis.type === "linear" && axis.domain[0] > 0 ? [axis, { ...axis, type: "log" as const }] : [axis]).map(
      pixelsOn,
    ),
  );
  const views = xs.flatMap((x) => ys.map((y) => (step: Step) => [x(step[0]), y(step[1])])).slice(1);
  const follow = (from: Step, to: Step): Step[] => {
    const middle = from.map((value, i) => value / 2 + to[i] / 2) as Step;
    const isBent = views.some((view) => offLine(view(from), view(to), view(middle)) > MOST_BEND);
    return isBent && middle[2] > from[2] && middle[2] < to[2]
      ? [...follow(from, middle), ...follow(middle, to)]
      : [from];
  };
  return data.map((datum, i) => {
    const { x, y, corner = 0 } = datum;
    const next = nextCorner(data, i);
    if (!next) return datum;
    const edge = follow([x, y, corner], [next.x, next.y, corner + 1]);
    return edge.length > 1 ? { ...datum, edge } : datum;
  });
}

/** The distance of a point from the line through two others. */
function offLine([ax, ay]: number[], [bx, by]: number[], [x, y]: number[]): number {
  return Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
}
