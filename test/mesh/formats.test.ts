import { expect } from "chai";
import { readFileSync } from "node:fs";
import { formatMesh, InputError, parseMesh, replaceVertices } from "../../src/mesh/index.js";
import { shakenCube, shakenGrid } from "./shapes.js";

const TRIANGLE = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
];
const OBJ = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
const gmsh = (elements) =>
  "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n10 0 0 0\n30 1 0 0\n20 0 1 0\n$EndNodes\n" +
  `$Elements\n${elements.length}\n${elements.join("\n")}\n$EndElements\n`;

describe("mesh files", () => {
  it("read back exactly as they were written", () => {
    for (const quadrilaterals of [false, true]) {
      const { vertices, faces } = shakenGrid(3, 2, { quadrilaterals });
      for (const format of ["obj", "off", "msh"]) {
        const mesh = parseMesh(formatMesh({ vertices, faces }, format));
        expect(mesh).to.deep.include({ vertices: vertices.map((point) => [...point, 0]), faces });
      }
    }
    expect(parseMesh(formatMesh(shakenCube(2), "msh"))).to.deep.include(shakenCube(2));
    expect(() => formatMesh(shakenCube(1), "obj")).to.throw(InputError, /cannot hold tetrahedra/);
  });

  it("take OBJ's slashes, negative numbers, continued lines, groups and lines", () => {
    const mesh = parseMesh(
      `\ufeff${OBJ}vt 0 0\nf 1/1/1 2//1 \\\n 3\nusemtl steel\nf -1 -2 -3 # back\nl 1 2\n`,
    );
    expect(mesh).to.deep.include({
      vertices: TRIANGLE,
      faces: [
        [0, 1, 2],
        [2, 1, 0],
      ],
      regions: [0, 1],
      fixed: [0, 1],
    });
  });

  it("take a backslash at the end of any line of OBJ, and move such vertices", () => {
    const text = "v 0 \\\r\n 0\\\n0 # C:\\\nv\\\n1 0 0\nv 0 1 0 \\\n\nf 1\\\n2 \\ \n3\\";
    expect(parseMesh(text)).to.deep.include({ vertices: TRIANGLE, faces: [[0, 1, 2]] });
    expect(replaceVertices(text, [[4, 5, 6], [7, 0, 0], TRIANGLE[2]])).to.equal(
      "v 4 \\\r\n 5\\\n6 # C:\\\nv\\\n7 0 0\nv 0 1 0 \\\n\nf 1\\\n2 \\ \n3\\",
    );
  });

  it("take text as UTF-8 bytes", () => {
    const bytes = Buffer.from(`\ufeff# é\n${OBJ}f 1 2 3`);
    expect(parseMesh(bytes).vertices).to.deep.equal(TRIANGLE);
    expect(Buffer.from(replaceVertices(bytes, TRIANGLE))).to.deep.equal(bytes);
    expect(() => parseMesh(Buffer.from("# é", "latin1"))).to.throw(InputError, "UTF-8");
  });

  it("take OFF's optional header, and its colours", () => {
    for (const header of ["OFF\n3 1 0", "OFF 3 1 0", "# note\nCOFF\n\n3 1 3", "3 1"]) {
      const mesh = parseMesh(`${header}\r\n0 0 0\r\n1 0 0 255 0 0\r\n0 1e0 0\r\n3 0 1 2 0.5 0.5 0.5`);
      expect(mesh).to.deep.include({ vertices: TRIANGLE, faces: [[0, 1, 2]] });
    }
  });

  it("take Gmsh's tags, and count an element of two physical groups once", () => {
    const mesh = parseMesh(gmsh(["4 1 2 0 1 10 30", "5 2 2 1 1 10 30 20", "6 2 2 2 1 10 30 20"]));
    expect(mesh).to.deep.include({ vertices: TRIANGLE, faces: [[0, 1, 2]], fixed: [0, 1] });
    expect(mesh.numbering).to.deep.equal({ vertices: [10, 30, 20], elements: [5], lines: [13] });
  });

  it("take Gmsh's format 4.1", () => {
    const { vertices, faces, fixed } = parseMesh(readFileSync("examples/plate.msh", "utf8"));
    // Euler's formula for a plate with two holes, whose boundary nodes are the fixed ones.
    expect(faces).to.have.lengthOf(2 * vertices.length - fixed.length + 2);
    expect(vertices).to.have.lengthOf(262);
  });

  it("keep every other character when vertices move", () => {
    const text = "# é\r\nmtllib a.mtl\r\nv  0.000 0 0 1 0 0#first\r\nv 1.0 0 0\rv 0 1 0\nf 1 2 3";
    expect(replaceVertices(text, TRIANGLE)).to.equal(text);
    expect(replaceVertices(text, TRIANGLE.with(0, [0, 0.25, 0]))).to.equal(
      text.replace("0.000 0", "0.000 0.25"),
    );
    const file = gmsh(["1 2 0 10 30 20"]);
    expect(replaceVertices(file, TRIANGLE.with(1, [2, 0, 0]))).to.equal(file.replace("30 1 0 0", "30 2 0 0"));
  });

  it("name the line of a fault", () => {
    const faults = [
      [`${OBJ}f 1 2 4`, /^Line 4: there is no vertex 4/],
      [`${OBJ}f 0 1 2`, /^Line 4: .* counts from 1/],
      ["v 0,5 1 0", /^Line 1: .*"0,5".* with a point/],
      ["v 0x10 1 0", /^Line 1: .* not a finite number/],
      ["OFF\n3 1 0\n0 0 0\n1 0 0", /^Line 4: the file ends/],
      ["OFF\n1 0 0\n0 0 0\n3 0 0 0", /^Line 4: the file goes on/],
      [gmsh(["7 2 0 10 30 40"]), /^Line 12: element 7 uses node 40/],
      [gmsh(["7 5 0 10"]), /^Line 12: element 7 is a hexahedron/],
      [gmsh([]).replace("2.2 0", "2.2 1"), /^Line 2: .* binary/],
      ["OFF\n1 1 0\n0 0 0\n1 0\n1 0", /after the 1 face that/],
      ["OFF\n1 1 0\n0 0 0\n1", /announces 1 vertex but/],
      [gmsh(["7 15 0"]), /needs 1 node but/],
      ["ply\nformat ascii 1.0", /PLY/],
      ["", /no vertices/],
    ];
    for (const [text, message] of faults) expect(() => parseMesh(text)).to.throw(InputError, message);
  });
});

