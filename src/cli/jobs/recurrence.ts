import { existsSync } from "node:fs";
import { InputError } from "../../core/errors.js";
import { readText } from "../../io/source/text.js";
import { parseRecurrence, solveRecurrence, type Growth, type Recurrence } from "../../recurrence/index.js";
import { formatCase } from "../../recurrence/recurrence.js";
import { badFlag, note } from "../input.js";
import { aboutFile, checkOutputs, rounded, table, writeReport, type ReportFlags } from "./report.js";

export interface RecurrenceFlags extends ReportFlags {
  target?: string;
}

const DIGITS = 10;

/** `halfspace recurrence`. */
export async function run(source: string, flags: RecurrenceFlags): Promise<void> {
  await checkOutputs(flags);
  const recurrence = await load(source);
  const { variables, ignored } = recurrence;
  const target = parseTarget(flags.target, variables);
  const growth = solveRecurrence(recurrence, { target });
  if (ignored.length > 0) {
    note(
      `Left out, as base cases, conditions or polynomial work: ${ignored.map((text) => JSON.stringify(text)).join(", ")}.`,
    );
  }
  await writeReport(flags, { variables, target, ...growth }, () => describe(recurrence, target, growth));
}

async function load(source: string): Promise<Recurrence> {
  if (/[([].*[-+−]|=/s.test(source) && !existsSync(source)) return parseRecurrence(source);
  const text = await readText(source);
  return aboutFile(source, () => parseRecurrence(text));
}

/** Reads "4,1", or "n=1,k=1/4", in which a variable that is left out is 0. */
function parseTarget(text: string | undefined, variables: string[]): number[] {
  const wanted = `one number for each variable (${variables.join(", ")})`;
  if (text === undefined) {
    if (variables.length === 1) return [1];
    const example = variables.map((_, k) => (k === 0 ? 1 : 0));
    const message = `Give --target, with ${wanted}, such as --target ${example}: the growth is that of T(N * target).`;
    throw new InputError("bad-target", message);
  }
  const items = text.split(",").map((item, k) => {
    const [, name, top, bottom = "1"] = /^\s*(?:(\S+?)\s*=)?\s*([^\s/]+)(?:\/(\S+))?\s*$/.exec(item) ?? [];
    const at = name === undefined ? k : variables.indexOf(name);
    return { named: name !== undefined, at, value: Number(top) / Number(bottom) };
  });
  const complete = items.length === variables.length || items.every(({ named }) => named);
  const distinct = new Set(items.map(({ at }) => at)).size === items.length;
  if (!complete || !distinct || items.some(({ at, value }) => at < 0 || !Number.isFinite(value))) {
    throw badFlag("--target", wanted, text);
  }
  return variables.map((_, k) => items.find(({ at }) => at === k)?.value ?? 0);
}

function describe(recurrence: Recurrence, target: number[], growth: Growth): string {
  const { status, lambda, weights, criticalCases, zeroDecreaseCases } = growth;
  const multiple = (t: number): string => (t === 0 ? "0" : `${String(rounded(t)).replace(/^(-?)1$/, "$1")}N`);
  const call = `${recurrence.name}(${target.map(multiple).join(", ")})`;
  const rows = criticalCases.map((i) => [
    i,
    formatCase(recurrence, recurrence.cases[i]) + (zeroDecreaseCases.includes(i) ? "  (no decrease)" : ""),
  ]);
  const cases = table(["case (from 0)", "calls"], rows);

  if (status === "infeasible")
    return `There is no bound: these cases can branch without progress.\n\n${cases}`;
  if (status === "unbounded") {
    const hint = "If the arguments grow toward the base case, the target must be negative.";
    return `The growth rate is 0: no sequence of calls leads from ${call} to the origin.\n${hint}\n`;
  }
  const sections = [`${call} grows as ${rounded(lambda, DIGITS)}^N, up to a polynomial factor.\n`];
  if (status === "not-attained")
    sections.push("Weights come near this rate only by growing without limit.\n");
  if (weights) {
    const title = growth.weightsUnique ? "Weights" : "Weights (others are as good)";
    const shares = weights.map((weight, k) => [
      recurrence.variables[k],
      rounded(weight, DIGITS),
      rounded(lambda ** weight, DIGITS),
    ]);
    sections.push(`${title}:\n${table(["variable", "weight", "growth per unit"], shares)}`);
  }
  return [...sections, `Critical cases:\n${cases}`].join("\n");
}
