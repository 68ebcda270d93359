import { describeValue } from "../../core/check.js";
import { elementsOf, type Mesh } from "../mesh.js";
import { addVertex, emptyReading, formatPoint, labelElement, LineReader, regionNumberer } from "./lines.js";
import type { Reading } from "./lines.js";

/** Gmsh's first-order element types, by their codes. */
const TYPES = new Map([
  [15, { dimension: 0, size: 1 }],
  [1, { dimension: 1, size: 2 }],
  [2, { dimension: 2, size: 3 }],
  [3, { dimension: 2, size: 4 }],
  [4, { dimension: 3, size: 4 }],
]);
const UNSUPPORTED_NAMES: Record<number, string> = { 5: "a hexahedron", 6: "a prism", 7: "a pyramid" };

interface GmshElement {
  id: number;
  line: number;
  dimension: number;
  region: string;
  vertices: number[];
}

/**
 * Reads Gmsh's text formats 2.2 and 4.1. Entities make regions. Vertices that belong to anything of lower
 * dimension than the mesh, such as an embedded curve, are fixed.
 */
export function readGmsh(text: string): Reading {
  return new GmshReader(text).read();
}

/** Writes Gmsh's text format 2.2, with a physical group for each region. */
export function writeGmsh(mesh: Mesh): string {
  const { vertices, faces = [], tetrahedra = [], regions } = mesh;
  const regionNamed = regionNumberer();
  const rows: string[] = [];
  for (const list of [faces, tetrahedra]) {
    list.forEach((element, e) => {
      const type = list === tetrahedra ? 4 : element.length - 1;
      const tag = list === elementsOf(mesh) ? regionNamed(String(regions?.[e])) + 1 : 1;
      rows.push(`${rows.length + 1} ${type} 2 ${tag} ${tag} ${element.map((v) => v + 1).join(" ")}`);
    });
  }
  const nodes = vertices.map((point, v) => `${v + 1} ${formatPoint(point)}`);
  const section = (name: string, lines: string[]): string => `$${name}\n${lines.join("\n")}\n$End${name}\n`;
  return (
    section("MeshFormat", ["2.2 0 8"]) +
    section("Nodes", [String(nodes.length), ...nodes]) +
    section("Elements", [String(rows.length), ...rows])
  );
}

class GmshReader extends LineReader {
  private readonly reading = emptyReading(0);
  private readonly vertexOfTag = new Map<number, number>();
  /** The dimension of the entity that owns each node. Only format 4.1 gives it. */
  private readonly ownerDimensions: number[] = [];
  private readonly elements: GmshElement[] = [];

  read(): Reading {
    const inBlocks = this.readVersion() === "4.1";
    this.reading.wordsBeforeX = inBlocks ? 0 : 1;
    for (let words = this.next(); words; words = this.next()) {
      const [section] = words;
      if (!section.startsWith("$")) continue;
      const end = `$End${section.slice(1)}`;
      if (section === "$ParametricNodes") this.refuseParameters();
      if (section === "$Nodes") {
        if (inBlocks) this.readNodeBlocks();
        else this.readNodeList();
      } else if (section === "$Elements") {
        if (inBlocks) this.readElementBlocks();
        else this.readElementList();
      } else {
        while (this.expect(end)[0] !== end);
        continue;
      }
      this.expectWord(end);
    }
    return this.assemble();
  }

  private readVersion(): string {
    this.expectWord("$MeshFormat");
    const [version, binary] = this.expect("the version");
    if (binary !== "0") this.fail("this Gmsh file is binary. Save it as text: gmsh FILE -0 -o TEXT.msh");
    if (version !== "4.1" && !/^2(\.\d)?$/.test(version)) {
      this.fail(`Gmsh format ${version} is not supported. Convert it: gmsh FILE -0 -format msh41 -o NEW.msh`);
    }
    this.expectWord("$EndMeshFormat");
    return version;
  }

  private readNodeList(): void {
    for (let left = this.nextWhole("the count of nodes"); left > 0; left--) {
      const words = this.expect("a node");
      this.addNode(this.whole(words[0], "a node tag"), this.point(words, 1));
    }
  }

