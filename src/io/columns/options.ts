import type { TextOptions } from "../source/encoding.js";

/** What to take from files, and how to read them. What is not given is worked out from each file. */
export interface FileOptions extends TextOptions {
  /** Default: every numeric column but the weights, the labels and any row names. */
  columns?: readonly string[];
  weights?: string;
  /** Columns whose values must be positive, since their logarithms will be taken; `true` for all but dates. */
  positive?: readonly string[] | boolean;
  /** Columns to keep as labels that group the rows. */
  by?: readonly string[];
  /** Further columns to keep as labels, which only name the rows. */
  label?: readonly string[];
  missing?: "drop" | "error";
  /** The texts that mean a missing value, in place of the usual ones. An empty cell is always missing. */
  na?: readonly string[];
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  decimal?: "point" | "comma";
  /** The name of a sheet or of a file in a zip archive, or its position counted from one. */
  sheet?: string;
  header?: boolean;
  /** The rows that the header takes: its names, and then any units or descriptions. */
  headerRows?: number;
  /** The number of lines to ignore at the top of each file. */
  skip?: number;
  /** The most rows to read from each file. */
  maxRows?: number;
}

/** The columns that are kept as labels, for either purpose. */
export function labelColumns({ by = [], label = [] }: FileOptions): string[] {
  return [...by, ...label];
}
