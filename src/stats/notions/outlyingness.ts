import { inner, makeUnit, project } from "../../core/numeric/flat-vectors.js";
import { weightedQuantile } from "../../core/numeric/order-statistics.js";
import { seededRandom } from "../../core/random.js";
import type { Points } from "../../core/sample.js";
import type { Cloud } from "../../depth/approximate/cloud.js";
import { lineDirection } from "../../depth/approximate/lines.js";
import type { Controls } from "../../depth/job.js";

/** The ends of the middle of a line, and the lengths that count as one unit below and above it. */
export interface Ruler {
  readonly low: number;
  readonly high: number;
  readonly below: number;
  readonly above: number;
}

const LINES = 1000;
/** A line of its own for each point costs a pass over the sample, so it is tried only up to this size. */
const MOST_FOR_OWN_LINES = 20_000;

/**
 * How far out each point is, at most, along many lines: the columns, 1,000 more that all share and, above two
 * dimensions, the one from the centre through the point. `rulerOf` gets the sample's heights along a direction.
 */
export function outlyingness(
  cloud: Cloud,
  points: Points,
  { seed, meter }: Controls,
  rulerOf: (heights: Float64Array, direction: Float64Array) => Ruler,
): Float64Array {
  const { size, dimension: d } = cloud;
  const placed = cloud.place(points);
  const isOff = cloud.offFlat(points);
  const most = placed.errors.map((error, i) => (isOff[i] || error === Infinity ? Infinity : 0));
  const direction = new Float64Array(d);
  const [heights, levels] = [new Float64Array(size), new Float64Array(most.length)];
  const rulerAlong = (): Ruler => {
    project(cloud.coordinates, direction, heights);
    return rulerOf(heights, direction);
  };
  // Where over half of the rows tie, a unit is zero. Rounding must then neither hide that nor part a point from them.
  const blur = 4 * weightedQuantile(cloud.errors, null, size / 2);
  const note = (i: number, level: number, ruler: Ruler): void => {
    const gap = Math.max(ruler.low - level, level - ruler.high);
    const unit = level < ruler.low ? ruler.below : ruler.above;
    if (unit > blur) most[i] = Math.max(most[i], gap / unit);
    else if (gap > blur + placed.errors[i]) most[i] = Infinity;
  };

  const random = seededRandom(seed);
  const columns = cloud.columnDirections();
  const shared = columns.length + (d < 2 ? 0 : LINES);
  const own = d > 2 && size <= MOST_FOR_OWN_LINES ? most.length : 0;
  for (let line = 0; line < shared; line++) {
    if (line < columns.length) direction.set(columns[line]);
    else lineDirection(direction, line - columns.length, LINES, random);
    const ruler = rulerAlong();
    project(placed.coordinates, direction, levels);
    for (let i = 0; i < levels.length; i++) note(i, levels[i], ruler);
    meter.reach(line / (shared + own));
  }
  for (let i = 0; i < own; i++) {
    const { coordinates } = cloud.spotAt(placed, i);
    direction.set(coordinates);
    if (makeUnit(direction)) note(i, inner(direction, coordinates), rulerAlong());
    meter.reach((shared + i) / (shared + own));
  }
  return most;
}
