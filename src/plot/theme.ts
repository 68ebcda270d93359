import type { Config } from "vega-lite";

/** From the palette of Okabe and Ito, which people with any common colour blindness can tell apart. */
export const COLORS = {
  bag: "#0072b2",
  loop: "#56b4e9",
  median: "#e69f00",
  outlier: "#d55e00",
  ink: "#1f2d3d",
  muted: "#66727f",
};

const OKABE_ITO = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000", "#f0e442"];

/** Shallow to deep. Each ramp darkens steadily, so it also reads in grey. */
export const FILL_RAMP = ["#eef6fb", "#c6e2f0", "#86c0de", "#3f8fc5", "#1b4f94"];
export const POINT_RAMP = ["#e8c521", "#5ec962", "#21918c", "#3b528b", "#440154"];

/** The part of a colour scale that gives each of so many groups its own colour. */
export function groupPalette(count: number): object {
  return count <= OKABE_ITO.length ? { range: OKABE_ITO.slice(0, count) } : { scheme: "viridis" };
}

/** The size of the font in which outliers are named, in pixels. */
export const NAME_SIZE = 10;

/** For notes that have no title above them. */
export const NOTE_STYLE = { color: COLORS.muted, fontSize: 11, fontWeight: "normal" };

export const CONFIG: Config = {
  font: "Helvetica, Arial, sans-serif",
  background: "white",
  padding: 12,
  view: { stroke: null },
  title: {
    anchor: "start",
    color: COLORS.ink,
    fontSize: 15,
    offset: 12,
    subtitleColor: COLORS.muted,
    subtitleFontSize: 11,
  },
  axis: {
    domain: false,
    ticks: false,
    gridColor: "#e8ecf0",
    labelColor: COLORS.muted,
    labelFlush: false,
    labelFontSize: 11,
    labelPadding: 6,
    labelSeparation: 6,
    titleColor: COLORS.ink,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titlePadding: 8,
  },
  header: { labelColor: COLORS.ink, labelFontSize: 12, labelFontWeight: "bold", labelPadding: 6 },
  legend: {
    labelColor: COLORS.ink,
    labelFontSize: 11,
    titleColor: COLORS.ink,
    titleFontSize: 12,
    labelLimit: 240,
    titleLimit: 240,
    symbolOpacity: 1,
    symbolSize: 110,
    gradientLength: 140,
    gradientThickness: 10,
    rowPadding: 4,
  },
};
