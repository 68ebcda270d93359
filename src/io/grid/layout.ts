import { isMostlyNumbers } from "../../input/cells.js";
import { findName } from "../columns/file-table.js";
import { meansMissing, readAmount, readNumeral } from "../columns/numerals.js";
import type { FileOptions } from "../columns/options.js";

/** One of the first rows of a text file or a sheet. */
export interface SampleRow {
  line: number;
  cells: string[];
}

/** Where the table lies among the first rows. */
export interface Layout {
  header?: SampleRow;
  /** Whether the header has a name for each column of the data. */
  headerFits: boolean;
  /** Whether the header lacked a cell above the first column, as R writes row names. It has been given one. */
  headerWasShort: boolean;
  /** The rows above the table. */
  titles: SampleRow[];
  /** The rows of units or descriptions between the header and the data. */
  legends: SampleRow[];
  rows: SampleRow[];
  body: Body;
}

/** The typical rows of data, and their shape. */
export interface Body {
  rows: SampleRow[];
  /** The number of cells in each, and the number up to the last that is not always empty. */
  length: number;
  width: number;
  numericColumns: number[];
  /** Those, and the columns of money or percentages. */
  measuredColumns: number[];
}

/** How many rows to look at for the layout. A column's type is never taken from these alone. */
export const SAMPLE_ROWS = 200;
const BODY_ROWS = 30;

/** Survey tools and data loggers write up to three rows under the names. */
const MOST_LEGENDS = 3;

/**
 * Finds the header and the first row of data. A row that holds all the `wanted` names is the header. Where two
 * rows look alike, the first is taken, and the other describes it. A row that holds a number is never passed over.
 */
export function findLayout(sample: SampleRow[], wanted: readonly string[], options: FileOptions): Layout {
  const { na = [], headerRows } = options;
  const hasHeader = options.header ?? (headerRows === undefined ? undefined : true);
  const written = sample.filter(({ cells }) => extent(cells) > 0 && !isDecoration(cells));
  // The user's words for a missing value are no more names than NA is.
  const isGap = (cell: string): boolean => na.includes(cell) && !isNumber(cell);
  const all = written.map(({ line, cells }) => ({
    line,
    cells: cells.map((cell) => (isGap(cell) ? "NA" : cell)),
  }));
  const body = findBody(all.filter(({ cells }) => !isComment(cells)));
  const isData = ({ cells }: SampleRow): boolean =>
    !isComment(cells) && fits(cells, body) && 2 * countIn(cells, body, isNumber) > body.numericColumns.length;
  const firstData = all.findIndex(isData);
  const candidates = (firstData < 0 ? all : all.slice(0, firstData + 1)).map((row) => aligned(row, body));

  let at = -1;
  if (hasHeader !== false) {
    at = findNamed(all, firstData, wanted, body);
    if (at < 0) at = findHeader(candidates, body, firstData, hasHeader);
  }
  if (at < 0) {
    const start = all.findIndex(({ cells }) => !isTitle(cells, body));
    const titles = all.slice(0, Math.max(start, 0));
    const rows = all.slice(titles.length);
    return { headerFits: false, headerWasShort: false, titles, legends: [], rows, body };
  }
  const header = aligned(written[at], body);
  const below = all.slice(at + 1);
  const legends = headerRows === undefined ? findLegends(below, body) : below.slice(0, headerRows - 1);
  return {
    header,
    headerFits: fits(header.cells, body),
    headerWasShort: header.cells.length > all[at].cells.length,
    titles: all.slice(0, at),
    legends,
    rows: below.slice(legends.length),
    body,
  };
}

/** Whether a first row that is taken for data may be a header of years, or of 0, 1, 2 above fractions. */
export function mayBeNumericHeader({ rows, body }: Layout): boolean {
  if (rows.length < 2 || body.numericColumns.length < 2) return false;
  const [first, ...others] = rows.map(({ cells }) => body.numericColumns.map((c) => cells[c] ?? ""));
  if (first.every((cell, c) => isYear(cell) && (c === 0 || cell > first[c - 1]))) {
    return !others.some((cells) => cells.every(isYear));
  }
  const isCount = [0, 1].some((origin) => first.every((cell, c) => cell === String(origin + c)));
  return (
    isCount && others.length >= 5 && !others.some((cells) => cells.every((cell) => /^-?\d+$/.test(cell)))
  );
}

