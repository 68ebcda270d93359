import type { Command } from "commander";
import type { GamutFlags } from "../jobs/gamut.js";

/** Adds `halfspace gamut`. */
export function register(program: Command): void {
  const command = program.command("gamut");
  command
    .description("find the best colour gamut that several projectors share, and the matrix that each needs")
    .argument(
      "<file>",
      'JSON with "projectors" and, if you like, "ideal", "weights" and "distance"; or - for standard input',
    )
    .addOption(
      command
        .createOption("--format <name>", "default: table, or json for a .json file")
        .choices(["table", "json"]),
    )
    .addOption(
      command
        .createOption(
          "--distance <name>",
          "how colours are compared: xyz (default), or lab, which is closer to perception",
        )
        .choices(["xyz", "lab"]),
    )
    .option("-o, --output <file>", "write the result to a file")
    .option("--plot <file.svg>", "draw the gamuts")
    .action(async (path: string, flags: GamutFlags) => (await import("../jobs/gamut.js")).run(path, flags));
}
