import { firstIntegers } from "../core/buffers.js";
import { compareExact, type Vertex } from "../core/vertex.js";
import type { Arena } from "./parts.js";
import { PointDepth } from "./point-depth.js";

/** A point is heavy if it has this many times the mean weight. Only the heaviest few are watched. */
const HEAVY = 16;
const MOST = 8;

/**
 * The rows that repeat very often, such as zeros. A region often has a corner at one, and then a great many
 * constraints pass through that corner without being violated. Its depth clears them all at once.
 */
export class HeavyPoints {
  private readonly points: number[] = [];
  private readonly depths = new Map<number, number>();

  constructor(private readonly arena: Arena) {
    const { points, size, total } = arena;
    if (total === size) return;
    for (let point = 0; point < size; point++)
      if (points.weight(point) * size >= HEAVY * total) this.points.push(point);
    this.points.sort((a, b) => points.weight(b) - points.weight(a)).splice(MOST);
  }

  /** Whether a vertex is one of them, with at least the given depth. */
  vouchesFor(vertex: Vertex, level: number): boolean {
    return this.points.some((point) => this.isAt(point, vertex) && this.depthOf(point, level) >= level);
  }

  private isAt(point: number, vertex: Vertex): boolean {
    const { points } = this.arena;
    const doubt = 2 * (vertex.error + points.error(point));
    if (vertex.point.some((x, j) => Math.abs(x - points.records[point * points.stride + j]) > doubt))
      return false;
    return compareExact(vertex.exact, [...points.exact(point), points.unit]) === 0;
  }

  private depthOf(point: number, level: number): number {
    const { points, size, total, pulse } = this.arena;
    if (points.weight(point) >= level) return level;
    if (!this.depths.has(point)) {
      const search = new PointDepth(points, pulse, point, total);
      search.searchAll(
        firstIntegers(size).filter((other) => other !== point),
        points.weight(point),
      );
      this.depths.set(point, search.limit);
    }
    return this.depths.get(point) as number;
  }
}
