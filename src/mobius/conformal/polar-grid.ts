// A grid of rings and spokes in the disk, carried onto a polygon. Rings and spokes meet at right angles however
// they are spaced, so a spoke can lead to each corner, and the mesh covers the polygon exactly.
//
// The corners of a peninsula can be 1e-12 apart in the disk, and need spokes and rings that are as close. Those run
// on through the rest of the polygon, where rounding and the map's own error would put them out of order. So the
// grid departs from the map in two ways: spokes fan out a little on their way in (`FANNING`), and each ends in a
// straight segment, along which the outermost rings are spread (`STRAIGHT_END`).
import {
  add,
  addScaled,
  distance,
  mean,
  normalize,
  scale,
  subtract,
} from "../../core/numeric/linear-algebra.js";
import { times, type Complex } from "./complex.js";
import { nearestOnSegment, turnAt } from "./outline.js";
import { sweepBetween, tooCrowded } from "./riemann-map.js";

/** No coarser grid resembles the disk. */
const COARSEST = 0.5;
/** Rings or spokes that are closer than this are lost in rounding. */
const FINEST = 1e-14;
/** The least right turn at the tip of a sharp notch. */
const NOTCH = 0.9 * Math.PI;
/** On its way to the hub, a spoke turns this share of the way to where evenly spaced corners would put it. */
const FANNING = 1e-3;
/** A spoke is straight within this many of its cells' widths of the unit circle, where it has little room to bend. */
const STRAIGHT_END = 0.25;

/** A conformal map from the disk onto a polygon, with the points of the unit circle that go to its corners. */
export interface Chart {
  corners: number[][];
  cornerImages: Complex[];
  fromDisk(w: Complex): number[];
}

interface Spoke {
  /** The corner that it follows, its angle from that corner's spoke, and the angle to the next spoke. */
  corner: number;
  angle: number;
  width: number;
  /** Its images under the map, by their radii in the disk. */
  nodes: Map<number, number[]>;
}

/** The angle in the disk that each edge of the polygon takes up. */
function sweepsOf(cornerImages: Complex[]): number[] {
  return cornerImages.map((image, i) => sweepBetween(image, cornerImages[(i + 1) % cornerImages.length]));
}

function divisions(length: number, size: number): number {
  return Math.max(1, Math.ceil(length / Math.min(size, COARSEST)));
}

/** The number of cells of the coarsest even grid whose sides in the disk are at most `size`. */
export function countCells(cornerImages: Complex[], size: number): number {
  return divisions(1, size) * sweepsOf(cornerImages).reduce((sum, sweep) => sum + divisions(sweep, size), 0);
}

/** A corner whose image is too close to the next one's for a cell to fit between, even with `margin` times the room. */
export function crowdedCorner(
  { corners, cornerImages }: Omit<Chart, "fromDisk">,
  margin = 1,
): number[] | undefined {
  const sweeps = sweepsOf(cornerImages);
  return corners.find((_, i) => !(sweeps[i] > margin * FINEST));
}

/** The grid. Cell (ring, spoke) lies inside that ring, between that spoke and the next. */
export class PolarGrid {
  /** From the innermost ring out to 1. */
  radii: number[];
  spokes: Spoke[];
  private readonly hub: number[];
  private readonly sweeps: number[];
  /** The angle of each corner from the first. */
  private readonly bearings: number[];

  constructor(
    private readonly chart: Chart,
    size: number,
  ) {
    const rings = divisions(1, size);
    this.radii = Array.from({ length: rings }, (_, ring) => (ring + 1) / rings);
    this.sweeps = sweepsOf(chart.cornerImages);
    let bearing = 0;
    this.bearings = this.sweeps.map((sweep) => (bearing += sweep) - sweep);
    this.spokes = this.sweeps.flatMap((sweep, corner) => {
      const length = divisions(sweep, size);
      const width = sweep / length;
      return Array.from({ length }, (_, i) => ({ corner, angle: i * width, width, nodes: new Map() }));
    });
    this.hub = chart.fromDisk([0, 0]);
  }

