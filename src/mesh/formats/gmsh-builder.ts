// What Gmsh's text and binary files have in common: the sections, the element types, and the mesh that nodes and elements make.
import { counted } from "../../input/messages.js";
import type { ParsedMesh } from "../mesh.js";
import { emptyMesh, labelElement, regionNumberer } from "./lines.js";

/** Gmsh's first-order element types, by their codes. */
const TYPES = new Map([
  [15, { dimension: 0, size: 1 }],
  [1, { dimension: 1, size: 2 }],
  [2, { dimension: 2, size: 3 }],
  [3, { dimension: 2, size: 4 }],
  [4, { dimension: 3, size: 4 }],
]);
const UNSUPPORTED_NAMES: Record<number, string> = { 5: "a hexahedron", 6: "a prism", 7: "a pyramid" };

export const PARAMETRIC = "parametric coordinates cannot follow a moved node. Save without -save_parametric.";

/** An element as a file gives it. Only format 2.2 gives its physical group, and only text has lines. */
export interface GmshElement {
  id: number;
  type: number;
  entity: number | string;
  group?: number | string;
  nodes: number[];
  line?: number;
}

/** How a file's sections are read, whether it is text or binary. */
export interface GmshSource {
  /** Reads the header, and tells whether the nodes and elements are in blocks. */
  readHeader(): boolean;
  /** The next line that is not blank, as far as it can name a section, or `undefined` at the end of the file. */
  nextLine(): string | undefined;
  readNodeList(): void;
  readNodeBlocks(): void;
  readElementList(): void;
  readElementBlocks(): void;
  /** Reads a line that must be `name`. */
  expectName(name: string): void;
  /** Passes over everything up to and including the line `name`. */
  skipPast(name: string): void;
}

/**
 * Collects the nodes and elements of a file. Entities make regions. Vertices that belong to anything of lower
 * dimension than the mesh, such as an embedded curve, are fixed.
 */
export class GmshBuilder {
  private readonly mesh = emptyMesh();
  private readonly vertexOfTag = new Map<number, number>();
  /** The dimension of the entity that owns each node. Only format 4.1 gives it. */
  private readonly ownerDimensions: number[] = [];
  private readonly groupOfElement = new Map<string, number | string>();
  private readonly elements: {
    id: number;
    line?: number;
    dimension: number;
    region: string;
    vertices: number[];
  }[] = [];

  /** `fail` throws an error that says where the reader is. */
  constructor(private readonly fail: (message: string) => never) {}

  /** Whether a version of the format has its nodes and elements in blocks, one for each entity. */
  hasBlocks(version: string): boolean {
    if (version === "4.1" || /^2(\.\d)?$/.test(version)) return version === "4.1";
    return this.fail(
      `Gmsh format ${version} is not supported. Convert it: gmsh FILE -0 -format msh41 -o NEW.msh`,
    );
  }

  /** The dimension and the number of nodes of a type, which is that of element `id`. */
  shapeOf(type: number, id: number): { dimension: number; size: number } {
    return (
      TYPES.get(type) ??
      this.fail(
        `element ${id} is ${UNSUPPORTED_NAMES[type] ?? `of type ${type}`}. ` +
          "Only first-order triangles, quadrilaterals and tetrahedra are supported.",
      )
    );
  }

  addNode(tag: number, point: number[], ownerDimension = Infinity): void {
    if (this.vertexOfTag.has(tag)) this.fail(`node ${tag} is defined twice.`);
    this.vertexOfTag.set(tag, this.vertexOfTag.size);
    this.mesh.vertices.push(point);
    this.mesh.numbering.vertices.push(tag);
    this.ownerDimensions.push(ownerDimension);
  }

  addElement({ id, type, entity, group, nodes, line }: GmshElement): void {
    if (group !== undefined) {
      // Format 2.2 repeats an element once for each physical group that holds it.
      const key = `${type} ${entity} ${nodes.join(" ")}`;
      if ((this.groupOfElement.get(key) ?? group) !== group) return;
      this.groupOfElement.set(key, group);
    }
    const { dimension, size } = this.shapeOf(type, id);
    if (nodes.length !== size)
      this.fail(`element ${id} needs ${counted(size, "node")} but lists ${nodes.length}.`);
    const vertices = nodes.map(
      (node) =>
        this.vertexOfTag.get(node) ?? this.fail(`element ${id} uses node ${node}, which is not defined.`),
    );
    this.elements.push({ id, line, dimension, region: `${group} ${entity}`, vertices });
  }

  /** Reads all the sections of a file, whose `source` adds their nodes and elements. */
  build(source: GmshSource): { mesh: ParsedMesh; inBlocks: boolean } {
    const inBlocks = source.readHeader();
    for (let section = source.nextLine(); section !== undefined; section = source.nextLine()) {
      if (!section.startsWith("$")) continue;
      if (section === "$ParametricNodes") this.fail(PARAMETRIC);
      const end = `$End${section.slice(1)}`;
      if (section === "$Nodes") {
        if (inBlocks) source.readNodeBlocks();
        else source.readNodeList();
      } else if (section === "$Elements") {
        if (inBlocks) source.readElementBlocks();
        else source.readElementList();
      } else {
        source.skipPast(end);
        continue;
      }
      source.expectName(end);
    }
    return { mesh: this.finish(), inBlocks };
  }

  private finish(): ParsedMesh {
    const { mesh } = this;
    const top = this.elements.reduce((highest, { dimension }) => Math.max(highest, dimension), 2);
    const regionNamed = regionNumberer();
    const fixed = new Set<number>();
    for (const { id, line, dimension, region, vertices } of this.elements) {
      if (dimension >= 2) (dimension === 3 ? mesh.tetrahedra : mesh.faces).push(vertices);
      if (dimension === top) labelElement(mesh, regionNamed(region), id, line);
      else for (const vertex of vertices) fixed.add(vertex);
    }
    this.ownerDimensions.forEach((dimension, vertex) => {
      if (dimension < top) fixed.add(vertex);
    });
    mesh.fixed = [...fixed].sort((a, b) => a - b);
    return mesh;
  }
}
