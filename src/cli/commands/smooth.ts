import type { Command } from "commander";
import type { SmoothFlags } from "../jobs/smooth.js";

const MEASURES = `
Measures:
  triangles, quadrilaterals  angle, aspect-ratio, bank-smith, area, altitude,
                             inradius, perimeter, enclosing-radius
  tetrahedra                 solid-angle (default), bank-smith, volume, altitude, inradius
  a mix, with or without goals: --measure angle=30,area=0.01 or --measure angle,area

Without --measure, the smallest angle is raised and the largest is kept from growing.`;

/** Adds `halfspace smooth`. */
export function register(program: Command): void {
  const command = program.command("smooth");
  command
    .description(
      "smooth a triangle, quadrilateral or tetrahedral mesh, and report its quality before and after",
    )
    .argument("<mesh>", "an OBJ, OFF or Gmsh file, or - for standard input")
    .option("-o, --output <file>", "write the smoothed mesh, in the format that its extension names")
    .option("-m, --measure <names>", "what to improve; see below")
    .addOption(
      command
        .createOption("--method <name>", "how to move vertices")
        .choices(["optimal", "laplacian"])
        .default("optimal"),
    )
    .option("--sweeps <count>", "the most passes over the vertices", "10")
    .option(
      "--fixed <vertices>",
      "vertices to keep besides the boundary, numbered as in the file, such as 4,10-12",
    )
    .addOption(
      command.createOption("--format <name>", "of the report").choices(["table", "json"]).default("table"),
    )
    .option("--plot <file.svg>", "draw the mesh and its quality, before and after")
    .addHelpText("after", MEASURES)
    .action(async (path: string, flags: SmoothFlags) => (await import("../jobs/smooth.js")).run(path, flags));
}
