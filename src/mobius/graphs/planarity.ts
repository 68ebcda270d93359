// Finds the faces of a graph given by its edges, by the left-right criterion of de Fraysseix and Rosenstiehl.
// In a depth-first tree, each back edge must return on the left or the right of the tree path that it spans.
// The graph is planar if sides can be chosen so that back edges that would cross get different ones.

type Edge = readonly [number, number];

/** An edge, directed as the search first met it. */
interface Arc {
  edge: number;
  from: number;
  to: number;
  isTree: boolean;
  /** The two least heights that back edges from this arc or beyond it return to. */
  low: number;
  secondLow: number;
  /** A back edge that returns to `low`. */
  lowest?: Arc;
  /** 1 if on the same side as `reference` (or on the right, if there is none), else -1. */
  side: number;
  reference?: Arc;
}

/** Back edges that must share a side, chained by `reference` from the highest return to the lowest. */
interface Run {
  low?: Arc;
  high?: Arc;
}

/** Two runs that must take opposite sides. */
interface Conflict {
  left: Run;
  right: Run;
}

interface Forest {
  height: Int32Array;
  roots: number[];
  arcsFrom: Arc[][];
}

/** The faces of a connected simple graph as closed walks, or `null` if it is not planar. */
export function findFaces(edges: readonly Edge[], vertexCount: number): number[][] | null {
  const forest = search(edges, vertexCount);
  return chooseSides(forest) ? traceFaces(forest, edges.length) : null;
}

/** In a graph that is not planar, the first edge that cannot be added to those before it. */
export function firstCrossingEdge(edges: readonly Edge[], vertexCount: number): number {
  let planar = 0;
  let crossing = edges.length;
  while (crossing - planar > 1) {
    const count = (planar + crossing) >> 1;
    if (chooseSides(search(edges.slice(0, count), vertexCount))) planar = count;
    else crossing = count;
  }
  return planar;
}

/** Walks a tree depth first, without recursion. `next` gives a vertex's next arc, if it has one left. */
function walk(
  root: number,
  next: (vertex: number) => Arc | undefined,
  leave: (arc: Arc, parent: Arc | undefined) => void,
): void {
  const path: Arc[] = [];
  for (;;) {
    const arc = next(path.at(-1)?.to ?? root);
    if (arc?.isTree) path.push(arc);
    else if (arc || path.length > 0) leave(arc ?? path.pop()!, path.at(-1));
    else return;
  }
}

/** A `next` for `walk` that takes each vertex's arcs in their stored order. */
function inOrder(arcsFrom: Arc[][], enter?: (arc: Arc) => void): (vertex: number) => Arc | undefined {
  const taken = new Int32Array(arcsFrom.length);
  return (vertex) => {
    const arc = arcsFrom[vertex].at(taken[vertex]++);
    if (arc) enter?.(arc);
    return arc;
  };
}

/** Directs the edges by a depth-first search, and finds their low points. */
function search(edges: readonly Edge[], vertexCount: number): Forest {
  const unseen = Array.from({ length: vertexCount }, () => new Set<number>());
  edges.forEach((ends, edge) => ends.forEach((end) => unseen[end].add(edge)));
  const cursors = unseen.map((set) => set.values());
  const height = new Int32Array(vertexCount).fill(-1);
  const arcsFrom = unseen.map((): Arc[] => []);

  const next = (from: number): Arc | undefined => {
    const edge = cursors[from].next().value;
    if (edge === undefined) return undefined;
    const to = edges[edge][0] + edges[edge][1] - from;
    unseen[to].delete(edge);
    const isTree = height[to] < 0;
    if (isTree) height[to] = height[from] + 1;
    const low = Math.min(height[from], height[to]);
    const arc = { edge, from, to, isTree, low, secondLow: height[from], side: 1 };
    arcsFrom[from].push(arc);
    return arc;
  };
  const leave = (arc: Arc, parent?: Arc): void => {
    if (!parent) return;
    const low = Math.min(parent.low, arc.low);
    const above = (other: Arc): number => (other.low > low ? other.low : other.secondLow);
    parent.secondLow = Math.min(above(parent), above(arc));
    parent.low = low;
  };

  const roots: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (height[vertex] >= 0) continue;
    height[vertex] = 0;
    roots.push(vertex);
    walk(vertex, next, leave);
  }
  return { height, roots, arcsFrom };
}

/** Arcs that return lower enclose those that return higher; of two that tie, one that forks goes inside. */
function nestingDepth(arc: Arc, height: Int32Array): number {
  return 2 * arc.low + (arc.secondLow < height[arc.from] ? 1 : 0);
}

/** Gives each arc a side relative to another's. Returns whether that is possible. */
function chooseSides({ height, roots, arcsFrom }: Forest): boolean {
  for (const arcs of arcsFrom) arcs.sort((a, b) => nestingDepth(a, height) - nestingDepth(b, height));
  const stack: Conflict[] = [];
  const stackBase: number[] = [];
  let isPlanar = true;

  const next = inOrder(arcsFrom, (arc) => (stackBase[arc.edge] = stack.length));
  const leave = (arc: Arc, parent?: Arc): void => {
    if (!isPlanar) return;
    if (arc.isTree) {
      dropReturnsTo(arc.from, stack, height);
      if (arc.low < height[arc.from]) arc.reference = highestReturn(stack.at(-1)!);
    } else {
      arc.lowest = arc;
      stack.push({ left: {}, right: { low: arc, high: arc } });
    }
    if (!parent || arc.low >= height[arc.from]) return;
    if (arc === arcsFrom[arc.from][0]) parent.lowest = arc.lowest;
    else isPlanar = mergeConflicts(arc, parent, stack, stackBase[arc.edge]);
  };
  for (const root of roots) walk(root, next, leave);
  return isPlanar;
}

