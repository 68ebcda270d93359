// The outputs of a command whose result holds a mesh.
import { formatJson } from "../../io/output/format.js";
import { writeWhole } from "../../io/output/write.js";
import { formatMesh, formatOfPath } from "../../mesh/formats/index.js";
import type { Mesh } from "../../mesh/mesh.js";
import { badFlag } from "../input.js";
import { checkOutputs, type ReportFlags } from "./report.js";

/** A result, and the forms that are made only if they are asked for. */
export interface MeshResult {
  whole: unknown;
  mesh(): Mesh;
  picture(): string;
  summary(): string;
}

/** Fails before the work if an output cannot be written. */
export async function checkMeshOutputs(flags: ReportFlags): Promise<void> {
  const { output } = flags;
  if (output !== undefined && !formatOfPath(output) && !/\.json$/i.test(output)) {
    throw badFlag("--output", "a file that ends in .obj, .off, .msh or .json", output);
  }
  await checkOutputs(flags);
}

/** Writes the files that the flags ask for, and prints the report. */
export async function writeMeshResult(
  { output, plot, format }: ReportFlags,
  result: MeshResult,
): Promise<void> {
  if (output !== undefined) {
    const meshFormat = formatOfPath(output);
    await writeWhole(output, meshFormat ? formatMesh(result.mesh(), meshFormat) : formatJson(result.whole));
  }
  if (plot !== undefined) await writeWhole(plot, result.picture());
  await writeWhole("-", format === "json" ? formatJson(result.whole) : result.summary());
}
