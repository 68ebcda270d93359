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
  /**
   * Default: every numeric column but the weights. Columns without names are "0", "1" and so on.
   * A column of dates is used only if it is named here, and counts as milliseconds.
   */
  columns?: readonly string[];
  /** How much each row counts, zero or more: the name of a column, or one number for each row. Decimals are exact. */
  weights?: string | ArrayLike<number>;
  /** Rounds the weights to this many decimals first, for when they have too many to add up exactly. */
  weightDigits?: number;
  /**
   * Columns to analyse by their natural logarithms; `true` for all but those of dates. Points come back in the
   * columns' own units. Halfspaces, volumes and covariances are those of the logarithms.
   */
  log?: readonly string[] | boolean;
  /** Columns of numbers that are dates, in milliseconds. Columns of Dates and of ISO text need no mention. */
  dates?: readonly string[];
  /** What to do with a row that holds null, undefined or NaN. Default: "drop". */
  missing?: "drop" | "error";
}
