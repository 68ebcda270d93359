// What a picture of curves shows: a few envelopes, and as many single curves as there is room for.
import { bisect, rangeOf } from "../core/numeric/order-statistics.js";
import type { CurveBoxplot, Envelope } from "../curves/boxplot.js";
import { statusesOf, type Summary } from "../curves/summary.js";
import { type Datum, showLabel } from "./scene.js";

/** Among lines, more names than this in one group would be hard to follow. */
const MOST_NAMES = 10;

/** A single curve that could be drawn. Its `name` is what the legend calls it. */
export interface Line {
  curve: number;
  name: string;
}

/** The lines of one group, in the order in which they deserve to be drawn. The median is the first. */
export function linesOf(summary: Summary): Line[] {
  const { kind, result } = summary;
  const lines = (name: string, curves: number[]): Line[] => curves.map((curve) => ({ curve, name }));
  const median = lines("median", [result.median]);
  const statuses = statusesOf(summary);
  if (kind === "tracks") {
    const others = [...statuses.keys()].filter((c) => statuses[c] !== null && c !== result.median);
    others.sort((a, b) => result.depths[a] - result.depths[b]);
    // Any number of the first ones are spread over all the depths, starting with the least.
    const turn = (place: number): number => (place * 0.618034) % 1;
    const spread = [...others.keys()].sort((a, b) => turn(a) - turn(b)).map((place) => others[place]);
    return median.concat(
      spread.map((curve) => ({ curve, name: statuses[curve] === "central" ? "central half" : "outer half" })),
    );
  }
  const { distances } = result.shape;
  const odd = result.shape.outliers.filter((c) => statuses[c] !== "outlier" && c !== result.median);
  const kinds = [
    lines("outlier of level", furthestFirst(summary, result)),
    lines(
      "outlier of shape",
      odd.sort((a, b) => distances[b] - distances[a]),
    ),
  ];
  const turns = Math.max(kinds[0].length, kinds[1].length);
  return median.concat(
    Array.from({ length: turns }, (_, i) => kinds.flatMap((some) => some[i] ?? [])).flat(),
  );
}

function furthestFirst(summary: Summary, { outliers, fence }: CurveBoxplot): number[] {
  const excess = (curve: number): number =>
    rangeOf(valuesOf(summary, curve).map((y, t) => Math.max(y - fence.upper[t], fence.lower[t] - y)))[1];
  const excesses = outliers.map(excess);
  return [...outliers.keys()].sort((a, b) => excesses[b] - excesses[a]).map((place) => outliers[place]);
}

/** The envelopes of a boxplot, widest first, with the grid at `xs`. */
export function bandsOf({ whiskers, central, envelopes }: CurveBoxplot, xs: readonly number[]): Datum[] {
  const band = (name: string, { lower, upper }: Envelope): Datum[] =>
    xs.map((x, t) => ({ part: "band", note: name, x, y: lower[t], y2: upper[t] }));
  const shares = envelopes
    .filter(({ coverage }) => coverage !== 0.5)
    .map((envelope) => ({
      ...envelope,
      name: `deepest ${Number((100 * envelope.coverage).toPrecision(12))}%`,
    }));
  const inner = [...shares, { ...central, coverage: 0.5, name: "central half" }];
  inner.sort((a, b) => b.coverage - a.coverage);
  return [{ ...whiskers, name: "whiskers" }, ...inner].flatMap((each) => band(each.name, each));
}

/** The points of a line. A track has its own x, and another curve is drawn over `xs`. */
export function pointsOf(summary: Summary, { curve, name }: Line, xs: readonly number[]): Datum[] {
  const { rows, names } = summary.curves;
  const row = rows?.[curve] ?? curve;
  const note = names?.[curve].map(showLabel).join(", ") ?? `row ${row}`;
  const values = valuesOf(summary, curve);
  const [across, up] = summary.kind === "tracks" ? [values, values.slice(xs.length)] : [xs, values];
  return xs.map((_, t) => ({ part: "line", name, row, note, corner: t, x: across[t], y: up[t] }));
}

function valuesOf({ curves: { table } }: Summary, curve: number): number[] {
  const place = table.rows ? bisect(table.rows, curve, true) : curve;
  if (!table.rows || table.rows[place] === curve) return table.columns.map((column) => column[place]);
  const { columns, rows } = table.weightless!;
  return columns.map((column) => column[bisect(rows, curve, true)]);
}

/**
 * The point that bears an outlier's name: where it is furthest from the median. `distance` puts the names in the
 * order of their lines.
 */
export function anchorsOf([median, ...lines]: readonly Datum[][], spacing: (y: number) => number): Datum[] {
  return lines.map((line, place) => {
    const offsets = line.map(({ y }, t) => Math.abs(spacing(y) - spacing(median[t].y)));
    const anchor = line[offsets.indexOf(rangeOf(offsets)[1])];
    return {
      ...anchor,
      corner: undefined,
      part: "outlier",
      ...(place < MOST_NAMES && { label: anchor.note }),
      distance: -place,
    };
  });
}
