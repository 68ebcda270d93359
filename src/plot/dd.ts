import { checkList, checkObject } from "../core/check.js";
import { InputError } from "../core/errors.js";
import type { NotionOptions } from "../stats/notions/data-depth.js";
import { ddPlot } from "../stats/comparison/dd-plot.js";
import type { Data } from "../input/read.js";
import { drawFigure } from "./figure.js";
import { only, type Panel, symbolLayer } from "./layers.js";
import { checkLook, type Look } from "./look.js";
import { type Analysed, outline, type Pair, scatterScene, type Scene } from "./scene.js";
import type { Fragment, SingleSpec } from "./spec.js";
import { COLORS } from "./theme.js";

export interface DDSpecOptions extends NotionOptions, Omit<Look, "layout" | "scales"> {
  /** What to call the two samples. Default: "first" and "second". */
  names?: readonly [string, string];
}

const SIDE = 380;

/**
 * The DD-plot of two samples: each row's depth in the second against its depth in the first. Samples of one
 * distribution lie along the diagonal.
 */
export function ddSpec(first: Data, second: Data, options: DDSpecOptions = {}): SingleSpec {
  checkLook(checkObject(options, "the options"));
  const samples = checkList(options.names ?? ["first", "second"], "`names`").map(String);
  if (samples.length !== 2)
    throw new InputError("bad-option", `\`names\` must hold two names, not ${samples.length}.`);
  const result = ddPlot(first, second, options);
  const deepest = result.points.reduce((most, point) => Math.max(most, point.first, point.second), 0);
  const depth = result.notion === "tukey" ? "depth" : `${result.notion} depth`;
  const names = samples.map((sample) => `${depth} in ${sample}`);

  // The picture is a scatter of a table whose two columns are the depths.
  const analyses = (["first", "second"] as const).map((sample, s) => {
    const own = result.points.filter((point) => point.sample === sample);
    const columns = (["first", "second"] as const).map((of) => Float64Array.from(own, (point) => point[of]));
    const table = { columns, names, rows: null, n: result.n[s] };
    return { key: { sample: samples[s] }, rows: own.map(({ row }) => row), table, result };
  });
  const diagonal = outline("diagonal", [
    [0, 0],
    [deepest, deepest],
  ]);
  const scene = (analysed: Analysed<unknown>, pair: Pair): Scene => ({
    ...scatterScene(analysed, pair),
    fixed: analysed === analyses[0] ? diagonal : [],
  });
  const look = { ...options, width: options.width ?? SIDE, height: options.height ?? SIDE };
  return drawFigure(analyses, { scene, layers }, { ...look, log: [], layout: "colors" }) as SingleSpec;
}

function layers(panel: Panel): Fragment[] {
  const dashes = { stroke: COLORS.muted, strokeWidth: 1, strokeDash: [4, 4] };
  return [
    { transform: [only("diagonal")], mark: { type: "line", description: "diagonal", ...dashes } },
    symbolLayer("point", panel, {
      mark: { size: 34 * panel.zoom, opacity: 0.75, stroke: "white", strokeWidth: 0.4 },
      encoding: { fill: panel.groupColor },
    }),
  ];
}
