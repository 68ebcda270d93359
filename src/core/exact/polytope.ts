// Exact convex polytopes, kept as the graph of their edges (the double description method).
import type { Halfspace } from "./halfspace.js";
import type { Integers, Sign } from "./integers.js";
import { Vertex } from "./vertex.js";

/** A vertex of a polytope, in the graph of its edges. */
export interface Corner {
  readonly vertex: Vertex;
  /** Those of the halfspaces that have cut the polytope whose boundaries pass through it. */
  readonly planes: Halfspace[];
  neighbours: Corner[];
  /** Scratch: its side of the halfspace of cut number `tested`, and its place in `corners`. */
  side: Sign;
  tested: number;
  place: number;
}

/** Up to this many corners, looking at all of them is quicker than climbing. */
const FEW = 12;
/** A longer search for a place to climb from would cost more than the climb. */
const MOST_SEEN = 64;

/**
 * A bounded convex polytope of any dimension, kept exactly as halfspaces are cut from it. It may become
 * flat or empty, and any number of boundaries may meet at a corner.
 */
export class Polytope {
  readonly corners: Corner[] = [];
  /** Whether a loose cut has passed through a corner. Until then, loose cuts are the same as true ones. */
  hasTouched = false;
  private isLoose = false;
  private cuts = 0;
  /** Where the last climb ended: the next one tends to end nearby. */
  private recent = 0;

  private constructor(readonly ambientDimension: number) {}

  /** The simplex bounded by d + 1 halfspaces. The homogeneous point `opposite` each may be given. */
  static simplex(planes: readonly Halfspace[], opposite?: readonly Integers[]): Polytope {
    const polytope = new Polytope(planes.length - 1);
    const corners = planes.map((_, omitted) => {
      const others = planes.toSpliced(omitted, 1);
      return polytope.addCorner(others, opposite && Vertex.at(opposite[omitted], others));
    });
    for (const corner of corners) corner.neighbours = corners.filter((other) => other !== corner);
    return polytope;
  }

  get isEmpty(): boolean {
    return this.corners.length === 0;
  }

  copy(): Polytope {
    const copy = new Polytope(this.ambientDimension);
    for (const { vertex, planes } of this.corners) copy.addCorner([...planes], vertex);
    for (const { place, neighbours } of this.corners) {
      copy.corners[place].neighbours = neighbours.map((other) => copy.corners[other.place]);
    }
    return copy;
  }

  /** A corner that, judged in doubles, has no neighbour farther in the given direction. */
  climb(direction: readonly number[]): Corner {
    let top = this.corners[this.recent] ?? this.corners[0];
    let height = heightOf(top, direction);
    for (let from: Corner | undefined; from !== top;) {
      from = top;
      for (const next of from.neighbours) {
        const nextHeight = heightOf(next, direction);
        if (nextHeight > height) {
          top = next;
          height = nextHeight;
        }
      }
    }
    this.recent = top.place;
    return top;
  }

  /** Whether some of the polytope lies outside a halfspace. */
  isCutBy(halfspace: Halfspace): boolean {
    return this.findOutside(halfspace) !== undefined;
  }

  /** Intersects the polytope with a halfspace, and tells whether that changed it. */
  cut(halfspace: Halfspace): boolean {
    const first = this.findOutside(halfspace);
    if (first) this.cutFrom(first, halfspace);
    return first !== undefined;
  }

  /**
   * The same with the halfspace pushed out infinitesimally, so that corners on its boundary count as inside. If all cuts are loose,
   * just d boundaries meet at each corner, though several corners may be at one point. A corner that is `likely` outside spares a search.
   */
  cutLoosely(halfspace: Halfspace, likely?: Corner): boolean {
    this.isLoose = true;
    this.cuts++;
    if (likely && likely.place < 0) this.recent = survivorNear(likely)?.place ?? this.recent;
    const isOutside = likely && likely.place >= 0 && this.sideOf(likely, halfspace) > 0;
    const first = isOutside ? likely : this.findOutside(halfspace);
    if (first) this.cutFrom(first, halfspace);
    this.isLoose = false;
    return first !== undefined;
  }

  private cutFrom(first: Corner, halfspace: Halfspace): void {
    // The corners outside are connected. Each edge from them to the inside gets a new corner, and each
    // corner on the boundary is a neighbour of one of them.
    const outside = [first];
    const facet: Corner[] = [];
    this.remove(first);
    for (const corner of outside) {
      for (const next of corner.neighbours) {
        const side = this.sideOf(next, halfspace);
        if (side > 0) {
          if (this.remove(next)) outside.push(next);
        } else if (side < 0 || this.isLoose) {
          this.hasTouched ||= side === 0;
          facet.push(this.splitEdge(next, corner, halfspace));
        } else {
          next.neighbours = next.neighbours.filter((other) => other !== corner);
          if (next.planes.at(-1) === halfspace) continue;
          next.planes.push(halfspace);
          facet.push(next);
        }
      }
    }
    joinFacet(facet, this.ambientDimension);
  }