/** Whether the first row under a header may be a second header: it alone has a year in every numeric column. */
export function mayBeSecondHeader({ rows, body }: Layout): boolean {
  const [first, ...others] = rows.map(({ cells }) => body.numericColumns.map((c) => cells[c] ?? ""));
  const isYears = (cells: string[]): boolean =>
    cells.some(isYear) && cells.every((cell) => isYear(cell) || cell === "");
  // One year is less telling than several, so no other value may come near it.
  const isNear = (cells: string[]): boolean =>
    cells.length === 1 && Math.abs(Number(cells[0]) - Number(first[0])) < 1000;
  return others.length > 0 && isYears(first) && !others.some((cells) => isYears(cells) || isNear(cells));
}

/** The number of cells up to the last that is not empty. */
export function extent(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** Whether a row has the cells that the data has, give or take empty ones at its end. */
export function fits(cells: string[], { width, length }: Body): boolean {
  return cells.length >= width && extent(cells) <= length;
}

export function isNumber(cell: string): boolean {
  return /^-?\d+(\.\d+)?$/.test(cell) || readNumeral(cell) !== null;
}

function isYear(cell: string): boolean {
  return /^(19|20)\d\d$/.test(cell);
}

/** A mark such as ? or . stands for a missing value more often than for a name. */
function isText(cell: string): boolean {
  return !meansMissing(cell) && !/^[-–—?.…*_:]+$/.test(cell) && !isNumber(cell);
}

/** Text that is not a mistyped number, a bound such as <0.5, or a sum of money. */
function isName(cell: string): boolean {
  return !/^[-+.,<>≤≥~\p{Sc}]*\d/u.test(cell) && isText(cell);
}

function isMeasurement(cell: string): boolean {
  return isNumber(cell) || readAmount(cell) !== null;
}

/** A lone # may be the name of a column, and #1 a label. */
function isComment([first, second]: string[]): boolean {
  return /^#(\s|#)/.test(first) || (first === "#" && second === undefined);
}

/** A rule under a header, or the fence of a block of code. */
function isDecoration(cells: string[]): boolean {
  return /^(?:[-=+:| ]*(?:---|===)[-=+:| ]*|```\w*)$/.test(cells.join(" "));
}

/** The last rows of the sample are the least likely to be titles. */
function findBody(all: SampleRow[]): Body {
  const recent = all.slice(-BODY_ROWS);
  const withNumbers = recent.filter(({ cells }) => cells.some(isMeasurement));
  const typical = withNumbers.length > 0 ? withNumbers : recent;
  const lengths = [...new Set(typical.map(({ cells }) => cells.length))];
  const votes = lengths.map((length) => recent.filter(({ cells }) => cells.length === length).length);
  const length = lengths[votes.lastIndexOf(Math.max(...votes))] ?? 0;
  const rows = typical.filter(({ cells }) => cells.length === length);
  const width = Math.max(0, ...rows.map(({ cells }) => extent(cells)));
  const columnsOf = (isValue: (cell: string) => boolean): number[] =>
    Array.from({ length: width }, (_, c) => c).filter((c) => {
      const rest = rows.filter(({ cells }) => !isValue(cells[c]));
      return isMostlyNumbers(rows.length - rest.length, rest.filter(({ cells }) => isText(cells[c])).length);
    });
  return {
    rows,
    length,
    width,
    numericColumns: columnsOf(isNumber),
    measuredColumns: columnsOf(isMeasurement),
  };
}

/** How many of a row's cells in the numeric columns pass the test. */
function countIn(cells: string[], body: Body, test: (cell: string) => boolean): number {
  return body.numericColumns.filter((c) => test(cells[c] ?? "")).length;
}

/** A would-be header with a cell above each column: NumPy writes one too many, and R one too few. */
function aligned({ line, cells }: SampleRow, body: Body): SampleRow {
  if (cells[0] === "#" && cells.length === body.length + 1) return { line, cells: cells.slice(1) };
  if (cells.length !== body.width - 1 || cells.some(isNumber) || isComment(cells)) return { line, cells };
  const firsts = body.rows.map((row) => row.cells[0]);
  const areRowNames =
    new Set(firsts).size === firsts.length && firsts.every((name) => /^\d+$|\p{L}/u.test(name));
  const ascend = firsts.every((name, i) => i === 0 || !(Number(name) <= Number(firsts[i - 1])));
  return { line, cells: areRowNames && ascend ? ["", ...cells] : cells };
}

/**
 * The likeliest header among the rows that hold all the wanted names. Names that are numbers prove less: they must
 * not be positions of columns, as 1 and 2 are but 2020 is not, nor stand below the first row of numbers.
 */
function findNamed(all: SampleRow[], firstData: number, wanted: readonly string[], body: Body): number {
  const isPosition = (name: string): boolean => /^[1-9]\d*$/.test(name) && Number(name) <= body.length;
  if (wanted.every(isPosition)) return -1;
  const rows = firstData < 0 ? all : all.slice(0, firstData + (wanted.every(isNumber) ? 1 : BODY_ROWS));
  const holdsNames = ({ cells }: SampleRow): boolean => wanted.every((name) => findName(name, cells) >= 0);
  const scores = rows.map((row) => (holdsNames(row) ? headerScore(aligned(row, body).cells, body) : -1));
  return scores.indexOf(Math.max(0, ...scores));
}

/** The rows at the top that have words, and no numbers, where the data has numbers. */
function findLegends(rows: SampleRow[], body: Body): SampleRow[] {
  const isLegend = ({ cells }: SampleRow): boolean => {
    const measured = cells.length < body.width ? cells : body.measuredColumns.map((c) => cells[c]);
    return measured.some(isName) && !measured.some(isMeasurement);
  };
  const count = rows.findIndex((row) => !isLegend(row));
  return count < 0 || count > MOST_LEGENDS ? [] : rows.slice(0, count);
}

function findHeader(candidates: SampleRow[], body: Body, firstData: number, hasHeader?: boolean): number {
  const scores = candidates.map(({ cells }, i) => (i === firstData ? 0 : headerScore(cells, body)));
  const best = Math.max(0, ...scores);
  if (best === 0) {
    const isHeader = firstData >= 0 && (hasHeader || hasNumbersForNames(candidates[firstData].cells, body));
    return isHeader ? firstData : -1;
  }
  if (body.numericColumns.length === 0) return scores.indexOf(best);
  let at = scores.lastIndexOf(best);
  while (at > 0 && scores[at - 1] === best && candidates[at - 1].line === candidates[at].line - 1) at--;
  return at;
}

/** Whether a row of mostly numbers is a header all the same: `x,2019,2020`, or `,0,1` as pandas writes. */
function hasNumbersForNames(cells: string[], body: Body): boolean {
  const isFromPandas = cells.length > 2 && cells.every((cell, c) => cell === (c === 0 ? "" : String(c - 1)));
  return isFromPandas || countIn(cells, body, isName) > 0;
}

/** How much a row looks like the header; zero if it cannot be. */
function headerScore(cells: string[], body: Body): number {
  const [names, texts] = [countIn(cells, body, isName), countIn(cells, body, isText)];
  const filled = cells.slice(0, body.width).filter((cell, c) => cell !== "" || c === 0).length;
  if ((names === 0 && texts < body.numericColumns.length) || filled < Math.min(2, body.width)) return 0;
  // A row that repeats itself more likely holds units, or headings over several columns.
  const repeats = cells.filter(isText).length - new Set(cells.filter(isText)).size;
  return (
    (filled + names + texts - repeats / cells.length) *
    (fits(cells, body) ? 1 : 0.25) *
    (isComment(cells) ? 0.5 : 1)
  );
}

/** In a file with no header, whether a row at the top is not data. */
function isTitle(cells: string[], body: Body): boolean {
  if (cells[0].startsWith("#") && !fits(cells, body)) return true;
  return body.width > 1 && extent(cells) === 1 && isName(cells[0]);
}
