/** Turns a problem's JSON into the JSON of its optimum. The library checks the fields, and throws `InputError`. */
export type Solve = (input: Record<string, unknown>) => unknown;