  private findOutside(halfspace: Halfspace): Corner | undefined {
    this.cuts++;
    if (this.corners.length <= FEW) return this.corners.find((corner) => this.sideOf(corner, halfspace) > 0);
    // If any corner is outside, a path that only rises leads to it. Doubles may not see it rise, but never see it fall.
    const top = this.climb(halfspace.normal);
    if (this.sideOf(top, halfspace) > 0) return top;
    const least = halfspace.excess(top.vertex.point) - top.vertex.excessError(halfspace);
    const plateau = [top];
    for (const { neighbours } of plateau) {
      for (const next of neighbours) {
        if (
          next.tested === this.cuts ||
          halfspace.excess(next.vertex.point) + next.vertex.excessError(halfspace) < least
        )
          continue;
        if (this.sideOf(next, halfspace) > 0) return next;
        plateau.push(next);
      }
    }
    return undefined;
  }

  private sideOf(corner: Corner, halfspace: Halfspace): Sign {
    if (corner.tested !== this.cuts) {
      corner.tested = this.cuts;
      corner.side = corner.vertex.side(halfspace);
    }
    return corner.side;
  }

  private splitEdge(inside: Corner, outside: Corner, halfspace: Halfspace): Corner {
    const planes = sharedPlanes(inside, outside);
    planes.push(halfspace);
    const corner = this.addCorner(planes);
    corner.neighbours.push(inside);
    inside.neighbours[inside.neighbours.indexOf(outside)] = corner;
    return corner;
  }

  private addCorner(planes: Halfspace[], vertex = Vertex.meet(planes)): Corner {
    if (!vertex) throw new Error("The planes of a polytope's corner do not meet in a point.");
    const corner: Corner = { vertex, planes, neighbours: [], side: 0, tested: 0, place: this.corners.length };
    this.corners.push(corner);
    return corner;
  }

  /** Takes a corner off the list, and tells whether it was still there. */
  private remove(corner: Corner): boolean {
    if (corner.place < 0) return false;
    const last = this.corners.pop() as Corner;
    if (last !== corner) this.corners[(last.place = corner.place)] = last;
    corner.place = -1;
    return true;
  }
}

/** A corner of the polytope that is few edges from one that has been cut off. */
function survivorNear(removed: Corner): Corner | undefined {
  const seen = new Set([removed]);
  for (const corner of seen) {
    if (corner.place >= 0) return corner;
    for (const next of corner.neighbours) if (seen.size < MOST_SEEN) seen.add(next);
  }
  return undefined;
}

function heightOf({ vertex: { point } }: Corner, direction: readonly number[]): number {
  let height = 0;
  for (let i = 0; i < point.length; i++) height += point[i] * direction[i];
  return height;
}

function sharedPlanes(a: Corner, b: Corner): Halfspace[] {
  return a.planes.filter((plane) => b.planes.includes(plane));
}

/** Adds the edges within a new facet. The ends of an edge share at least d - 1 planes. */
function joinFacet(facet: readonly Corner[], dimension: number): void {
  if (facet.length === 2) return join(facet[0], facet[1]);
  const earlierOn = new Map<Halfspace, number[]>();
  const shared = new Int32Array(facet.length);
  facet.forEach((corner, i) => {
    // The last plane is the facet's own.
    for (let p = 0; p < corner.planes.length - 1; p++) {
      const earlier = earlierOn.get(corner.planes[p]);
      if (!earlier) earlierOn.set(corner.planes[p], [i]);
      else {
        for (const j of earlier) shared[j]++;
        earlier.push(i);
      }
    }
    for (let j = 0; j < i; j++) {
      if (shared[j] >= dimension - 2 && isEdge(corner, facet[j], facet, dimension)) join(corner, facet[j]);
      shared[j] = 0;
    }
  });
}

/** At a simple corner any d - 1 planes meet in an edge. Otherwise no third corner may lie on the shared planes. */
function isEdge(a: Corner, b: Corner, facet: readonly Corner[], dimension: number): boolean {
  if (a.planes.length === dimension || b.planes.length === dimension) return true;
  const planes = sharedPlanes(a, b);
  return !facet.some((c) => c !== a && c !== b && planes.every((plane) => c.planes.includes(plane)));
}

function join(a: Corner, b: Corner): void {
  if (a.neighbours.includes(b)) return;
  a.neighbours.push(b);
  b.neighbours.push(a);
}
