import { firstIntegers } from "../../core/buffers.js";
import { exactDot } from "../../core/exact/integers.js";
import { vectorOf } from "../../core/numeric/linear-algebra.js";
import { compareExact, type Vertex } from "../../core/exact/vertex.js";
import { orthants } from "../../arrangement/cone.js";
import { type Bound, boundOf } from "./constraint.js";
import { decide } from "./decide.js";
import type { Arena } from "./parts.js";
import { PointDepth } from "../point/point-depth.js";

/**
 * The rows that repeat very often, such as zeros. The polytope of the constraints often has a corner at one, and a
 * great many hyperplanes pass through that corner. The row's own depth settles them all at once.
 */
export class HeavyPoints {
  private readonly depths = new Map<number, number>();
  private readonly refutations = new Map<number, Bound[]>();

  constructor(private readonly arena: Arena) {}

  /** Whether a vertex is one of them, with at least the given depth. */
  vouchesFor(vertex: Vertex, level: number): boolean {
    const point = this.pointAt(vertex);
    return point !== undefined && this.reaches(point, level);
  }

  /** Constraints that cut off a vertex, if it is one of them and falls short of the level. */
  against(vertex: Vertex, level: number): Bound[] {
    const point = this.pointAt(vertex);
    if (point === undefined || this.reaches(point, level)) return [];
    if (!this.refutations.has(point)) this.refutations.set(point, this.refute(point));
    return this.refutations.get(point) as Bound[];
  }

  private pointAt(vertex: Vertex): number | undefined {
    const { points } = this.arena;
    return points.heavy.find((point) => {
      const doubt = 2 * (vertex.error + points.error(point));
      if (vertex.point.some((x, j) => Math.abs(x - points.records[point * points.stride + j]) > doubt))
        return false;
      return compareExact(vertex.exact, points.homogeneous(point)) === 0;
    });
  }

  private others(point: number): Int32Array {
    return firstIntegers(this.arena.size).filter((other) => other !== point);
  }

  private reaches(point: number, level: number): boolean {
    return this.arena.points.weight(point) >= level || this.depthOf(point) >= level;
  }

  private depthOf(point: number): number {
    const { points, total, pulse } = this.arena;
    if (!this.depths.has(point)) {
      const search = new PointDepth(points, pulse, point, total);
      search.searchAll(this.others(point), points.weight(point));
      this.depths.set(point, search.limit);
    }
    return this.depths.get(point) as number;
  }

  /**
   * Bounds that cut a point off with no more weight than its depth. It is outside each, so it is counted as above
   * every cell, and left out of their lists, where it would keep the sieve from settling anything.
   */
  private refute(point: number): Bound[] {
    const { points, pulse, total, size } = this.arena;
    const d = points.dimension;
    const [level, list, above] = [this.depthOf(point) + 1, this.others(point), points.weight(point)];
    const [tops, bottoms] = [1, -1].map((sign) => vectorOf(d, () => sign * points.radius));
    const terms = {
      level,
      candidates: points.located(point),
      grain: (total - above) / size,
      care: "insist",
    } as const;
    for (const cone of orthants(d)) {
      const bounds = decide(points, { ...terms, cell: { cone, tops, bottoms, list, above } }, pulse)
        .witnesses.map((witness) => boundOf(points, witness))
        .filter((bound) => exactDot(bound.exact, points.homogeneous(point)) > 0n);
      if (bounds.length > 0) return bounds;
    }
    return [];
  }
}
