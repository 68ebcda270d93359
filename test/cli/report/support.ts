import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findAll } from "../../../dist/cli/report/findings.js";

/** The subject of a report on some CSV text. */
export async function subjectOf(text, flags = {}) {
  // It loads the readers on demand. Under tsx they share its error class only if it is loaded in the same way.
  const { readSubject } = await import("../../../dist/cli/report/subject.js");
  const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  try {
    writeFileSync(join(folder, "table.csv"), text);
    return await readSubject([join(folder, "table.csv")], flags);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The subject and the sections, as the writers take them. */
export async function reportOf(text, flags = {}) {
  const subject = await subjectOf(text, flags);
  return [subject, findAll(subject.groups, { timeLimit: 60, ...flags })];
}

/** CSV with a column for each function of the row's number. */
export function csvOf(count, columns) {
  const lines = Array.from({ length: count }, (_, row) => Object.values(columns).map((of) => of(row)));
  return [Object.keys(columns), ...lines, ""].join("\n");
}

/** Two columns that fill a square evenly, and so have no outliers. */
export const x = (row) => ((row * 0.618034) % 1).toFixed(3);
export const y = (row) => ((row * 0.414214) % 1).toFixed(3);
