import type { Command } from "commander";
import { addInputOptions, badFlag, parseNames } from "../input.js";
import type { CurveFlags } from "../jobs/curves.js";
import { addPlotOptions } from "./plot-flags.js";

const EXAMPLES = `
Examples:
  halfspace curves elnino.csv --label year --plot boxplot.svg
  halfspace curves loads.csv --curve day --time hour --value load --by season`;

/** Adds the command for curves. */
export function register(program: Command): void {
  const command = program
    .command("curves")
    .description("the depth, boxplot and outliers of curves, or the depth of tracks")
    .argument("<files...>", "tables with a curve in each row, or long tables; - for standard input")
    .option("--label <a,b>", "columns that name the curves of a wide table", parseNames)
    .option(
      "--factor <number>",
      "the fence's distance in widths of the central half (default: 1.5)",
      (text) => numberOf("--factor", text),
    )
    .option("--coverage <0.9,0.25>", "shares of the curves, for further envelopes", (text) =>
      text.split(",").map((item) => numberOf("Each of --coverage", item)),
    )
    .option("--log <a,b|all>", "columns of values to work on by their logarithms", parseNames)
    .option("--by <g,h>", "columns whose labels split the curves into groups", parseNames)
    .option("-o, --output <file>", "write the result here, whole or not at all")
    .addHelpText("after", EXAMPLES);
  const format = command.createOption(
    "-f, --format <name>",
    "table and csv list the curves; json adds the envelopes",
  );
  command.addOption(format.choices(["table", "json", "csv"]));
  for (const option of [
    command
      .createOption("--curve <a,b>", "columns that say which curve a row belongs to")
      .argParser(parseNames),
    command.createOption("--time <column>", "the column of grid points: numbers, dates or text"),
    command.createOption("--value <x,y>", "the column of values; several for tracks").argParser(parseNames),
  ])
    command.addOption(option.helpGroup("Long tables, with a row for each curve and time:"));
  addPlotOptions(addInputOptions(command)).action(async (paths: string[], flags: CurveFlags) =>
    (await import("../jobs/curves.js")).run(paths, flags),
  );
}

/** The library checks the range. */
function numberOf(flag: string, text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw badFlag(flag, "a number", text);
}
