import { checkObject, describeValue, isList } from "../../core/check.js";
import { InputError } from "../../core/errors.js";
import { sizeOf } from "../../core/sample.js";
import { counted, showValue } from "../../input/messages.js";
import {
  type CheckedTable,
  type Data,
  groupRows,
  type Label,
  readTable,
  type TableOptions,
} from "../../input/read.js";
import { subtable } from "../tables.js";

/** Each class's label, and its points among those of a table. */
export type Classes = readonly { readonly label: Label; readonly points: Int32Array }[];

export function className(label: Label): string {
  return `Class ${showValue(label)}`;
}

/** Checks a table whose rows have classes. A row without a label is a row with a missing value. */
export function readClasses(
  data: Data,
  options: TableOptions & { labels: string | ArrayLike<unknown> },
): { table: CheckedTable; classes: Classes } {
  const { labels } = checkObject(options ?? {}, "The options");
  if (typeof labels !== "string" && !isList(labels)) {
    const message = `\`labels\` must be the name of a column or a list with one class for each row, not ${describeValue(labels)}.`;
    throw new InputError("bad-option", message, { value: labels });
  }
  const name = typeof labels === "string" ? labels : "labels";
  const whole = readTable(data, options, typeof labels === "string" ? [name] : []);
  if (typeof labels !== "string" && labels.length !== whole.rowCount) {
    const message = `\`labels\` has ${counted(labels.length, "value")}, but the data has ${counted(whole.rowCount, "row")}.`;
    throw new InputError("bad-option", message, { value: labels.length });
  }
  const groups = groupRows(typeof labels === "string" ? data : { labels }, [name]);
  const unlabelled = groups.find(({ key }) => key[name] === null)?.rows ?? [];
  if (unlabelled.length > 0 && options.missing === "error") {
    const row = unlabelled[0];
    throw new InputError("missing-value", `Row ${row} has no label.`, { row, column: name });
  }

  const labelled = groups.filter(({ key }) => key[name] !== null);
  const classOfRow = new Int32Array(whole.rowCount).fill(-1);
  labelled.forEach(({ rows }, c) => rows.forEach((row) => (classOfRow[row] = c)));
  const members = labelled.map((): number[] => []);
  const kept: number[] = [];
  for (let point = 0; point < sizeOf(whole); point++) {
    const c = classOfRow[whole.rows ? whole.rows[point] : point];
    if (c >= 0) members[c].push(kept.push(point) - 1);
  }
  if (labelled.length < 2)
    throw new InputError(
      "too-few",
      `A classifier needs at least two classes, but the labels hold ${labelled.length}.`,
    );
  const dropped = whole.dropped + sizeOf(whole) - kept.length;
  return {
    table: { ...subtable(whole, kept), dropped, unnamedWidth: whole.unnamedWidth },
    classes: labelled.map(({ key }, c) => ({ label: key[name], points: Int32Array.from(members[c]) })),
  };
}

/** A class must have rows enough to span a simplex. */
export function refuseSmallClasses({ names }: CheckedTable, classes: Classes): void {
  const small = classes.find(({ points }) => points.length <= names.length);
  if (!small) return;
  throw new InputError(
    "too-few",
    `${className(small.label)} has ${counted(small.points.length, "usable row")}, ` +
      `but with ${counted(names.length, "column")} each class needs at least ${names.length + 1}.`,
    { value: small.label },
  );
}
