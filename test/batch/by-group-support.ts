// What by-group.test.ts and by-group.check.ts share.
import { normalRows } from "../parallel/support.js";

export const LABELS = ["b", "a", null, "c"];
export const TABLE = normalRows(160, 2, 3, 1).map(([x, y], i) => ({
  g: LABELS[i % 4],
  x: i === 9 ? null : i === 22 ? 50 : x,
  y,
  w: (i % 7) % 3,
}));
export const partOf = (label) => TABLE.filter(({ g }) => g === label);