function highestReturn({ left, right }: Conflict): Arc | undefined {
  return left.high && (!right.high || left.high.low > right.high.low) ? left.high : right.high;
}

function appendBelow(run: Run, lower: Run): void {
  if (!lower.high) return;
  if (run.low) run.low.reference = lower.high;
  else run.high = lower.high;
  run.low = lower.low;
}

/** Sets the back edges beyond `arc`, above `base` on the stack, against those of its earlier siblings. */
function mergeConflicts(arc: Arc, parent: Arc, stack: Conflict[], base: number): boolean {
  const merged: Conflict = { left: {}, right: {} };
  for (const { left, right } of stack.splice(base).reverse()) {
    if (left.high && right.high) return false;
    const run = left.high ? left : right;
    if (run.low!.low > parent.low) appendBelow(merged.right, run);
    else run.low!.reference = parent.lowest;
  }
  const crosses = (run: Run): boolean => run.high !== undefined && run.high.low > arc.low;
  while (stack.length > 0 && (crosses(stack.at(-1)!.left) || crosses(stack.at(-1)!.right))) {
    const { left, right } = stack.pop()!;
    if (crosses(left) && crosses(right)) return false;
    appendBelow(merged.left, crosses(left) ? left : right);
    appendBelow(merged.right, crosses(left) ? right : left);
  }
  if (merged.left.high || merged.right.high) stack.push(merged);
  return true;
}

/** Takes the back edges that end at `vertex` off the stack: they can cross nothing lower. */
function dropReturnsTo(vertex: number, stack: Conflict[], height: Int32Array): void {
  const lowestReturn = ({ left, right }: Conflict): number =>
    Math.min(left.low?.low ?? Infinity, right.low?.low ?? Infinity);
  while (stack.length > 0 && lowestReturn(stack.at(-1)!) === height[vertex]) {
    const { left } = stack.pop()!;
    if (left.low) left.low.side = -1;
  }
  const trim = (run: Run, opposite: Run): void => {
    while (run.high?.to === vertex) run.high = run.high.reference;
    if (run.high || !run.low) return;
    run.low.reference = opposite.low;
    run.low.side = -1;
    run.low = undefined;
  };
  const top = stack.at(-1);
  if (!top) return;
  trim(top.left, top.right);
  trim(top.right, top.left);
}

/** Makes an arc's side absolute, and the sides of the arcs that it depends on. */
function settleSide(arc: Arc): void {
  const chain: Arc[] = [];
  for (let link = arc; link.reference; link = link.reference) chain.push(link);
  for (const link of chain.reverse()) {
    link.side *= link.reference!.side;
    link.reference = undefined;
  }
}

/** Orders the edges around each vertex by their sides, and reads off the faces. */
function traceFaces({ height, roots, arcsFrom }: Forest, edgeCount: number): number[][] {
  // Dart 2e runs along the arc of edge e, and dart 2e + 1 against it. Each vertex has a ring of darts.
  const [tail, after, before] = Array.from({ length: 3 }, () => new Int32Array(2 * edgeCount));
  const insertAfter = (place: number, dart: number): void => {
    after[dart] = after[place];
    before[after[dart]] = dart;
    after[place] = dart;
    before[dart] = place;
  };
  const parentDart: number[] = [];
  for (const arc of arcsFrom.flat()) {
    settleSide(arc);
    tail.set([arc.from, arc.to], 2 * arc.edge);
    if (arc.isTree) parentDart[arc.to] = 2 * arc.edge + 1;
  }
  arcsFrom.forEach((arcs, vertex) => {
    arcs.sort((a, b) => a.side * nestingDepth(a, height) - b.side * nestingDepth(b, height));
    const ring = arcs.map((arc) => 2 * arc.edge);
    if (vertex in parentDart) ring.push(parentDart[vertex]);
    ring.forEach((dart, i) => (before[(after[dart] = ring[(i + 1) % ring.length])] = dart));
  });

  // A back edge arrives beside the tree edge by which the search left its end.
  const [leftmost, treeDart] = Array.from({ length: 2 }, () => new Int32Array(arcsFrom.length));
  const next = inOrder(arcsFrom, ({ edge, from, to, isTree, side }) => {
    if (isTree) leftmost[from] = treeDart[from] = 2 * edge;
    else if (side > 0) insertAfter(treeDart[to], 2 * edge + 1);
    else insertAfter(before[leftmost[to]], (leftmost[to] = 2 * edge + 1));
  });
  walk(roots[0], next, () => {});

  const faces: number[][] = [];
  const isTraced = new Uint8Array(tail.length);
  for (let start = 0; start < tail.length; start++) {
    const face: number[] = [];
    for (let dart = start; !isTraced[dart]; dart = after[dart ^ 1]) {
      isTraced[dart] = 1;
      face.push(tail[dart]);
    }
    if (face.length > 0) faces.push(face);
  }
  return faces;
}
