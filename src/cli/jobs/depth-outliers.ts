// What `halfspace outliers` says beside its results.
import type { Finished } from "../../batch/job.js";
import type { Results } from "../../batch/results.js";
import { sizeOf } from "../../core/sample.js";
import { LEAST_ROWS } from "../../covariance/cloud.js";
import { counted, showValue } from "../../input/messages.js";
import { flatBagNotes } from "../../robust/notes.js";
import { findOutliersOfTable } from "../../robust/outliers.js";
import type { InputFlags } from "../input.js";

type Ending = Finished<Results["outliers"]>;

const MOST_NOTES = 10;
/** The bag of a small group is far quicker than its robust covariance, so only this many groups get a second opinion. */
const MOST_COMPARED = 100;

/** The notes of a rule, each after the labels of its group. Without a rule, they say where the bag may mislead, and end with `advice`. */
export function outlierNotes(endings: readonly Ending[], advice: string): string[] {
  const finished = endings.flatMap((ending) => ("result" in ending ? ending : []));
  const notes = finished.flatMap(({ key, result }) => {
    const labels = Object.values(key).map(showValue).join(", ");
    const own = "notes" in result ? result.notes : flatBagNotes(result.distances);
    return own.map((text) => (labels ? `${labels}: ${text}` : text));
  });
  const shown = notes.slice(0, MOST_NOTES);
  if (notes.length > MOST_NOTES) shown.push(`Not shown: ${counted(notes.length - MOST_NOTES, "more note")}.`);
  if (finished.some(({ result }) => "rule" in result)) return shown;

  const compared = finished.filter(({ table }) => sizeOf(table!) >= LEAST_ROWS).slice(0, MOST_COMPARED);
  const hidden = compared.flatMap(({ table, result }) => {
    const seen = new Set(result.outliers);
    return findOutliersOfTable(table!, {}).outliers.filter((row) => !seen.has(row));
  });
  if (hidden.length > 0) {
    const scope = compared.length === MOST_COMPARED ? ` in the first ${MOST_COMPARED} groups` : "";
    shown.push(
      `The rule "distance" flags ${counted(hidden.length, "row")} that the bag hides${scope}. ` +
        "It flags about 1% of clean rows by chance, but a cluster of outliers can mask itself from the bag.",
    );
  }
  const isRefused = endings.some((ending) => "error" in ending && ending.error.code === "too-large");
  return shown.length > 0 || isRefused ? [...shown, advice] : [];
}

/** The command that analyses the same table by robust distance. */
export function ruleAdvice(paths: readonly string[], flags: InputFlags): string {
  const { columns, by, weights, weightDigits, log, label } = flags;
  const choices = Object.entries({ columns, by, weights, "weight-digits": weightDigits, log, label }).flatMap(
    ([flag, value]) => (value !== undefined ? [`--${flag}`, String(value)] : []),
  );
  const words = [...paths, ...choices].map((word) =>
    /^[\w./:,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`,
  );
  return `For ties, clusters or many columns, run: halfspace outliers ${words.join(" ")} --rule distance`;
}
