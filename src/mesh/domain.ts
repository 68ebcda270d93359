import { InputError } from "../core/errors.js";
import { accumulate, distance, identity, multiply, subtract } from "../core/numeric/linear-algebra.js";
import { checkFixed, checkMesh, elementError, nameElement, vertexNumber } from "./check.js";
import { content } from "./fields.js";
import { bankSmith, type Rest } from "./measures.js";
import { elementsOf, type Mesh } from "./mesh.js";
import type { Regular } from "./objective.js";
import { findPlane } from "./plane.js";
import { findTopology, TETRAHEDRON_FACES } from "./topology.js";

/** A corner with a Bank-Smith quality of less than this, of either sign, is straight but for rounding. */
const STRAIGHT = 1e-9;

/**
 * A checked mesh, laid out for smoothing. Each region has its own copies of its vertices, the nodes, in the
 * coordinates of its own plane or space, and its elements are turned so that most are positive.
 */
export class Domain {
  readonly dimension: number;
  /** Where each node is now. To move a node, replace its point. */
  readonly points: number[][] = [];
  /** The nodes of each element of the mesh. */
  readonly elements: number[][];
  /** The nodes that may move. */
  readonly free: number[];
  private readonly nodes: { vertex: number; start: number[]; axes: number[][] }[] = [];
  private readonly clash: [number, number] | null;

  constructor(
    private readonly mesh: Mesh,
    fixed: readonly number[] = [],
  ) {
    checkElementKinds(mesh);
    checkFixed(mesh, fixed);
    const { onBorder: pinned, clash } = findTopology(mesh);
    for (const vertex of [...(mesh.fixed ?? []), ...fixed]) pinned[vertex] = 1;
    this.dimension = elementsOf(mesh) === mesh.tetrahedra ? 3 : 2;
    if (this.dimension === 3) for (const vertex of mesh.faces?.flat() ?? []) pinned[vertex] = 1;
    this.clash = clash;
    this.elements = elementsOf(mesh).slice();
    for (const region of groupByRegion(mesh)) this.addRegion(region);
    this.free = [...this.nodes.keys()].filter((node) => !pinned[this.nodes[node].vertex]);
  }

  /** The points of an element. */
  pointsOf(element: number): Rest {
    return this.elements[element].map((node) => this.points[node]);
  }

  /** The other points of an element, in an order that keeps its orientation when `node` comes first. */
  restOf(element: number, node: number): Rest {
    const nodes = this.elements[element];
    const at = nodes.indexOf(node);
    if (this.dimension === 3) return TETRAHEDRON_FACES[at].map((corner) => this.points[nodes[corner]]);
    const rest: number[][] = [];
    for (let k = 1; k < nodes.length; k++) rest.push(this.points[nodes[(at + k) % nodes.length]]);
    return rest;
  }

  /**
   * The Bank-Smith quality of a simplex, or of the worst corner of a quadrilateral: negative if it is inverted.
   * Meshers leave some quadrilaterals with one straight corner, which is passed over.
   */
  shapeOf(element: number): number {
    const [worst, next] = this.cornerShapes(element).sort((a, b) => a - b);
    return Math.abs(worst) < STRAIGHT && next > STRAIGHT ? next : worst;
  }

  /** The elements that are flat or turned over. */
  inverted(): number[] {
    return [...this.elements.keys()].filter((element) => !(this.shapeOf(element) > 0));
  }

  /** Throws unless every element is the right way round, and lies beside its neighbours. */
  checkUntangled(): void {
    const inverted = this.inverted();
    if (inverted.length > 0) {
      const shapes = this.cornerShapes(inverted[0]);
      const concave = shapes.filter((shape) => shape > 0).length === 3;
      const fault = concave ? "inverted: it is not convex" : Math.min(...shapes) < 0 ? "inverted" : "flat";
      const others = inverted.length > 1 ? ` In all, ${inverted.length} elements are inverted or flat.` : "";
      throw elementError("inverted-element", this.mesh, inverted[0], `is ${fault}.${others}`);
    }
    if (this.clash) {
      const fault = `is inverted: it folds over ${nameElement(this.mesh, this.clash[0]).toLowerCase()}.`;
      throw elementError("inverted-element", this.mesh, this.clash[1], fault);
    }
  }

