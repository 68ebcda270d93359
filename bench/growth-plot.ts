import { toSVG } from "halfspace/plot";

/** The median's time at each size, and the exponent of the power of n that fits them best. */
export interface Curve {
  d: number;
  points: { n: number; seconds: number }[];
  exponent: number;
}

/** A log-log plot of the curves, each labelled at its end. */
export function growthPlot(curves: readonly Curve[]): Promise<string> {
  const values = curves.flatMap(({ d, points, exponent }) =>
    points.map((point, i) => ({
      ...point,
      d,
      isLast: i === points.length - 1,
      label: `${d}D, exponent ${exponent.toFixed(2)}`,
    })),
  );
  const logarithmic = (field: "n" | "seconds", title: string, format: string) => {
    const powers = values.map((value) => Math.log10(value[field]));
    const [low, high] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
    const ticks = Array.from({ length: high - low + 1 }, (_, i) => Number(`1e${low + i}`));
    const scale = { type: "log" as const, domain: [ticks[0], ticks[high - low]] };
    return { field, type: "quantitative" as const, scale, axis: { title, format, values: ticks } };
  };
  return toSVG({
    title: "Time of the exact median: normal data, one thread",
    width: 520,
    height: 320,
    data: { values },
    encoding: {
      x: logarithmic("n", "rows", ",d"),
      y: logarithmic("seconds", "seconds", "~g"),
      color: {
        field: "d",
        type: "nominal",
        legend: null,
        scale: { range: ["#0072b2", "#d55e00", "#007a59"] },
      },
    },
    layer: [
      { mark: { type: "line", point: true } },
      {
        transform: [{ filter: "datum.isLast" }],
        mark: { type: "text", align: "right", dx: -6, dy: -10, fontSize: 13 },
        encoding: { text: { field: "label" } },
      },
    ],
    config: { axis: { labelFontSize: 12, titleFontSize: 13, gridColor: "#e8e8e8" } },
  });
}
