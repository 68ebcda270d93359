import { showValue } from "../../input/messages.js";
import type { FileTable } from "./file-table.js";
import type { NumberColumn } from "./number-column.js";
import { Mark } from "./numerals.js";

type Convention = "point" | "comma";

/**
 * Settles the decimal mark of a column, and gives the doubtful mark that separates thousands in it, if any.
 * The option decides first, then the column's own numerals, then those of the file's other columns.
 */
export function settleThousands(table: FileTable, name: string): Mark | undefined {
  const column = table.numbers.get(name)!;
  const { decimal } = table.options;
  const convention = decimal ?? ownConvention(column) ?? fileConvention(table);
  if (convention) refuseOtherMark(table, name, convention);
  if (!decimal) checkDecimalComma(table, name);

  const point = column.marked[Mark.doubtfulPoint];
  const comma = column.marked[Mark.doubtfulComma];
  if (!convention) {
    const doubtful = comma ?? (table.delimiter === ";" ? point : undefined);
    if (!doubtful) return undefined;
    const [asDecimal, asThousands] = comma ? ["comma", "point"] : ["point", "comma"];
    throw table.cellError(name, doubtful, {
      code: "ambiguous-number",
      reason:
        `is ambiguous. Give --decimal ${asDecimal} if it is a decimal, ` +
        `or --decimal ${asThousands} if the ${asDecimal} separates thousands`,
    });
  }
  const example = convention === "point" ? comma : point;
  if (!example) return undefined;
  if (!decimal) {
    const text = String(example.value);
    table.note(
      `${showValue(text)} in column ${showValue(name)} is read as ${text.replace(/[.,]/, "")}, ` +
        `since other numbers have a decimal ${convention}.`,
    );
  }
  return convention === "point" ? Mark.doubtfulComma : Mark.doubtfulPoint;
}

/**
 * Whether a column holds lists, as the answer "1,3" to a question with several choices is. That is so if commas
 * separate the file's cells, and its other numbers have decimal points.
 */
export function holdsLists(table: FileTable, name: string): boolean {
  const marked = table.numbers.get(name)?.marked;
  if (table.options.decimal || table.delimiter !== "," || !marked?.[Mark.comma] || marked[Mark.point])
    return false;
  return isSeen(table, Mark.point);
}

/** A decimal comma passes without a word only where it is usual: between semicolons, with no decimal point about. */
function checkDecimalComma(table: FileTable, name: string): void {
  const example = table.numbers.get(name)!.marked[Mark.comma];
  if (!example) return;
  if (holdsLists(table, name)) {
    throw table.cellError(name, example, {
      code: "ambiguous-number",
      reason:
        "may be a list, since other numbers have a decimal point. If it is a number, give --decimal comma",
    });
  }
  if (table.delimiter === ";" && !isSeen(table, Mark.point)) return;
  table.note(
    `${showValue(example.value)} in column ${showValue(name)} is read as a number with a decimal comma. ` +
      "If it is a list of choices, leave the column out with --columns.",
  );
}

/** That of the column's first numeral to show one. */
function ownConvention({ marked }: NumberColumn): Convention | undefined {
  const [point, comma] = [Mark.point, Mark.comma].map((mark) => marked[mark]?.row ?? Infinity);
  return point === comma ? undefined : point < comma ? "point" : "comma";
}

function fileConvention(table: FileTable): Convention | undefined {
  const [point, comma] = [isSeen(table, Mark.point), isSeen(table, Mark.comma)];
  return point === comma ? undefined : point ? "point" : "comma";
}

/** Whether any numeric column of the file shows the mark. */
function isSeen({ marksSeen, numbers }: FileTable, mark: Mark): boolean {
  return (
    marksSeen.has(mark) || [...numbers.values()].some((column) => column.others === 0 && column.marked[mark])
  );
}

function refuseOtherMark(table: FileTable, name: string, convention: Convention): void {
  const { marked } = table.numbers.get(name)!;
  const other = marked[convention === "point" ? Mark.comma : Mark.point];
  if (!other) return;
  const witness = table.options.decimal ? undefined : marked[Mark[convention]];
  const ground = witness
    ? `as in ${showValue(witness.value)} (${table.describe(witness.row)})`
    : "as --decimal says";
  const reason = `is not a number where the decimal mark is a ${convention}, ${ground}`;
  throw table.cellError(name, other, { code: "not-a-number", reason });
}
