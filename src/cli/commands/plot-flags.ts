import type { Command, Option } from "commander";
import { LAYOUTS, SCALES } from "../../plot/look.js";
import { parseCount, parseNames } from "../input.js";

/** A smaller panel would have no room inside its padding. */
const LEAST_PIXELS = 40;

/** Adds `--plot`, and the flags that say how its picture looks. They are parsed as `PlotFlags`. */
export function addPlotOptions(command: Command): Command {
  const flag = (flags: string, description: string): Option => command.createOption(flags, description);
  const pixels = (side: string): Option =>
    flag(`--plot-${side} <pixels>`, `the ${side} of each panel`).argParser(
      parseCount(`--plot-${side}`, LEAST_PIXELS),
    );
  const name = command.name();
  const shapes =
    { contours: "; or write it as .geojson or .obj", bagplot: "; or write it as .geojson" }[name] ?? "";
  const flags = [
    flag("--plot <file>", `draw the result as .svg, .png, .html or .json (Vega-Lite)${shapes}`),
    name === "outliers" &&
      flag("--plot-kind <name>", "what to draw (default: distances with --rule, or else rows)").choices([
        "rows",
        "distances",
        "ellipses",
      ]),
    name === "bagplot" && flag("--plot-fence", "draw the fence too"),
    flag("--plot-layout <name>", "whether groups get a panel each or a colour each").choices(LAYOUTS),
    flag("--plot-scales <name>", "whether the groups' panels share their axes (default: shared)").choices(
      SCALES,
    ),
    flag("--plot-title <text>", "a title for the picture"),
    flag("--plot-axis-titles <x,y>", "titles for the axes, in place of the columns' names").argParser(
      parseNames,
    ),
    pixels("width"),
    pixels("height"),
  ];
  for (const option of flags) if (option) command.addOption(option.helpGroup("Pictures:"));
  return command;
}
