import type { Command } from "commander";
import { RULES } from "../../robust/rules.js";
import { addInputOptions, addUnitOptions, parseNames, parseNumber, parseSeconds } from "../input.js";
import type { ReportFlags } from "../report/run.js";

const EXAMPLES = `
Examples:
  halfspace report penguins.csv
  halfspace report penguins.csv --by species -o report.html`;

/** Adds the command that sums up any table. */
export function register(program: Command): void {
  const command = program
    .command("report")
    .description("start here: the centre, spread, correlations and outliers of any table")
    .argument("<files...>", "CSV, TSV, JSON, Parquet, Arrow or xlsx; - for standard input")
    .option("--by <g,h>", "columns whose labels split the rows into groups", parseNames)
    .option("--label <a,b>", "columns that name each row (default: one is looked for)", parseNames)
    .option("-o, --output <file>", "write a page with pictures (.html), all the numbers (.json) or the text")
    .addHelpText("after", EXAMPLES);
  for (const option of [
    command
      .createOption("-f, --format <name>", "by default as --output is named, or else table")
      .choices(["table", "json", "html"]),
    command
      .createOption(
        "--rule <name>",
        "how outliers are found (default: distance, or skewed if that fits better)",
      )
      .choices(RULES.filter((rule) => rule !== "bag")),
    command
      .createOption("--alpha <chance>", "the chance that a clean row is flagged (default: 0.01)")
      .argParser(parseNumber("--alpha", "above 0 and at most 0.5", (alpha) => alpha > 0 && alpha <= 0.5)),
    command
      .createOption(
        "--time-limit <seconds>",
        "the time for the median (default: up to 3, and 1 for each million rows)",
      )
      .argParser(parseSeconds("--time-limit")),
  ])
    command.addOption(option);
  addInputOptions(addUnitOptions(command)).action(async (paths: string[], flags: ReportFlags) =>
    (await import("../report/run.js")).run(paths, flags),
  );
}