  /** The regular element that is most like those of the mesh. */
  regular(): Regular {
    let total = 0;
    let count = 0;
    for (const nodes of this.elements) {
      nodes.forEach((node, k) => (total += distance(this.points[node], this.points[nodes.at(k - 1)!])));
      count += nodes.length;
    }
    return {
      dimension: this.dimension,
      corners: Math.round(count / this.elements.length),
      side: total / count,
    };
  }

  /** The vertices of the mesh that may move, in ascending order. */
  freeVertices(): number[] {
    return this.free.map((node) => this.nodes[node].vertex).sort((a, b) => a - b);
  }

  /** A copy of the mesh's vertices, moved as their nodes have been. */
  vertices(): number[][] {
    const vertices = this.mesh.vertices.map((point) => Array.from(point));
    for (const node of this.free) {
      const { vertex, start, axes } = this.nodes[node];
      const point = this.points[node];
      axes.forEach((axis, k) => {
        // Setting a coordinate is exact, whereas adding a difference to it is not.
        const isCoordinateAxis = axis.every((entry) => entry === 0 || entry === 1);
        if (isCoordinateAxis) vertices[vertex][axis.indexOf(1)] = point[k];
        else accumulate(vertices[vertex], subtract(point, start)[k], axis);
      });
    }
    return vertices;
  }

  private cornerShapes(element: number): number[] {
    const points = this.pointsOf(element);
    if (points.length === this.dimension + 1) return [bankSmith(points.slice(1)).value(points[0])];
    return points.map((point, k) => bankSmith([points[(k + 1) % 4], points[(k + 3) % 4]]).value(point));
  }

  private addRegion(region: number[]): void {
    const { mesh, elements } = this;
    const first = this.nodes.length;
    const places = new Map<number, number>();
    const rings = region.map((element) =>
      elements[element].map((vertex) => places.get(vertex) ?? places.set(vertex, places.size).size - 1),
    );
    const vertices = [...places.keys()];
    const points = vertices.map((vertex) => mesh.vertices[vertex]);
    const plane = this.dimension === 3 ? { axes: identity(3) } : findPlane(points, rings);
    if ("stray" in plane) {
      const row = vertices[plane.stray];
      const message = `The mesh is not flat: vertex ${vertexNumber(mesh, row)} lies off the plane of its region.`;
      throw new InputError(
        "curved-mesh",
        `${message} Smoothing would change the shape of a curved surface.`,
        { row },
      );
    }
    vertices.forEach((vertex, i) => {
      const start = multiply(plane.axes, points[i]);
      this.nodes.push({ vertex, start, axes: plane.axes });
      this.points.push(start);
    });
    region.forEach((element, i) => (elements[element] = rings[i].map((place) => first + place)));
    if (this.isMirrored(region)) for (const element of region) mirror(elements[element], this.dimension);
  }

  /** Whether most elements are negative. Their total size breaks a tie. */
  private isMirrored(region: number[]): boolean {
    let votes = 0;
    let total = 0;
    for (const element of region) {
      const [x, ...rest] = this.pointsOf(element);
      let size = content(rest.slice(0, this.dimension)).value(x);
      if (rest.length > this.dimension) size += content(rest.slice(1)).value(x);
      votes += Math.sign(size);
      total += size;
    }
    return (votes || total) < 0;
  }
}

function checkElementKinds(mesh: Mesh): void {
  checkMesh(mesh);
  const elements = elementsOf(mesh);
  if (elements.length === 0) {
    throw new InputError("bad-mesh", "The mesh has no triangles, quadrilaterals or tetrahedra.");
  }
  const polygon = elements.findIndex((element) => element.length > 4);
  if (polygon >= 0) throw elementError("bad-mesh", mesh, polygon, "has more than four sides.");
}

function groupByRegion(mesh: Mesh): Iterable<number[]> {
  const groups = new Map<unknown, number[]>();
  for (const element of elementsOf(mesh).keys()) {
    const label = mesh.regions?.[element];
    if (!groups.has(label)) groups.set(label, []);
    groups.get(label)!.push(element);
  }
  return groups.values();
}

function mirror(nodes: number[], dimension: number): void {
  if (dimension === 2) nodes.reverse();
  else [nodes[0], nodes[1]] = [nodes[1], nodes[0]];
}
