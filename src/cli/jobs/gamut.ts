import { checkObject, isList } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { maxNorm } from "../../core/numeric/linear-algebra.js";
import { CORNERS } from "../../gamut/gamut.js";
import { commonGamut, type CommonGamut, type Display, type GamutOptions } from "../../gamut/index.js";
import { checkProblem } from "../../gamut/input.js";
import { drawGamuts } from "../../gamut/picture.js";
import { readJson } from "../../io/source/text.js";
import { writeWhole } from "../../io/output/write.js";
import { note } from "../input.js";
import { aboutFile, checkOutputs, table, writeReport, type ReportFlags } from "./report.js";

export interface GamutFlags extends ReportFlags {
  distance?: "xyz" | "lab";
}

/** `halfspace gamut`. */
export async function run(path: string, flags: GamutFlags): Promise<void> {
  await checkOutputs(flags);
  const json = await readJson(path);
  const { projectors, ...options } = aboutFile(path, () => checkFile(json));
  options.distance = flags.distance ?? options.distance;
  const result = aboutFile(path, () => commonGamut(projectors, options));
  if (result.feasible) for (const warning of result.warnings) note(warning);

  if (flags.plot !== undefined) {
    const { gamuts, ideal } = checkProblem(projectors, options);
    if (result.feasible) await writeWhole(flags.plot, drawGamuts(gamuts, ideal, result.gamut));
    else note("There is no common gamut to draw.");
  }
  const names = projectors.map(({ name }, i) => String(name ?? `projectors[${i}]`));
  await writeReport(flags, result, () => describe(result, names));
}

/** A bare list is the projectors. */
function checkFile(json: unknown): { projectors: Display[] } & GamutOptions {
  const fields = isList(json) ? { projectors: json } : checkObject(json, "The input");
  const stray = Object.keys(fields).find(
    (key) => !["projectors", "ideal", "weights", "distance"].includes(key),
  );
  if (stray === undefined) return fields as { projectors: Display[] };
  throw new InputError(
    "bad-gamut",
    `The fields are projectors, ideal, weights and distance, and not ${JSON.stringify(stray)}.`,
  );
}

function describe(result: CommonGamut, names: string[]): string {
  if (!result.feasible) {
    return table(
      ["No colour is common to these projectors:"],
      result.conflict.map((i) => [names[i]]),
    );
  }
  const decimals = Math.min(100, Math.max(0, 5 - Math.floor(Math.log10(maxNorm(result.corners.W) || 1))));
  const fix = (value: number, places = decimals): number => Number(value.toFixed(places));
  const corners = CORNERS.map((c) => [
    c,
    ...[...result.corners[c], result.distances[c]].map((value) => fix(value)),
  ]);
  const corrections = result.corrections.flatMap(({ matrix, offset }, i) =>
    matrix.map((row, k) => [
      k === 0 ? names[i] : "",
      "RGB"[k],
      ...[...row, offset[k]].map((value) => fix(value, 6)),
    ]),
  );
  return [
    `Largest weighted distance from the ideal: ${fix(result.distance)}\n`,
    table(["corner", "X", "Y", "Z", "distance"], corners),
    "Each projector's linear signal, from linear r, g and b in the common gamut:\n",
    table(["projector", "signal", "r", "g", "b", "offset"], corrections),
  ].join("\n");
}
