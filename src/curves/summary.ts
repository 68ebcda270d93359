// What the command and the pictures say of any curves: a boxplot where they have one value, and depths for tracks.
import type { Options } from "../api/options.js";
import { picked } from "../core/sample.js";
import { boxplotOfCurves, type CurveBoxplot, type CurveBoxplotOptions, depthHolding } from "./boxplot.js";
import { depthsOfTracks, type TrackDepths } from "./depth.js";
import { type Curves, dimensionOf } from "./read.js";

export type Summary = { curves: Curves } & (
  { kind: "boxplot"; result: CurveBoxplot } | { kind: "tracks"; result: TrackDepths }
);

/** The outer curves are those that are neither central nor beyond the fence. */
export type Status = "median" | "central" | "outer" | "outlier";

export function summarise(curves: Curves, options: CurveBoxplotOptions & Omit<Options, "log">): Summary {
  return dimensionOf(curves) === 1
    ? { curves, kind: "boxplot", result: boxplotOfCurves(curves, options) }
    : { curves, kind: "tracks", result: depthsOfTracks(curves, options) };
}

/** The status of each curve; `null` for one with a gap. */
export function statusesOf({ curves: { table }, kind, result }: Summary): (Status | null)[] {
  const { depths, median } = result;
  const central = depthHolding(table, table.rows ? picked(depths, table.rows) : depths, 0.5);
  const statuses = Array.from(depths, (depth): Status | null =>
    Number.isNaN(depth) ? null : depth >= central ? "central" : "outer",
  );
  if (kind === "boxplot") for (const curve of result.outliers) statuses[curve] = "outlier";
  statuses[median] = "median";
  return statuses;
}
