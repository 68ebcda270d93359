import type { Command, Option } from "commander";
import type { Analysis } from "../../batch/results.js";
import { RULES } from "../../robust/rules.js";
import { COVARIANCES, NOTIONS } from "../../stats/notions/names.js";
import {
  addInputOptions,
  addUnitOptions,
  parseCount,
  parseNames,
  parseNumber,
  parseSeconds,
  parseWorkers,
} from "../input.js";
import type { DepthFlags } from "../jobs/depth.js";
import { addPlotOptions } from "./plot-flags.js";

/** Makes a flag. */
type Flag = (flags: string, description: string) => Option;

const COMMANDS: Record<Analysis, { summary: string; flags(flag: Flag): Option[] }> = {
  median: {
    summary: "the exact Tukey median of a table",
    flags: (flag) => [
      flag("--approximate", "find a deep point, and bounds on the greatest depth; for wide tables"),
      flag("--time-limit <seconds>", "settle for the best point so far after this long").argParser(
        parseSeconds("--time-limit"),
      ),
    ],
  },
  depth: {
    summary: "the depth of each row of a table, or of other points",
    flags: (flag) => [
      labelFlag(flag),
      flag("--at <file>", "points whose depths are wanted (default: the table's own rows)"),
      flag("--notion <name>", "give depths from 0 to 1, in place of Tukey's counts").choices(NOTIONS),
      flag("--covariance <name>", "what mahalanobis and spatial depth rest on (default: sample)").choices(
        COVARIANCES,
      ),
      flag("--approximate", "search among directions; for wide tables"),
    ],
  },
  contours: {
    summary: "the regions of given depths, or that hold given shares of the rows",
    flags: (flag) => [
      flag("--levels <1,5|all>", "the depths wanted").argParser(parseLevels).conflicts("coverage"),
      flag("--coverage <0.9,0.5>", "shares of the rows (default: 0.9,0.75,0.5,0.25,0.1)").argParser(
        parseShares,
      ),
    ],
  },
  bagplot: {
    summary: "the median, bag, loop, fence and outliers of two columns; or a picture of each pair",
    flags: (flag) => [labelFlag(flag), factorFlag(flag)],
  },
  outliers: {
    summary: "the rows that do not fit with the rest, in any number of columns",
    flags: (flag) => [
      labelFlag(flag),
      flag(
        "--rule <name>",
        "distance suits most tables, and skewed those with long tails (default: the bag)",
      ).choices(RULES),
      flag(
        "--alpha <chance>",
        "the chance that distance or skewed flags a clean row (default: 0.01)",
      ).argParser(parseNumber("--alpha", "above 0 and at most 0.5", (alpha) => alpha > 0 && alpha <= 0.5)),
      flag(
        "--support <share>",
        "the share of the rows that their covariance starts from (default: 0.5)",
      ).argParser(parseNumber("--support", "from 0.5 to 1", (share) => share >= 0.5 && share <= 1)),
      factorFlag(flag),
      flag("--approximate", "find the bag by a search among directions; for wide tables"),
    ],
  },
  bootstrap: {
    summary: "the median, and a confidence region for it",
    flags: (flag) => [
      flag("--replicates <count>", "the number of resamples (default: 1000)").argParser(
        parseCount("--replicates", 1),
      ),
      flag("--confidence <share>", "the share of their medians to hold (default: 0.95)").argParser(
        parseNumber("--confidence", "above 0 and below 1", (share) => share > 0 && share < 1),
      ),
    ],
  },
};

/** Adds the commands that analyse a table by depth. */
export function register(program: Command): void {
  const flag: Flag = (flags, description) => program.createOption(flags, description);
  for (const name of Object.keys(COMMANDS) as Analysis[]) {
    const command = program.command(name).description(COMMANDS[name].summary);
    command.argument("<files...>", "CSV, TSV, JSON, Parquet, Arrow or xlsx; - for standard input");
    for (const option of [...COMMANDS[name].flags(flag), ...resultFlags(flag)]) command.addOption(option);
    addPlotOptions(addInputOptions(addUnitOptions(command)));
    for (const option of runningFlags(flag)) command.addOption(option.helpGroup("Running:"));
    command.action(async (paths: string[], flags: DepthFlags) =>
      (await import("../jobs/depth.js")).run(name, paths, flags),
    );
  }
}

function resultFlags(flag: Flag): Option[] {
  return [
    flag("--by <g,h>", "columns whose labels split the rows into groups").argParser(parseNames),
    flag("-f, --format <name>", "by default as --output is named, or else table").choices([
      "table",
      "json",
      "csv",
    ]),
    flag("-o, --output <file>", "write the result here, whole or not at all"),
  ];
}

function runningFlags(flag: Flag): Option[] {
  return [
    flag("-w, --workers <count>", "threads for a large job (default: one for each core)").argParser(
      parseWorkers,
    ),
    flag("--queue <url>", "send the work to each `halfspace worker` on this Redis server").conflicts(
      "workers",
    ),
    flag("--checkpoint <file>", "keep finished groups here, and carry on from them"),
    flag("--timeout <seconds>", "give up a group after this long, and finish the others").argParser(
      parseSeconds("--timeout"),
    ),
    flag(
      "--work-limit <seconds>",
      "refuse a job expected to take longer (default: 3600; Infinity lifts it)",
    ).argParser(parseSeconds("--work-limit")),
    flag("--strategy <name>", "how a median is found; incremental by default").choices([
      "incremental",
      "recursive",
    ]),
    flag("--seed <number>", "seeds the random choices (default: 1)").argParser(
      parseNumber("--seed", "a whole number", Number.isSafeInteger),
    ),
  ];
}

function labelFlag(flag: Flag): Option {
  return flag(
    "--label <a,b>",
    "columns that name each row, in the output and in pictures; 1 for R's row names",
  ).argParser(parseNames);
}

function factorFlag(flag: Flag): Option {
  return flag("--factor <number>", "how many times larger than the bag the fence is (default: 3)").argParser(
    parseNumber("--factor", "a number, 1 or more", (factor) => factor >= 1 && factor < Infinity),
  );
}

function parseLevels(text: string): number[] | "all" {
  // With decimal weights, depths have decimals too. The library knows whether they may.
  const isDepth = (level: number): boolean => level > 0 && level < Infinity;
  return text === "all"
    ? text
    : text.split(",").map(parseNumber("Each of --levels", "a depth above 0", isDepth));
}

function parseShares(text: string): number[] {
  const isShare = (share: number): boolean => share > 0 && share <= 1;
  return text.split(",").map(parseNumber("Each of --coverage", "above 0 and at most 1", isShare));
}
