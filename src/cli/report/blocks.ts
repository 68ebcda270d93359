// What a report says, apart from how it is set: as text, or as a page.

/** A table whose cells are already words. The columns of `numbers` are set to the right. */
export interface Grid {
  kind: "grid";
  heads: string[];
  numbers: boolean[];
  rows: string[][];
}

export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  | { kind: "paragraph"; text: string; isAside?: boolean }
  | { kind: "notes"; items: string[] }
  | { kind: "picture"; svg: string; caption: string }
  | { kind: "correlations"; names: string[]; matrix: number[][] }
  | Grid;

/** One column of a grid. It is left out if `heading` is missing. */
export interface Field<Item> {
  heading: string | undefined;
  isNumber?: boolean;
  of(item: Item): string;
}

export function gridOf<Item>(items: readonly Item[], fields: readonly Field<Item>[]): Grid {
  const shown = fields.filter(({ heading }) => heading !== undefined);
  return {
    kind: "grid",
    heads: shown.map(({ heading }) => heading!),
    numbers: shown.map(({ isNumber = false }) => isNumber),
    rows: items.map((item) => shown.map(({ of }) => of(item))),
  };
}
