// The error that bad input raises, anywhere in the package.

/** Where in the input a fault lies. Rows are zero-based; lines of a file count from one. */
export interface Place {
  file?: string;
  line?: number;
  row?: number;
  column?: string | number;
  value?: unknown;
}

/**
 * The caller's data or options cannot be used. Any other error is a fault of this package.
 * `code` is a stable kebab-case name for the cause, such as `"unknown-column"`.
 */
export class InputError extends Error {
  override readonly name: string = "InputError";

  constructor(
    readonly code: string,
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}
