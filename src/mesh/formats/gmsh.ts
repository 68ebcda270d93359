import { describeValue } from "../../core/check.js";
import { elementsOf, type Mesh } from "../mesh.js";
import { GmshBuilder, PARAMETRIC, type GmshSource } from "./gmsh-builder.js";
import { formatPoint, LineReader, regionNumberer, type Reading } from "./lines.js";

/** Reads Gmsh's text formats 2.2 and 4.1. */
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

class GmshReader extends LineReader implements GmshSource {
  private readonly builder = new GmshBuilder((message) => this.fail(message));
  private readonly vertexLines: number[] = [];

  read(): Reading {
    const { mesh, inBlocks } = this.builder.build(this);
    return { mesh, vertexLines: this.vertexLines, wordsBeforeX: inBlocks ? 0 : 1 };
  }

  nextLine(): string | undefined {
    return this.next()?.[0];
  }

  skipPast(name: string): void {
    while (this.expect(name)[0] !== name);
  }

  readHeader(): boolean {
    this.expectName("$MeshFormat");
    const [version, binary] = this.expect("the version");
    if (binary !== "0") this.fail("this Gmsh file is binary. Give its bytes, without decoding them as text.");
    const inBlocks = this.builder.hasBlocks(version);
    this.expectName("$EndMeshFormat");
    return inBlocks;
  }

  readNodeList(): void {
    for (let left = this.nextWhole("the count of nodes"); left > 0; left--) {
      const words = this.expect("a node");
      this.addNode(this.whole(words[0], "a node tag"), this.point(words, 1));
    }
  }

  readNodeBlocks(): void {
    for (let blocks = this.nextWhole("the count of node blocks"); blocks > 0; blocks--) {
      const header = this.expect("a block of nodes");
      const dimension = this.whole(header[0], "an entity's dimension");
      if (this.whole(header[2], "0 or 1") !== 0) this.fail(PARAMETRIC);
      const tags: number[] = [];
      for (let left = this.whole(header[3], "the count of nodes"); left > 0; left--) {
        tags.push(this.nextWhole("a node tag"));
      }
      for (const tag of tags) this.addNode(tag, this.point(this.expect(`node ${tag}`), 0), dimension);
    }
  }

  readElementList(): void {
    for (let left = this.nextWhole("the count of elements"); left > 0; left--) {
      const words = this.expect("an element");
      const tagCount = this.whole(words[2], "the count of tags");
      const [group, entity] = words.slice(3, 3 + tagCount);
      this.addElement(words[0], words[1], words.slice(3 + tagCount), entity, group);
    }
  }

  readElementBlocks(): void {
    for (let blocks = this.nextWhole("the count of element blocks"); blocks > 0; blocks--) {
      const [, entity, type, size] = this.expect("a block of elements");
      for (let left = this.whole(size, "the count of elements"); left > 0; left--) {
        const [tag, ...nodes] = this.expect("an element");
        this.addElement(tag, type, nodes, entity);
      }
    }
  }

  private addNode(tag: number, point: number[], ownerDimension?: number): void {
    this.builder.addNode(tag, point, ownerDimension);
    this.vertexLines.push(this.line);
  }

  private addElement(tag: string, type: string, nodes: string[], entity: string, group?: string): void {
    this.builder.addElement({
      id: this.whole(tag, "an element tag"),
      type: this.whole(type, "an element type"),
      nodes: nodes.map((node) => this.whole(node, "a node tag")),
      entity,
      group,
      line: this.line,
    });
  }

  /** The whole number that starts the next line. */
  private nextWhole(what: string): number {
    return this.whole(this.expect(what)[0], what);
  }

  expectName(word: string): void {
    const [found] = this.expect(word);
    if (found !== word) this.fail(`expected ${word}, but found ${describeValue(found)}.`);
  }
}
