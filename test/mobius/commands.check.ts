import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseMesh } from "../../src/mesh/index.js";
import { newFolder, save } from "../io/scratch.js";

const run = (args, input = "") =>
  spawnSync(process.execPath, ["dist/cli/main.js", ...args], { encoding: "utf8", input });

/** Runs a command that writes a mesh and a picture. */
function produce(args, meshName, input = "") {
  const [output, plot] = [meshName, "picture.svg"].map((name) => join(newFolder(), name));
  const { stdout, stderr } = run([...args, "-o", output, "--plot", plot, "--format", "json"], input);
  expect(stderr).to.equal("");
  const picture = readFileSync(plot, "utf8");
  expect(picture).to.not.include("NaN");
  return { result: JSON.parse(stdout), mesh: parseMesh(readFileSync(output, "utf8")), picture };
}

describe("the commands for Mobius transformations", () => {
  it("solve a problem", () => {
    const problem = { kind: "disk-circles", circles: [{ center: [0.4, 0], radius: 0.4 }] };
    expect(JSON.parse(run(["solve", "mobius", "-"], JSON.stringify(problem)).stdout).value).to.be.closeTo(
      0.5,
      1e-12,
    );
  });

  it("turn an edge list into a polyhedron, with its names as text in the picture", () => {
    const { result, mesh, picture } = produce(
      ["coins", "-"],
      "solid.off",
      "<b> c\n<b> d\n<b> e\nc d\nd e\ne c\n",
    );
    expect(mesh.vertices).to.deep.equal(result.polyhedron.vertices);
    expect(picture).to.include("&#60;b&#62;").and.not.include("<b>");
  });

  it("read a graph from a mesh file", () => {
    expect(run(["coins", "examples/hill.obj"]).stdout).to.include("Vertices: 211. Edges: 582. Faces: 373.");
  });

  it("mesh a polygon", () => {
    const { result, mesh, picture } = produce(["conformal-mesh", "examples/bracket.json"], "grid.msh");
    expect(mesh.faces).to.deep.equal(result.faces);
    expect(picture).to.include(`${mesh.faces.length} elements`);
  });

  it("flatten a surface", () => {
    const { result, mesh } = produce(["flatten", "examples/hill.obj"], "flat.obj");
    expect(mesh.vertices).to.deep.equal(result.vertices.map((point) => [...point, 0]));
    expect(result.after.shrink).to.be.below(result.before.shrink);
  });

  it("read an edge list of networkx, and a binary Gmsh file", () => {
    expect(run(["coins", "-"], "v 1 {}\n1 2 {'weight': 3}\n").stdout).to.include("Vertices: 3. Edges: 2.");
    for (const path of ["test/mesh/gmsh/binary-2.2.msh", "test/mesh/gmsh/binary-4.1.msh"]) {
      const { stdout } = run(["coins", path]);
      expect(stdout)
        .to.include("Vertices")
        .and.equal(run(["coins", path.replace("binary", "text")]).stdout);
    }
  });

  it("map a closed surface to the sphere", () => {
    const tetrahedron = "v 1 1 1\nv 1 -1 -1\nv -1 1 -1\nv -1 -1 1\nf 1 2 3\nf 1 3 4\nf 1 4 2\nf 2 4 3\n";
    const { result, mesh, picture } = produce(["flatten", "-", "--sphere"], "sphere.obj", tetrahedron);
    expect(mesh.vertices).to.deep.equal(result.vertices);
    for (const radius of result.radii) expect(radius).to.be.closeTo(Math.acos(-1 / 3) / 2, 1e-8);
    expect(picture.match(/<polygon/g)).to.have.length(4);
    expect(run(["flatten", "-"], tetrahedron).stderr).to.include("--sphere");
  });

  it("leave the output alone on bad input, and name elements as the file does", () => {
    const output = save("old", "out.obj");
    const fin = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 1 1 1\nf 1 2 3\nf 1 2 4\nf 1 2 5\n";
    for (const [command, input, message] of [
      ["flatten", fin, "edge (1, 2) lies in faces 1 (line 6), 2 (line 7) and 3 (line 8)"],
      ["coins", fin, "edge (1, 2) lies in faces 1 (line 6), 2 (line 7) and 3 (line 8)"],
      ["coins", "a b\nb c\n", "has no convex polyhedron"],
    ]) {
      const { status, stderr } = run([command, "-", "-o", output], input);
      expect([status, readFileSync(output, "utf8")]).to.deep.equal([2, "old"]);
      expect(stderr).to.include(message);
    }
    expect(readdirSync(dirname(output))).to.deep.equal(["out.obj"]);
  });
});
