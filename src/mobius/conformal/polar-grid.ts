// A grid of rings and spokes in the disk, carried onto a polygon. Rings and spokes meet at right angles however
// they are spaced, so a spoke can lead to each corner, and the mesh covers the polygon exactly.
//
// The corners of a peninsula can be 1e-12 apart in the disk, and need spokes and rings that are as close. Those run
// on through the rest of the polygon, where rounding and the map's own error would put them out of order. So the
// grid departs from the map in two ways: spokes fan out a little on their way in (`FANNING`), and each ends in a
// straight segment, along which the outermost rings are spread (`STRAIGHT_END`).
import { add, addScaled, distance, mean, normalize, subtract } from "../../core/numeric/linear-algebra.js";
import { nearestOnSegment, turnAt } from "./outline.js";
import { tooCrowded, type PolarChart } from "./riemann-map.js";

/** No coarser grid resembles the disk. */
const COARSEST = 0.5;
/** Splitting a cell to this share of the least edge's sweep only chases rounding errors. */
const FINEST = 1e-14;
/** The least sweep of an edge. It ends a dead end about 70 widths long, which takes 300 rounds of splitting. */
const LEAST_SWEEP = 1e-100;
/** The least right turn at the tip of a sharp notch. */
const NOTCH = 0.9 * Math.PI;
/** On its way to the hub, a spoke turns this share of the way to where evenly spaced corners would put it. */
const FANNING = 1e-3;
/** A spoke is straight within this many of its cells' widths of the unit circle, where it has little room to bend. */
const STRAIGHT_END = 0.25;

interface Spoke {
  /** The edge on which it ends. Edge i runs from corner i to the next. */
  edge: number;
  /** Its angle from the spoke of that edge's first corner or, if negative, of its second: whichever is nearer. */
  angle: number;
  /** The angle to the next spoke. */
  width: number;
  /** Its images under the map, by their depths in the disk. */
  nodes: Map<number, number[]>;
}

function divisions(length: number, size: number): number {
  return Math.max(1, Math.ceil(length / Math.min(size, COARSEST)));
}

/** The number of cells of the coarsest even grid whose sides in the disk are at most `size`. */
export function countCells({ sweeps }: PolarChart, size: number): number {
  return divisions(1, size) * sweeps.reduce((sum, sweep) => sum + divisions(sweep, size), 0);
}

/** The grid. Cell (ring, spoke) lies inside that ring, between that spoke and the next. */
export class PolarGrid {
  /** How far inside the unit circle each ring is, from the innermost out to 0. */
  depths: number[];
  spokes: Spoke[];
  private readonly hub: number[];
  /** The angle of each corner from the first. */
  private readonly bearings: number[];
  private readonly finest: number;

  constructor(
    private readonly chart: PolarChart,
    size: number,
  ) {
    const { corners, sweeps } = chart;
    const crowded = sweeps.findIndex((sweep) => !(sweep > LEAST_SWEEP));
    if (crowded >= 0) throw tooCrowded(corners[crowded]);
    this.finest = FINEST * sweeps.reduce((least, sweep) => Math.min(least, sweep));
    let bearing = 0;
    this.bearings = sweeps.map((sweep) => (bearing += sweep) - sweep);

    const rings = divisions(1, size);
    this.depths = Array.from({ length: rings }, (_, ring) => (rings - 1 - ring) / rings);
    this.spokes = sweeps.flatMap((sweep, edge) => {
      const length = divisions(sweep, size);
      const width = sweep / length;
      return Array.from({ length }, (_, i) => {
        return { edge, angle: (2 * i < length ? i : i - length) * width, width, nodes: new Map() };
      });
    });
    this.hub = chart.at(0, 0, 1);
  }

  /** The hub, then each ring's points. */
  vertices(): number[][] {
    const lines = this.spokes.map((_, i) => this.pointsAlong(i));
    return [this.hub, ...this.depths.flatMap((_, ring) => lines.map((line) => line[ring]))];
  }

  /** Triangles around the hub, then each ring's quadrilaterals. */
  faces(): number[][] {
    const count = this.spokes.length;
    return this.depths.flatMap((_, ring) =>
      this.spokes.map((_, spoke) => {
        const [first, second] = [spoke, (spoke + 1) % count].map((i) => 1 + ring * count + i);
        return ring === 0 ? [0, first, second] : [first - count, first, second, second - count];
      }),
    );
  }

