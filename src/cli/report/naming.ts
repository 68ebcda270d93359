// Finds the column that names the rows, from the first rows of each file.
import { InputError } from "../../core/errors.js";
import { isMostlyNumbers } from "../../input/cells.js";
import { type FileTable, findName } from "../../io/columns/file-table.js";
import { type FileOptions, readFiles } from "../../io/files.js";
import { readPath } from "../../io/read-file.js";
import { hasIdentifyingName, lastWord } from "./columns.js";

const ROWS_LOOKED_AT = 2000;
/** Under this share of distinct values, a column holds categories and not names. */
const LEAST_DISTINCT = 0.6;
/** Over this mean length, it holds remarks. */
const LONGEST_NAMES = 60;
const NAMING = /^(names?|label|title)$/;

/** The best column to name the rows by; none if none will do. The files must bear reading again. */
export async function findLabel(paths: readonly string[], options: FileOptions): Promise<string[]> {
  const maxRows = Math.min(ROWS_LOOKED_AT, options.maxRows ?? Infinity);
  const glance = { ...options, maxRows, onNote: undefined };
  try {
    const candidates = await candidatesIn(paths, glance);
    if (candidates.length === 0) return [];
    const { data } = await readFiles(paths, {
      ...glance,
      columns: [],
      weights: undefined,
      by: [],
      label: candidates,
    });
    const merits = candidates.map((name) => meritOf(name, data[name] as (string | null)[]));
    const best = Math.max(...merits);
    return best > 0 ? [candidates[merits.indexOf(best)]] : [];
  } catch (error) {
    // The reading of the whole table will say what is wrong, if it matters there.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The columns of every file that have no other use, and that are no measurements. */
async function candidatesIn(paths: readonly string[], options: FileOptions): Promise<string[]> {
  const { columns = [], weights, by = [] } = options;
  const tables: FileTable[] = [];
  for (const path of paths) {
    for await (const table of readPath(path, { ...options, columns: undefined })) tables.push(table);
  }
  const names = [...tables[0].names];
  const used = [...columns, ...by, ...(weights === undefined ? [] : [weights])].map(
    (name) => names[findName(name, names)],
  );
  const isNumeric = (name: string): boolean =>
    tables.some(({ numbers }) =>
      isMostlyNumbers(numbers.get(name)?.numbers ?? 0, numbers.get(name)?.others ?? 0),
    );
  return names.filter(
    (name) =>
      !used.includes(name) &&
      tables.every((table) => table.names.has(name)) &&
      (!isNumeric(name) || (hasIdentifyingName(name) && names.filter(isNumeric).length > 1)),
  );
}

/** Zero for a column that cannot serve. Words are better than numbers and dates, and best under a heading like "name". */
function meritOf(heading: string, cells: readonly (string | null)[]): number {
  const texts = [...new Set(cells)].filter((text) => text !== null);
  const distinct = texts.length / cells.length;
  const length = texts.reduce((sum, text) => sum + text.length, 0) / texts.length;
  if (distinct < LEAST_DISTINCT || length > LONGEST_NAMES) return 0;
  const isMostly = (pattern: RegExp): boolean =>
    2 * texts.filter((text) => pattern.test(text)).length > texts.length;
  // Amounts such as $5 or 12% are measurements, though they are not plain numbers.
  if (isMostly(/^[-+(]?\p{Sc}|[%\p{Sc}]$/u)) return 0;
  // R and pandas number the rows that have no names.
  if (
    !hasIdentifyingName(heading) &&
    [0, 1].some((first) => cells.every((text, row) => text === `${first + row}`))
  )
    return 0;
  return distinct + +isMostly(/\p{L}{2}/u) + +NAMING.test(lastWord(heading));
}
