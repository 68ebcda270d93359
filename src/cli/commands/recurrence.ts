import type { Command } from "commander";
import type { RecurrenceFlags } from "../jobs/recurrence.js";

/** Adds `halfspace recurrence`. */
export function register(program: Command): void {
  const command = program.command("recurrence");
  command
    .description("find the growth rate, weights and critical cases of a backtracking recurrence")
    .argument(
      "<source>",
      'a text file, - for standard input, or the recurrence itself: "T(n) = T(n-1) + T(n-2)"',
    )
    .option("-t, --target <numbers>", "one number for each variable, such as 4,1 or n=1,k=1/4")
    .addOption(
      command
        .createOption("--format <name>", "default: table, or json for a .json file")
        .choices(["table", "json"]),
    )
    .option("-o, --output <file>", "write the result to a file")
    .action(async (source: string, flags: RecurrenceFlags) =>
      (await import("../jobs/recurrence.js")).run(source, flags),
    );
}
