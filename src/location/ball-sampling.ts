import { distance, norm } from "../core/numeric/linear-algebra.js";
import { randomIndex, seededRandom } from "../core/random.js";
import { enclose, extent, type Enclosure, type Member } from "./ball-basis.js";

/** The caller's points or balls, which are checked as they are read. */
export interface Source {
  count: number;
  read(row: number): Member;
  /** The rows that are not surely inside a ball, and so also each one that `read` would refuse. */
  outside(center: number[], radius: number): number[];
}

/**
 * As in Clarkson's algorithm, solves a random sample, and adds the rows that a pass over all finds outside.
 * The first pass also adds those just inside, which usually saves a second.
 */
export function encloseBySampling({ count, read, outside }: Source): Enclosure {
  const sampleSize = Math.ceil(Math.sqrt(count * read(0).center.length));
  if (count <= 10 * sampleSize) return enclose(Array.from({ length: count }, (_, row) => read(row)));

  const random = seededRandom();
  const sample = Array.from({ length: sampleSize }, () => read(randomIndex(random, count)));
  let ball = enclose(sample);
  const extents = new Float64Array(sample.map((member) => extent(ball.center, member))).sort();
  const members = [...ball.support];
  const chosen = new Set(members.map(({ row }) => row));

  // After a pass, every row that is not chosen lies within `core` of the centre that the pass used.
  for (let core = extents[Math.floor(0.997 * extents.length)]; ; core = Infinity) {
    const { center, radius } = ball;
    // Far from the origin, the centre itself is rounded by a fair part of the radius.
    const blur = Number.EPSILON * norm(center);
    if (core > radius * (1 - 1e-9)) core = Math.max(0, radius * (1 + 16 * Number.EPSILON) - blur);
    const rows = outside(center, core).filter((row) => !chosen.has(row));
    if (rows.length === 0) return ball;
    for (const row of rows) {
      chosen.add(row);
      members.push(read(row));
    }
    ball = enclose(members);
    if (distance(center, ball.center) + core + blur <= ball.radius) return ball;
  }
}
