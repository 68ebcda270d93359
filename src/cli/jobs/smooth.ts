import { extname } from "node:path";
import { InputError } from "../../core/errors.js";
import { formatJson } from "../../io/output/format.js";
import { writeWhole } from "../../io/output/write.js";
import { detectFormat, formatOfPath } from "../../mesh/formats/index.js";
import { formatMesh, parseMesh, replaceVertices, smoothMesh } from "../../mesh/index.js";
import type { MeasureChoice, MeshFormat, ParsedMesh, Quality, Smoothing } from "../../mesh/index.js";
import { elementsOf } from "../../mesh/mesh.js";
import { drawStages } from "../../mesh/picture.js";
import { badFlag, note } from "../input.js";
import { readMeshFile } from "./mesh-file.js";
import { aboutFile, checkOutputs, rounded, table, type ReportFlags } from "./report.js";

export interface SmoothFlags extends ReportFlags {
  measure?: string;
  method: "optimal" | "laplacian";
  sweeps: string;
  fixed?: string;
}

const DEGREE = Math.PI / 180;

/** `halfspace smooth`. */
export async function run(path: string, flags: SmoothFlags): Promise<void> {
  if (!/^\d+$/.test(flags.sweeps)) throw badFlag("--sweeps", "a whole number", flags.sweeps);
  await checkOutputs(flags);
  const file = await readMeshFile(path);
  const mesh = aboutFile(path, () => parseMesh(file));
  const chosen = flags.measure === undefined ? undefined : parseMeasure(flags.measure);
  const measure = chosen ?? (mesh.tetrahedra.length > 0 ? "solidAngle" : "angle");
  const fixed = flags.fixed === undefined ? [] : parseFixed(flags.fixed, mesh);
  const format = chooseFormat(flags.output);
  const converts = format !== undefined && format !== detectFormat(file);
  if (converts) formatMesh(mesh, format); // It throws if the format cannot hold the mesh.

  const options = { measure: chosen, fixed, method: flags.method, sweeps: Number(flags.sweeps) };
  const result = aboutFile(path, () => smoothMesh(mesh, options));
  const { vertices } = result.mesh;
  if (flags.output !== undefined) {
    await writeWhole(
      flags.output,
      converts ? formatMesh(result.mesh, format) : replaceVertices(file, vertices),
    );
  }
  if (flags.plot !== undefined) await writeWhole(flags.plot, draw(mesh, result, measure));

  const report =
    flags.format === "json" ? formatJson(summarize(mesh, result, measure)) : describe(mesh, result, measure);
  (flags.output === "-" ? process.stderr : process.stdout).write(report);
  for (const remark of remarksOn(result)) note(remark);
  if (converts)
    note("Only vertices and elements were converted. Keep the format to keep all else in the file.");
  if (flags.output === undefined) note("No mesh was written. Give --output to save it.");
}

/** The format that the output's extension names. Without an extension, that of the input is kept. */
function chooseFormat(output = ""): MeshFormat | undefined {
  const format = formatOfPath(output);
  if (format || extname(output) === "") return format;
  throw badFlag("--output", "a file that ends in .obj, .off or .msh", output);
}

function remarksOn({ mesh, free, after }: Smoothing): string[] {
  if (after.inverted.length > 0)
    return ["Laplacian smoothing has inverted elements: the new mesh is not valid."];
  const canImprove = elementsOf(mesh)[after.worstElement].some((vertex) => free.includes(vertex));
  return canImprove ? [] : ["Every vertex of the worst element is fixed, so smoothing cannot improve it."];
}

/** Reads "angle", "angle,area" or "angle=30,area=0.1". Names may have hyphens, and angles are in degrees. */
function parseMeasure(text: string): MeasureChoice {
  const goals = text.split(",").map((item): [string, number | null] => {
    const match = /^\s*([a-z-]+)\s*(?:=(.+))?$/i.exec(item);
    if (!match || (match[2] !== undefined && !(Number(match[2]) > 0))) {
      throw badFlag("--measure", "names with optional positive goals, such as angle=30,area", text);
    }
    const name = match[1].replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return [name, match[2] === undefined ? null : Number(match[2]) * (name === "angle" ? DEGREE : 1)];
  });
  return goals.length === 1 && goals[0][1] === null
    ? (goals[0][0] as MeasureChoice)
    : Object.fromEntries(goals);
}

/** The positions of the vertices that the file numbers as in "4,10-12". */
function parseFixed(text: string, { numbering }: ParsedMesh): number[] {
  const positions = new Map(numbering.vertices.map((number, vertex) => [number, vertex]));
  return text.split(",").flatMap((item) => {
    const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(item) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (!(from <= to)) throw badFlag("--fixed", "vertex numbers or ranges, such as 4,10-12", text);
    const missing = [from, to].find((number) => !positions.has(number));
    if (missing !== undefined)
      throw new InputError("bad-option", `--fixed: the mesh has no vertex ${missing}.`);
    if (from === to) return [positions.get(from)!];
    return [...positions].filter(([number]) => from <= number && number <= to).map(([, vertex]) => vertex);
  });
}

function summarize({ vertices, numbering }: ParsedMesh, result: Smoothing, measure: MeasureChoice): object {
  const brief = ({ worst, mean, worstElement, inverted }: Quality): object => ({
    worst,
    mean,
    worstElement: numbering.elements[worstElement],
    inverted: inverted.map((element) => numbering.elements[element]),
  });
  const { free, sweeps, converged, before, after } = result;
  const sizes = { vertices: vertices.length, elements: numbering.elements.length, free: free.length };
  return { measure, ...sizes, sweeps, converged, before: brief(before), after: brief(after) };
}

function describe({ vertices, numbering }: ParsedMesh, result: Smoothing, measure: MeasureChoice): string {
  const row = (name: string, { worst, mean, worstElement, inverted }: Quality): (string | number)[] => [
    name,
    shown(worst, measure),
    shown(mean, measure),
    numbering.elements[worstElement],
    inverted.length,
  ];
  return [
    `Elements: ${numbering.elements.length}. Vertices: ${vertices.length}, with ${result.free.length} free to move.`,
    `Sweeps: ${result.sweeps}${result.converged ? ", after which nothing moves" : ""}. Measure: ${titleOf(measure)}.`,
    "",
    table(
      ["", "worst", "mean", "worst element", "inverted"],
      [row("before", result.before), row("after", result.after)],
    ),
  ].join("\n");
}

function draw(mesh: ParsedMesh, result: Smoothing, measure: MeasureChoice): string {
  const heading = (when: string, { worst, inverted }: Quality): string =>
    inverted.length > 0
      ? `${when}: ${inverted.length} inverted, in red`
      : `${when}: worst ${titleOf(measure)} ${rounded(shown(worst, measure), 4)}`;
  const stages = [
    { title: heading("Before", result.before), mesh, quality: result.before },
    { title: heading("After", result.after), mesh: result.mesh, quality: result.after },
  ];
  return drawStages(stages, (value) => String(rounded(shown(value, measure), 3)));
}

function shown(value: number, measure: MeasureChoice): number {
  return rounded(measure === "angle" ? value / DEGREE : value);
}

function titleOf(measure: MeasureChoice): string {
  if (typeof measure !== "string") return "mix (1 meets every goal)";
  return { angle: "angle (degrees)", solidAngle: "solid angle (steradians)" }[measure as string] ?? measure;
}
