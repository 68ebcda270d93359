import type { Command } from "commander";
import { problems } from "../problems/index.js";

/** Adds `halfspace solve`. */
export function register(program: Command): void {
  const command = program.command("solve");
  command
    .description("solve a quasiconvex problem given as JSON, and print its optimum as JSON")
    .addArgument(command.createArgument("<problem>", "the kind of problem").choices(Object.keys(problems)))
    .argument("<file>", "its input, or - for standard input")
    .action(async (problem: string, file: string) => {
      const { checkObject } = await import("../../core/check.js");
      const { readJson } = await import("../../io/source/text.js");
      const input = checkObject(await readJson(file), "The input");
      const solve = await problems[problem]();
      process.stdout.write(`${JSON.stringify(await solve(input), null, 2)}\n`);
    });
}