for (const version of ["2.2", "4.1"]) {
  describe(`a binary file that Gmsh wrote in format ${version}`, () => {
    const [bytes, text] = ["binary", "text"].map((kind) =>
      readFileSync(new URL(`gmsh/${kind}-${version}.msh`, import.meta.url)),
    );

    it("holds the same mesh as its text twin, which has 16 digits", () => {
      const [mesh, twin] = [parseMesh(bytes), parseMesh(text.toString())];
      const vertices = mesh.vertices.map((point) => point.map((x) => Number(x.toPrecision(16))));
      expect({ ...mesh, vertices }).to.deep.equal({ ...twin, numbering: { ...twin.numbering, lines: [] } });
      expect(new Set(mesh.faces.map((face) => face.length))).to.have.all.keys(3, 4);
    });

    it("changes in its moved coordinates alone", () => {
      const { vertices } = parseMesh(bytes);
      const moved = vertices.with(-1, [Math.PI, ...vertices.at(-1).slice(1)]);
      const result = Buffer.from(replaceVertices(bytes, moved));
      expect(parseMesh(result).vertices).to.deep.equal(moved);
      result.writeDoubleLE(vertices.at(-1)[0], result.indexOf(Buffer.from(Float64Array.of(Math.PI).buffer)));
      expect(result.equals(bytes)).to.equal(true);
    });

    it("is refused if it is cut short, or its line ends were converted", () => {
      for (let length = bytes.indexOf("$Elements") + 20; length < bytes.length - 2; length += 97)
        expect(() => parseMesh(bytes.subarray(0, length))).to.throw(InputError, /^Byte \d+: /);
      const converted = Buffer.from(bytes.toString("latin1").replaceAll("\n", "\r\n"), "latin1");
      expect(() => parseMesh(converted)).to.throw(InputError, /^Byte \d+: /);
    });
  });
}