  private readNodeBlocks(): void {
    for (let blocks = this.nextWhole("the count of node blocks"); blocks > 0; blocks--) {
      const header = this.expect("a block of nodes");
      const dimension = this.whole(header[0], "an entity's dimension");
      if (this.whole(header[2], "0 or 1") !== 0) this.refuseParameters();
      const tags: number[] = [];
      for (let left = this.whole(header[3], "the count of nodes"); left > 0; left--) {
        tags.push(this.nextWhole("a node tag"));
      }
      for (const tag of tags) {
        this.addNode(tag, this.point(this.expect(`node ${tag}`), 0));
        this.ownerDimensions.push(dimension);
      }
    }
  }

  private readElementList(): void {
    // This format repeats an element once for each physical group that holds it.
    const groupOfElement = new Map<string, string>();
    for (let left = this.nextWhole("the count of elements"); left > 0; left--) {
      const words = this.expect("an element");
      const tagCount = this.whole(words[2], "the count of tags");
      const [group, entity] = words.slice(3, 3 + tagCount);
      const nodes = words.slice(3 + tagCount);
      const key = `${words[1]} ${entity} ${nodes.join(" ")}`;
      if ((groupOfElement.get(key) ?? group) !== group) continue;
      groupOfElement.set(key, group);
      this.addElement(words[0], words[1], `${group} ${entity}`, nodes);
    }
  }

  private readElementBlocks(): void {
    for (let blocks = this.nextWhole("the count of element blocks"); blocks > 0; blocks--) {
      const [, entity, type, size] = this.expect("a block of elements");
      for (let left = this.whole(size, "the count of elements"); left > 0; left--) {
        const [tag, ...nodes] = this.expect("an element");
        this.addElement(tag, type, entity, nodes);
      }
    }
  }

  private addNode(tag: number, point: number[]): void {
    if (this.vertexOfTag.has(tag)) this.fail(`node ${tag} is defined twice.`);
    this.vertexOfTag.set(tag, this.vertexOfTag.size);
    addVertex(this.reading, point, tag, this.line);
  }

  private addElement(tag: string, typeCode: string, region: string, nodes: string[]): void {
    const id = this.whole(tag, "an element tag");
    const code = this.whole(typeCode, "an element type");
    const { dimension, size } =
      TYPES.get(code) ??
      this.fail(
        `element ${id} is ${UNSUPPORTED_NAMES[code] ?? `of type ${code}`}. ` +
          "Only first-order triangles, quadrilaterals and tetrahedra are supported.",
      );
    if (nodes.length !== size) this.fail(`element ${id} needs ${size} nodes but lists ${nodes.length}.`);
    const vertices = nodes.map(
      (node) =>
        this.vertexOfTag.get(this.whole(node, "a node tag")) ??
        this.fail(`element ${id} uses node ${node}, which is not defined.`),
    );
    this.elements.push({ id, line: this.line, dimension, region, vertices });
  }

  private assemble(): Reading {
    const { mesh } = this.reading;
    const top = this.elements.reduce((highest, { dimension }) => Math.max(highest, dimension), 2);
    const regionNamed = regionNumberer();
    const fixed = new Set<number>();
    for (const { id, line, dimension, region, vertices } of this.elements) {
      if (dimension >= 2) (dimension === 3 ? mesh.tetrahedra : mesh.faces).push(vertices);
      if (dimension === top) labelElement(this.reading, regionNamed(region), id, line);
      else for (const vertex of vertices) fixed.add(vertex);
    }
    this.ownerDimensions.forEach((dimension, vertex) => {
      if (dimension < top) fixed.add(vertex);
    });
    mesh.fixed = [...fixed].sort((a, b) => a - b);
    return this.reading;
  }

  /** The whole number that starts the next line. */
  private nextWhole(what: string): number {
    return this.whole(this.expect(what)[0], what);
  }

  private expectWord(word: string): void {
    const [found] = this.expect(word);
    if (found !== word) this.fail(`expected ${word}, but found ${describeValue(found)}.`);
  }

  private refuseParameters(): never {
    return this.fail("parametric coordinates cannot follow a moved node. Save without -save_parametric.");
  }
}