  /**
   * Halves the longer side of each cell that is not good, with a new ring or spoke.
   * Returns the middle of one such cell, or `null` if there was none.
   */
  splitCells(isGood: (corners: number[][]) => boolean): number[] | null {
    const { depths } = this;
    const rings = new Set<number>();
    const spokes = new Set<Spoke>();
    let place: number[] | null = null;
    let right = this.pointsAlong(0);
    for (const [i, spoke] of this.spokes.entries()) {
      const left = this.pointsAlong((i + 1) % this.spokes.length);
      for (let ring = 0; ring < depths.length; ring++) {
        const corners =
          ring === 0
            ? [this.hub, right[0], left[0]]
            : [right[ring - 1], right[ring], left[ring], left[ring - 1]];
        if (isGood(corners)) continue;
        place = mean(corners);
        const [height, width] = [(depths[ring - 1] ?? 1) - depths[ring], (1 - depths[ring]) * spoke.width];
        if (Math.max(height, width) < this.finest) throw tooCrowded(place);
        if (height > width) rings.add(ring);
        else spokes.add(spoke);
      }
      right = left;
    }
    this.depths = depths.flatMap((depth, ring) =>
      rings.has(ring) ? [((depths[ring - 1] ?? 1) + depth) / 2, depth] : depth,
    );
    this.spokes = this.spokes.flatMap((spoke) => (spokes.has(spoke) ? this.halve(spoke) : spoke));
    return place;
  }

  private halve(spoke: Spoke): Spoke[] {
    const width = spoke.width / 2;
    const isWholeEdge = spoke.width === this.chart.sweeps[spoke.edge];
    return [
      { ...spoke, width },
      { edge: spoke.edge, angle: isWholeEdge ? -width : spoke.angle + width, width, nodes: new Map() },
    ];
  }

  /** Where a spoke meets each ring. */
  private pointsAlong(index: number): number[][] {
    const { depths, spokes } = this;
    const spoke = spokes[index];
    const straight = STRAIGHT_END * Math.min(spoke.width, spokes.at(index - 1)!.width);
    const last = Math.max(
      0,
      depths.findLastIndex((depth) => depth >= straight),
    );
    const points = depths.slice(0, last + 1).map((depth) => this.node(spoke, depth));
    if (spoke.angle === 0) points[last] = facingNotch(points[last], this.chart.corners, spoke.edge);
    const end = this.node(spoke, 0);
    const segment = subtract(points[last], end);
    for (let ring = last + 1; ring < depths.length - 1; ring++) {
      // This share starts off in proportion to the ring's depth, but never comes near zero.
      points.push(addScaled(end, 1 / (1 + Math.log(depths[last] / depths[ring])), segment));
    }
    points.push(end);
    return points;
  }

  private node(spoke: Spoke, depth: number): number[] {
    return spoke.nodes.get(depth) ?? spoke.nodes.set(depth, this.locate(spoke, depth)).get(depth)!;
  }

  private locate({ edge, angle }: Spoke, depth: number): number[] {
    const { corners, sweeps, at } = this.chart;
    if (depth === 0 && angle === 0) return corners[edge];
    const next = (edge + 1) % corners.length;
    const share = angle / sweeps[edge] + (angle < 0 ? 1 : 0);
    const toEven =
      (2 * Math.PI * (edge + share)) / corners.length - this.bearings[edge] - share * sweeps[edge];
    const point = at(angle < 0 ? next : edge, angle + FANNING * depth * toEven, depth);
    return depth > 0 ? point : nearestOnSegment(point, corners[edge], corners[next]);
  }
}

/**
 * A spoke meets its corner along the bisector. At the tip of a sharp notch, the cells on both sides are convex only
 * if its last segment does so too, so there this moves `point` onto the bisector.
 */
function facingNotch(point: number[], corners: number[][], i: number): number[] {
  if (turnAt(corners, i) > -NOTCH) return point;
  const away = (other: number): number[] =>
    normalize(subtract(corners[i], corners.at(other % corners.length)!));
  return addScaled(corners[i], distance(point, corners[i]), normalize(add(away(i - 1), away(i + 1))));
}
