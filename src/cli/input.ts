import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { type Input, type InputFlags, readInput } from "./read.js";

export type { Input, InputFlags };

const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", "\\t": "\t", space: " ", pipe: "|" };

/** Adds the flags that choose columns and say how files are written. */
export function addInputOptions(command: Command): Command {
  const heading = "Reading files (each is worked out from the file by default):";
  command
    .option("-c, --columns <a,b>", "columns to use (default: every numeric column)", parseNames)
    .option("--weights <column>", "column that says how much each row counts")
    .option(
      "--missing <drop|error>",
      "what to do with a row that lacks a value (default: drop)",
      parseMissing,
    );
  const fileFlags = [
    command
      .createOption("--delimiter <char>", "a character, or comma, semicolon, tab, space or pipe")
      .argParser(parseDelimiter),
    command.createOption("--decimal <point|comma>", "the decimal mark").argParser(parseDecimal),
    command.createOption("--encoding <name>", "such as utf-8, windows-1251 or shift_jis"),
    command
      .createOption("--na <a,b>", "texts that mean a missing value, in place of NA, N/A, null and so on")
      .argParser(parseList),
    command.createOption(
      "--sheet <name>",
      "sheet of a workbook or file of a zip archive, by name or by position from 1",
    ),
    command.createOption("--header", "the table's first row names its columns"),
    command.createOption("--no-header", "the table's first row is data; columns are 1, 2 and so on"),
    command
      .createOption("--header-rows <rows>", "rows in the header: its names, then any units or descriptions")
      .argParser(parseCount("--header-rows", 1)),
    command
      .createOption("--skip <lines>", "lines to ignore at the top of each file")
      .argParser(parseCount("--skip", 0)),
    command
      .createOption("--max-rows <rows>", "the most rows to read from each file")
      .argParser(parseCount("--max-rows", 1)),
  ];
  for (const flag of fileFlags) command.addOption(flag.helpGroup(heading));
  return command;
}

/** Adds the flags that say in what units the columns and the weights are taken. */
export function addUnitOptions(command: Command): Command {
  return command
    .option("--log <a,b|all>", "columns to analyse by their logarithms, and to draw on log axes", parseNames)
    .option(
      "--weight-digits <count>",
      "round the weights to so many decimals, if they have too many to add up exactly",
      parseCount("--weight-digits", 0),
    );
}

/** Reads the files, and says on standard error which columns were chosen and how many rows will be dropped. */
export async function loadInput(paths: readonly string[], flags: InputFlags): Promise<Input> {
  const { counted, showNames } = await import("../input/messages.js");
  const read = await readInput(paths, flags, note);
  const { columns, leftOut, others, dropped, rowCount } = read;
  if (!flags.columns) note(`Using ${columns.length === 1 ? "column" : "columns"} ${showNames(columns)}.`);
  if (leftOut.length > 0)
    note(`Left out ${showNames(leftOut, Infinity)}, where cells are not plain numbers.`);
  if (others.length > 0)
    note(`Left out ${showNames(others, Infinity)}, which ${others.length === 1 ? "is" : "are"} not numeric.`);
  if (dropped > 0)
    note(`Dropped ${counted(dropped, "row")} with missing values, of ${counted(rowCount, "row")}.`);
  return read;
}

/** Reads points in the given columns, with their labels: by name, or by position if either side has no header. */
export async function loadPoints(path: string, columns: string[], flags: InputFlags): Promise<Input> {
  const { decimal, encoding, na, missing, label } = flags;
  const options = { decimal, encoding, na, missing, label };
  const isUnnamed = (names: string[]): boolean => names.every((name) => /^\d+$/.test(name));
  let complaint: unknown;
  try {
    // Standard input can be read only once, so all of its numeric columns are taken.
    if (path !== "-") return await readInput([path], { ...options, columns, log: flags.log }, note);
  } catch (error) {
    if (!(error instanceof InputError && error.code === "unknown-column")) throw error;
    complaint = error;
  }
  const points = await readInput([path], options, note);
  const { data, columns: found } = points;
  if (columns.every((name) => found.includes(name))) return points;
  if (found.length === columns.length && (isUnnamed(found) || isUnnamed(columns)))
    return {
      ...points,
      data: { ...data, ...Object.fromEntries(columns.map((name, c) => [name, data[found[c]]])) },
    };
  throw (
    complaint ?? new InputError("unknown-column", `The points must have the columns ${columns.join(", ")}.`)
  );
}

/** Tells the user something on standard error. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Commander's parser for a flag that lists columns, such as `--by`. */
export function parseNames(text: string, earlier?: readonly string[]): string[] {
  const names = parseList(text, earlier);
  if (names.length === (earlier?.length ?? 0)) throw badFlag("A list of columns", "at least one name", text);
  return names;
}

/** Splits at commas, except within double quotes. A flag that is given twice adds to its list. */
function parseList(text: string, earlier: readonly string[] = []): string[] {
  const items = Array.from(
    text.matchAll(/\s*"([^"]*)"\s*(?=,|$)|[^,]+/g),
    ([item, quoted]) => quoted ?? item.trim(),
  );
  return [...earlier, ...items.filter((item) => item !== "")];
}

function parseMissing(text: string): InputFlags["missing"] {
  if (text === "drop" || text === "error") return text;
  throw badFlag("--missing", "drop or error", text);
}

function parseDelimiter(text: string): string {
  if (Object.hasOwn(DELIMITERS, text)) return DELIMITERS[text as keyof typeof DELIMITERS];
  if (/^[^"\r\n]$/.test(text)) return text;
  throw badFlag("--delimiter", "one character, or comma, semicolon, tab, space or pipe", text);
}

function parseDecimal(text: string): InputFlags["decimal"] {
  if (["point", "dot", "."].includes(text)) return "point";
  if (["comma", ","].includes(text)) return "comma";
  throw badFlag("--decimal", "point or comma", text);
}

/** Commander's parser for a whole number. */
export function parseCount(flag: string, least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw badFlag(flag, `a whole number, ${least} or more`, text);
  };
}

/** Commander's parser for a length of time. */
export function parseSeconds(flag: string): (text: string) => number {
  return parseNumber(flag, "a number of seconds above 0", (seconds) => seconds > 0);
}

/** Commander's parser for any number that `isValid`. */
export function parseNumber(
  flag: string,
  expected: string,
  isValid: (x: number) => boolean,
): (text: string) => number {
  return (text) => {
    const number = /^inf(inity)?$/i.test(text) ? Infinity : Number(text);
    if (text.trim() !== "" && isValid(number)) return number;
    throw badFlag(flag, expected, text);
  };
}

/** Commander's parser for `--workers`. */
export function parseWorkers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 1024) return Number(text);
  throw badFlag("--workers", "a whole number from 1 to 1024", text);
}

/** The error for a flag whose value cannot be used. */
export function badFlag(flag: string, expected: string, value: string): InputError {
  return new InputError("bad-option", `${flag} must be ${expected}, not ${JSON.stringify(value)}.`, {
    value,
  });
}
