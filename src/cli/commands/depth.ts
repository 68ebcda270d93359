import type { Command } from "commander";
import { addInputOptions, badFlag, parseCount, parseNames } from "../input.js";
import type { DepthCommand, DepthFlags } from "../jobs/depth.js";

const RUNNING = "Running (none of these changes a result):";

/** Adds `halfspace median`, `depth`, `contours`, `bagplot` and `outliers`. */
export function register(program: Command): void {
  add(program, "median", "the exact Tukey median of a table", () => {});
  add(program, "depth", "the depth of each row of a table, or of other points", (command) =>
    command.option("--at <file>", "points whose depths are wanted (default: the table's own rows)"),
  );
  add(program, "contours", "the regions of given depths, or that hold given shares of the rows", (command) =>
    command
      .option("--levels <1,5|all>", "the depths wanted", parseLevels)
      .option("--coverage <0.9,0.5>", "shares of the rows (default: 0.9,0.75,0.5,0.25,0.1)", parseShares),
  );
  add(program, "bagplot", "the median, bag, fence, loop and outliers of two columns", addFactor);
  add(program, "outliers", "the rows that lie outside the fence of the bagplot", addFactor);
}

function add(
  program: Command,
  name: DepthCommand,
  summary: string,
  addOwn: (command: Command) => void,
): void {
  const command = program.command(name).description(summary);
  command.argument("<files...>", "CSV, TSV, JSON, Parquet, Arrow or xlsx; - for standard input");
  addInputOptions(command).option(
    "--by <g,h>",
    "columns whose labels split the rows into groups",
    parseNames,
  );
  addOwn(command);
  command
    .addOption(
      command
        .createOption("-f, --format <name>", "default: by the name of --output, else table")
        .choices(["table", "json", "csv"]),
    )
    .option("-o, --output <file>", "write the result here, whole or not at all");
  addRunningOptions(command);
  command.action(async (paths: string[], flags: DepthFlags) =>
    (await import("../jobs/depth.js")).run(name, paths, flags),
  );
}

function addRunningOptions(command: Command): void {
  command
    .optionsGroup(RUNNING)
    .option(
      "-w, --workers <count>",
      "threads for a large job (default: one a core)",
      parseCount("--workers", 1),
    )
    .addOption(
      command
        .createOption("--strategy <name>", "how medians are found (default: incremental)")
        .choices(["incremental", "recursive"]),
    )
    .option("--seed <number>", "seeds the random choices (default: 1)", parseCount("--seed", 0))
    .option(
      "--work-limit <seconds>",
      "refuse a job that would take longer; Infinity lifts the limit (default: 3600)",
      parseNumber("--work-limit", "a number of seconds above 0, or Infinity", (seconds) => seconds > 0),
    );
}

function addFactor(command: Command): void {
  command.option(
    "--factor <number>",
    "how many times larger than the bag the fence is (default: 3)",
    parseNumber("--factor", "a number, 1 or more", (factor) => factor >= 1 && factor < Infinity),
  );
}

function parseNumber(
  flag: string,
  expected: string,
  isValid: (x: number) => boolean,
): (text: string) => number {
  return (text) => {
    const number = /^inf(inity)?$/i.test(text) ? Infinity : Number(text);
    if (isValid(number)) return number;
    throw badFlag(flag, expected, text);
  };
}

function parseLevels(text: string): number[] | "all" {
  return text === "all"
    ? text
    : text.split(",").map((item) => parseCount("Each of --levels", 1)(item.trim()));
}

function parseShares(text: string): number[] {
  const isShare = (share: number): boolean => share > 0 && share <= 1;
  return text.split(",").map(parseNumber("Each of --coverage", "above 0 and at most 1", isShare));
}
