// The median of very many rows in the plane. A subsample and a few passes over the rows find a small diamond
// that should hold it, and the engine solves the sample as condensed for that diamond. Depth is quasiconcave, so a
// deepest region that lies well inside the diamond is that of the whole sample.
import { decimalUnit } from "../../core/exact/decimal.js";
import type { Halfspace } from "../../core/exact/halfspace.js";
import { randomIndex, seededRandom } from "../../core/random.js";
import { picked, type Sample, sizeOf, totalWeight } from "../../core/sample.js";
import { type Controls, Job } from "../job.js";
import { findDeepest } from "./median.js";
import type { Deepest } from "./result.js";
import { isOutside, parseHalfspace } from "../region/membership.js";
import { mergeIfRepeated } from "../sample/merge.js";
import { Meter } from "../progress.js";
import { describeHalfspace, pullBack, regionOf } from "../region/region.js";
import { binsOf, canBin } from "../planar/bins.js";
import { condense } from "../planar/condense.js";
import { Forecast } from "../planar/forecast.js";
import { View } from "../planar/view.js";

/** From this many distinct rows it pays. */
const MANY = 1 << 15;
const SUBSAMPLE = 512;
const WIDEST = 0.02;
const MOST_PASSES = 8;
const CENTRE = [0, 0];

/** `undefined` if the guesses fail, as they do where a long line of ties runs through the median, or its region is wide. */
export function zoomToDeepest(sample: Sample, controls: Controls): Deepest | undefined {
  const size = sizeOf(sample);
  let view = size >= MANY && canBin(sample) ? View.from(sample, roughMedian(sample, controls)) : undefined;
  const total = totalWeight(sample);
  const grain = total / size;
  // A forecast errs by the noise in an arc of its bins, by that in the rows that a move passes, and by the bend in their density.
  let noise = (grain * size ** 0.25) / 8;
  let radius = WIDEST;
  let lastGain = Infinity;
  for (let pass = 0; view && pass < MOST_PASSES; pass++) {
    controls.meter.pulse();
    const bins = binsOf(sample, view, radius);
    const forecast = new Forecast(bins, total);
    const { place, depth, gain } = forecast;
    if (pass > 2 && gain > lastGain + 8 * noise) break;
    lastGain = gain;
    const margin = noise + Math.sqrt(gain * grain);
    const leastRadius = forecast.radiusFor(1.6 * noise, place);
    if (leastRadius > WIDEST && gain < 8 * noise) break;
    if (radius < 2 * leastRadius && forecast.radiusFor(margin, CENTRE) < radius) {
      const condensed = condense(sample, bins, Math.ceil(depth + margin));
      const merged = { ...mergeIfRepeated(condensed), units: sample.columns.map(decimalUnit) };
      const deepest = findDeepest(Job.ofMerged(merged, controls));
      if (deepest.level <= condensed.ceiling && isWithin(deepest, view, radius)) return deepest;
      noise *= 4;
    }
    radius = Math.min(WIDEST, Math.max(leastRadius, forecast.radiusFor(margin + gain / 50, place)));
    view = radius > 2 * view.errorBound ? view.movedTo(place) : undefined;
  }
  return undefined;
}

function roughMedian(sample: Sample, { seed }: Controls): number[] {
  const random = seededRandom(seed);
  const rows = Array.from({ length: SUBSAMPLE }, () => randomIndex(random, sizeOf(sample)));
  const job = Job.of(
    {
      columns: sample.columns.map((column) => picked(column, rows)),
      weights: sample.weights && picked(sample.weights, rows),
    },
    { strategy: "incremental", seed, workLimit: Infinity, meter: new Meter() },
  );
  const { level, polytope } = findDeepest(job);
  return regionOf(job.frame, level, polytope).region.centroid as number[];
}

/** Whether the region lies inside a diamond, and the edges of the certificate meet it, with room for rounding. */
function isWithin({ frame, level, polytope, certificate }: Deepest, view: View, radius: number): boolean {
  const inner = 0.99 * radius - view.errorBound;
  const corners = [
    [inner, 0],
    [0, inner],
    [-inner, 0],
    [0, -inner],
  ].map((place) => view.pointAt(place));
  const diamond = { columns: [0, 1].map((c) => Float64Array.from(corners, (corner) => corner[c])) };
  const meetsDiamond = (halfspace: Halfspace): boolean =>
    new Set(corners.map((_, i) => isOutside(diamond, i, halfspace))).size === 2;
  return (
    regionOf(frame, level, polytope)
      .region.vertices.map((vertex) => view.placeOf(vertex))
      .every(([across, up]) => Math.abs(across) + Math.abs(up) < inner) &&
    certificate.every((bound) =>
      meetsDiamond(parseHalfspace(describeHalfspace(frame, pullBack(frame, bound)), 2)),
    )
  );
}
