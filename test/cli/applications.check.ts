import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { meshQuality, parseMesh } from "../../src/mesh/index.js";

const run = (args, input = "") =>
  spawnSync(process.execPath, ["dist/cli/main.js", ...args], { encoding: "utf8", input });

describe("the commands smooth, gamut and recurrence", () => {
  let folder;
  const read = (name) => readFileSync(join(folder, name), "utf8");
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "halfspace-"))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it("smooth a Gmsh file, keeping its fixed nodes and all but its coordinates", () => {
    const outputs = ["-o", join(folder, "out.msh"), "--plot", join(folder, "out.svg"), "--format", "json"];
    const { before, after } = JSON.parse(
      run(["smooth", "examples/plate.msh", "--sweeps", "2", "--fixed", "100-101", ...outputs]).stdout,
    );
    const [input, output] = [readFileSync("examples/plate.msh", "utf8"), read("out.msh")];
    expect(after.worst)
      .to.be.above(before.worst)
      .and.equal(meshQuality(parseMesh(output)).worst);
    expect(output.split("$EndNodes")[1]).to.equal(input.split("$EndNodes")[1]);
    expect(parseMesh(output).vertices.slice(99, 101)).to.deep.equal(parseMesh(input).vertices.slice(99, 101));
    expect(read("out.svg")).to.include("Before: worst angle (degrees) 36.89");
  });

  it("convert a mesh, and warn when Laplacian smoothing inverts it", () => {
    const { stderr } = run([
      "smooth",
      "examples/arch.obj",
      "--method",
      "laplacian",
      "-o",
      join(folder, "out.off"),
    ]);
    expect(stderr).to.include("inverted elements");
    expect(read("out.off")).to.match(/^OFF\n119 192 /);
  });

  it("leave the output alone when the mesh is inverted, and name the element as the file does", () => {
    writeFileSync(join(folder, "out.obj"), "old");
    const mesh = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0.3 0.3 0\nf 1 2 4\nf 3 2 4\nf 3 1 4\n";
    expect(run(["smooth", "-", "-o", join(folder, "out.obj")], mesh)).to.include({
      status: 2,
      stderr: "halfspace: standard input: Triangle 2 (line 6; vertices 3, 2, 4) is inverted.\n",
    });
    expect([readdirSync(folder), read("out.obj")]).to.deep.equal([["out.obj"], "old"]);
  });

  it("write a common gamut and its picture", () => {
    run([
      "gamut",
      "examples/projectors.json",
      "-o",
      join(folder, "out.json"),
      "--plot",
      join(folder, "out.svg"),
    ]);
    expect(JSON.parse(read("out.json")).corrections).to.have.lengthOf(3);
    expect(read("out.svg")).to.include("Chromaticity").and.not.include("NaN");
  });

  it("solve a recurrence from a file or an argument, and place a syntax error", () => {
    expect(run(["recurrence", "examples/k-mis.txt", "--target", "k=1/3,n=1"]).stdout).to.include(
      "1.44224957^N",
    );
    expect(run(["recurrence", "T(n) = T(n-1) + T(n-2)"]).stdout).to.include("1.618033989^N");
    const { status, stderr } = run(["recurrence", "-"], "T(n) = T(n-1)\nT(n) = 2T(n-2))");
    expect(status).to.equal(2);
    expect(stderr).to.include("Line 2, column 15");
  });
});