  /** The hub, then each ring's points. */
  vertices(): number[][] {
    const lines = this.spokes.map((_, i) => this.pointsAlong(i));
    return [this.hub, ...this.radii.flatMap((_, ring) => lines.map((line) => line[ring]))];
  }

  /** Triangles around the hub, then each ring's quadrilaterals. */
  faces(): number[][] {
    const count = this.spokes.length;
    return this.radii.flatMap((_, ring) =>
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
    const rings = new Set<number>();
    const spokes = new Set<Spoke>();
    let place: number[] | null = null;
    let right = this.pointsAlong(0);
    for (const [i, spoke] of this.spokes.entries()) {
      const left = this.pointsAlong((i + 1) % this.spokes.length);
      for (let ring = 0; ring < this.radii.length; ring++) {
        const corners =
          ring === 0
            ? [this.hub, right[0], left[0]]
            : [right[ring - 1], right[ring], left[ring], left[ring - 1]];
        if (isGood(corners)) continue;
        place = mean(corners);
        const [depth, width] = [
          this.radii[ring] - (this.radii[ring - 1] ?? 0),
          this.radii[ring] * spoke.width,
        ];
        if (Math.max(depth, width) < FINEST) throw tooCrowded(place);
        if (depth > width) rings.add(ring);
        else spokes.add(spoke);
      }
      right = left;
    }
    this.radii = this.radii.flatMap((radius, ring, radii) =>
      rings.has(ring) ? [((radii[ring - 1] ?? 0) + radius) / 2, radius] : radius,
    );
    this.spokes = this.spokes.flatMap((spoke) => (spokes.has(spoke) ? halve(spoke) : spoke));
    return place;
  }

  /** Where a spoke meets each ring. */
  private pointsAlong(index: number): number[][] {
    const { radii, spokes } = this;
    const spoke = spokes[index];
    const straight = STRAIGHT_END * Math.min(spoke.width, spokes.at(index - 1)!.width);
    const last = Math.max(
      0,
      radii.findLastIndex((radius) => 1 - radius >= straight),
    );
    const points = radii.slice(0, last + 1).map((radius) => this.node(spoke, radius));
    if (spoke.angle === 0) points[last] = facingNotch(points[last], this.chart.corners, spoke.corner);
    const end = this.node(spoke, 1);
    const segment = subtract(points[last], end);
    for (let ring = last + 1; ring < radii.length - 1; ring++) {
      // This share starts off in proportion to the ring's depth in the disk, but never comes near zero.
      points.push(addScaled(end, 1 / (1 + Math.log((1 - radii[last]) / (1 - radii[ring]))), segment));
    }
    points.push(end);
    return points;
  }

  private node(spoke: Spoke, radius: number): number[] {
    if (!spoke.nodes.has(radius)) spoke.nodes.set(radius, this.locate(spoke, radius));
    return spoke.nodes.get(radius)!;
  }

  private locate({ corner, angle }: Spoke, radius: number): number[] {
    const { corners, cornerImages } = this.chart;
    if (radius === 1 && angle === 0) return corners[corner];
    const even = (2 * Math.PI * (corner + angle / this.sweeps[corner])) / corners.length;
    const turn = angle + FANNING * (1 - radius) * (even - this.bearings[corner] - angle);
    const point = this.chart.fromDisk(
      times(cornerImages[corner], scale([Math.cos(turn), Math.sin(turn)], radius)),
    );
    return radius < 1
      ? point
      : nearestOnSegment(point, corners[corner], corners[(corner + 1) % corners.length]);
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

function halve(spoke: Spoke): Spoke[] {
  const width = spoke.width / 2;
  return [
    { ...spoke, width },
    { corner: spoke.corner, angle: spoke.angle + width, width, nodes: new Map() },
  ];
}
