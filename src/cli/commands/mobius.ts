import type { Command } from "commander";
import type { ConformalMeshFlags } from "../jobs/conformal-mesh.js";
import type { FlattenFlags } from "../jobs/flatten.js";
import type { ReportFlags } from "../jobs/report.js";

/** Adds `halfspace coins`, `halfspace conformal-mesh` and `halfspace flatten`. */
export function register(program: Command): void {
  const coins = program
    .command("coins")
    .description("draw a planar graph as touching circles, and as a polyhedron whose edges touch a sphere")
    .argument(
      "<graph>",
      'JSON with "faces" or "edges", an OBJ, OFF or Gmsh file, or text with one edge a line',
    )
    .action(async (path: string, flags: ReportFlags) => (await import("../jobs/coins.js")).run(path, flags));
  addOutputs(coins, "the polyhedron", "the coins and the polyhedron");

  const mesh = program
    .command("conformal-mesh")
    .description("mesh a polygon with a structured conformal grid that meets the wanted element sizes")
    .argument(
      "<polygon>",
      'JSON: { "polygon": [[x, y], ...], "sizes": [{ "point": [x, y], "size": s }, ...] }',
    )
    .option(
      "--tolerance <share>",
      "how closely the map follows the boundary, as a share of its extent (default: 1e-5)",
    )
    .option("--no-optimize", "keep the plain map, without the best Mobius transformation")
    .action(async (path: string, flags: ConformalMeshFlags) =>
      (await import("../jobs/conformal-mesh.js")).run(path, flags),
    );
  addOutputs(mesh, "the mesh", "the mesh");

  const flatten = program
    .command("flatten")
    .description("map a triangulated surface onto a disk or a sphere, and report its distortion")
    .argument("<surface>", "an OBJ, OFF or Gmsh file")
    .option("--sphere", "map a closed surface onto the sphere (default: one with a boundary onto the disk)")
    .action(async (path: string, flags: FlattenFlags) =>
      (await import("../jobs/flatten.js")).run(path, flags),
    );
  addOutputs(flatten, "the mapped mesh", "the map and its distortion");
}

function addOutputs(command: Command, mesh: string, picture: string): void {
  command
    .option("-o, --output <file>", `write ${mesh} (.obj, .off or .msh) or the whole result (.json)`)
    .addOption(
      command
        .createOption("--format <name>", "print a summary table, or the whole result")
        .choices(["table", "json"])
        .default("table"),
    )
    .option("--plot <file.svg>", `draw ${picture}`);
}
