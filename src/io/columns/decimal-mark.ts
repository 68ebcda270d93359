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

  const point = column.marked[Mark.doubtfulPoint];
  const comma = column.marked[Mark.doubtfulComma];
  if (!convention) {
    const doubtful = comma ?? (table.trustsPoint ? undefined : point);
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

/** That of the column's first numeral to show one. */
function ownConvention({ marked }: NumberColumn): Convention | undefined {
  const [point, comma] = [Mark.point, Mark.comma].map((mark) => marked[mark]?.row ?? Infinity);
  return point === comma ? undefined : point < comma ? "point" : "comma";
}

function fileConvention({ marksSeen, numbers }: FileTable): Convention | undefined {
  const clean = [...numbers.values()].filter((column) => column.others === 0);
  const [point, comma] = [Mark.point, Mark.comma].map(
    (mark) => marksSeen.has(mark) || clean.some((column) => column.marked[mark]),
  );
  return point === comma ? undefined : point ? "point" : "comma";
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
