import type { Command } from "commander";

/** Adds `--plot`, and the flags that say how its picture looks. They are parsed as `PlotFlags`. */
export function addPlotOptions(command: Command): Command {
  const flags = [
    command.createOption(
      "--plot <file>",
      "draw the result as .svg, .png, .html or .json (Vega-Lite); contours also as .geojson or .obj",
    ),
    command
      .createOption("--plot-layout <name>", "how groups are told apart (default: facets)")
      .choices(["facets", "colors"]),
    command.createOption("--plot-title <text>", "a title for the picture"),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup("Pictures:"));
  return command;
}
