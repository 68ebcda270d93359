/** The part of an Arquero table that is read. */
export interface ArqueroTable {
  columnNames(): string[];
  column(name: string): unknown;
  numRows(): number;
  isFiltered(): boolean;
  isOrdered(): boolean;
  indices(): ArrayLike<number>;
  data(): object;
  groups(): {
    names: string[];
    /** The group of each backing row. */
    keys: ArrayLike<number>;
    /** What `get` takes to give the labels of each group. It need not be a row of this table. */
    rows: ArrayLike<number>;
    get: ((row: number, data: object) => unknown)[];
  } | null;
}

/** The part of an Arrow table, of apache-arrow or Flechette, that is read. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  readonly numRows: number;
  getChildAt(index: number): unknown;
}

/**
 * A table: an array of numeric rows, an array of objects, an object of columns, or an Arquero or Arrow table.
 * A flat array of numbers is one column.
 */
export type Data =
  | readonly object[]
  | ArrayLike<number | bigint | null | undefined>
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` admits columns typed by an interface
  | { readonly [name: string]: any }
  | ArqueroTable
  | ArrowTable;

/** Which parts of a table to use. */
export interface TableOptions {
  /** Default: every numeric column but the weights. Columns without names are "0", "1" and so on. */
  columns?: readonly string[];
  /** Whole-number frequencies: the name of a column, or one number for each row. */
  weights?: string | ArrayLike<number>;
  /** What to do with a row that holds null, undefined or NaN. Default: "drop". */
  missing?: "drop" | "error";
}
