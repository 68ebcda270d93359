// Gmsh's binary formats 2.2 and 4.1. Section names are lines of text, with packed numbers between them.
import { describeValue } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import type { ParsedMesh } from "../mesh.js";
import { GmshBuilder, PARAMETRIC, type GmshSource } from "./gmsh-builder.js";

const HEADER = /^\s*\$MeshFormat\s+\S+[ \t]+1[ \t]/;
/** Longer than the header, and than any section's name or count. */
const LONGEST_LINE = 256;
const NEWLINE = 10;

/** A mesh, and how to get its file with other vertices. */
export interface BinaryReading {
  mesh: ParsedMesh;
  withVertices(vertices: number[][]): Uint8Array;
}

/** Whether a file that begins with these bytes is a binary Gmsh file. */
export function isBinaryGmsh(head: Uint8Array): boolean {
  return HEADER.test(String.fromCharCode(...head.subarray(0, LONGEST_LINE)));
}

export function readBinaryGmsh(bytes: Uint8Array): BinaryReading {
  return new BinaryReader(bytes).read();
}

class BinaryReader implements GmshSource {
  private readonly builder = new GmshBuilder((message) => this.fail(message));
  private readonly view: DataView;
  private at = 0;
  private isLittleEndian = true;
  /** The bytes of a `size_t` on the machine that wrote the file. */
  private sizeBytes = 8;
  /** Where each vertex's x is. */
  private readonly offsets: number[] = [];

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(): BinaryReading {
    return { mesh: this.builder.build(this).mesh, withVertices: (vertices) => this.withVertices(vertices) };
  }

  skipPast(name: string): void {
    while (!(this.nextLine() ?? this.fail(`the file ends where ${name} should be.`)).endsWith(name));
  }

  private withVertices(vertices: number[][]): Uint8Array {
    const copy = new Uint8Array(this.bytes);
    const view = new DataView(copy.buffer);
    vertices.forEach((point, v) =>
      point.forEach((value, axis) => view.setFloat64(this.offsets[v] + 8 * axis, value, this.isLittleEndian)),
    );
    return copy;
  }

  readHeader(): boolean {
    this.expectName("$MeshFormat");
    const [version, , size] = this.nextLine()!.split(/\s+/);
    const inBlocks = this.builder.hasBlocks(version);
    // In format 2.2 the size is that of a coordinate.
    if (size !== "8" && !(inBlocks && size === "4")) this.fail(`numbers of size ${size} are not supported.`);
    this.sizeBytes = Number(size);
    // The integer 1 follows, to show the order of the bytes.
    this.isLittleEndian = this.bytes[this.at] === 1;
    if (this.int() !== 1)
      this.fail("the header says that the file is binary, but it is not, or it is damaged.");
    this.expectName("$EndMeshFormat");
    return inBlocks;
  }

  readNodeList(): void {
    for (let left = this.countLine(); left > 0; left--) this.addNode(this.int());
  }

  readNodeBlocks(): void {
    for (let blocks = this.countOfBlocks(); blocks > 0; blocks--) {
      const [dimension, , isParametric] = this.list(3, () => this.int());
      if (isParametric) this.fail(PARAMETRIC);
      for (const tag of this.list(this.size(), () => this.size())) this.addNode(tag, dimension);
    }
  }

  readElementList(): void {
    for (let left = this.countLine(); left > 0;) {
      const [type, count, tagCount] = this.list(3, () => this.int());
      for (let i = 0; i < count; i++, left--) {
        const id = this.int();
        const [group, entity] = this.list(tagCount, () => this.int());
        const nodes = this.list(this.builder.shapeOf(type, id).size, () => this.int());
        this.builder.addElement({ id, type, entity, group, nodes });
      }
    }
  }

  readElementBlocks(): void {
    for (let blocks = this.countOfBlocks(); blocks > 0; blocks--) {
      const [, entity, type] = this.list(3, () => this.int());
      for (let left = this.size(); left > 0; left--) {
        const id = this.size();
        const nodes = this.list(this.builder.shapeOf(type, id).size, () => this.size());
        this.builder.addElement({ id, type, entity, nodes });
      }
    }
  }

  private addNode(tag: number, ownerDimension?: number): void {
    this.offsets.push(this.at);
    const point = this.list(3, () => this.view.getFloat64(this.take(8), this.isLittleEndian));
    if (!point.every(Number.isFinite)) this.fail(`node ${tag} has a coordinate that is not a finite number.`);
    this.builder.addNode(tag, point, ownerDimension);
  }

  /** The first of the four numbers that open a section of blocks. */
  private countOfBlocks(): number {
    return this.list(4, () => this.size())[0];
  }

  private countLine(): number {
    const text = this.nextLine() ?? "";
    return /^\d+$/.test(text)
      ? Number(text)
      : this.fail(`expected a count, but found ${describeValue(text)}.`);
  }

  /** It grows as it reads, so a damaged count meets the end of the file and takes no memory. */
  private list(length: number, read: () => number): number[] {
    const items: number[] = [];
    while (items.length < length) items.push(read());
    return items;
  }

  private int(): number {
    return this.view.getInt32(this.take(4), this.isLittleEndian);
  }

  private size(): number {
    if (this.sizeBytes === 4) return this.view.getUint32(this.take(4), this.isLittleEndian);
    return Number(this.view.getBigUint64(this.take(8), this.isLittleEndian));
  }

  /** Passes over some bytes, and returns where they start. */
  private take(count: number): number {
    if (this.at + count > this.bytes.length) this.fail("the file ends in the middle of a section.");
    return (this.at += count) - count;
  }

  /** The next line that is not blank, or the end of it if it is long. */
  nextLine(): string | undefined {
    while (this.at < this.bytes.length) {
      const found = this.bytes.indexOf(NEWLINE, this.at);
      const end = found < 0 ? this.bytes.length : found + 1;
      const text = String.fromCharCode(
        ...this.bytes.subarray(Math.max(this.at, end - LONGEST_LINE), end),
      ).trim();
      this.at = end;
      if (text !== "") return text;
    }
    return undefined;
  }

  expectName(text: string): void {
    if (this.nextLine() !== text) this.fail(`expected ${text}. The file is cut short or damaged.`);
  }

  private fail(message: string): never {
    throw new InputError("bad-mesh-file", `Byte ${this.at}: ${message}`);
  }
}
