// What groups.test.ts and groups.check.ts share.
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { readFileSync } from "node:fs";
import { seededRandom } from "../../src/core/random.js";

export const columns = ["temp_max", "wind"];
export const days = aq
  .fromCSV(readFileSync("datasets/seattle-weather.csv", "utf8"))
  .select("weather", ...columns)
  .objects()
  .filter((_, i) => i % 20 === 0)
  .map((day, i) => ({ ...day, half: i % 7 === 0 ? null : ["early", "late"][i % 2] }));

export const SOURCES = [
  () => aq.from(days),
  () => aq.fromArrow(aq.from(days).toArrowIPC()),
  () => aq.fromArrow(arrow.tableFromJSON(days)),
];
export const GROUPINGS = [["weather"], ["half"], ["half", "weather"], [{ windy: (d) => d.wind > 3 }]];
export const VERBS = [
  (table) => table.reify(),
  (table) => table.slice(1, -1),
  (table) => table.sample(aq.frac(0.8)),
  (table) => table.sample(9, { replace: true }),
  (table) => table.filter((d) => d.weather !== "drizzle" && d.wind > 1.5),
  (table) => table.orderby(aq.desc("temp_max")),
  (table) => table.unorder(),
  (table) => table.dedupe("wind"),
  (table) => table.derive({ weather: (d) => d.weather + "!" }),
  (table) => table.select("wind", "half", "temp_max", "weather"),
];

/** Grouped tables, each made by a few verbs before and after its `groupby`. */
export function* chains(count, seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const apply = (table, steps) => (steps === 0 ? table : apply(pick(VERBS)(table), steps - 1));
  aq.seed(seed);
  while (count > 0) {
    const table = apply(apply(pick(SOURCES)(), pick([0, 0, 1])).groupby(pick(GROUPINGS)), pick([0, 1, 2, 3]));
    if (table.numRows() === 0 || !table.isGrouped()) continue;
    count--;
    yield table;
  }
}

/** Arquero's own count of each group, by its labels. */
export const counts = (table) =>
  table
    .count({ as: "n" })
    .filter((d) => d.n > 0)
    .objects();

/** Every object within a spec that has the given field. */
export const marked = (value, field) =>
  typeof value !== "object" || value === null
    ? []
    : field in value
      ? [value]
      : Object.values(value).flatMap((item) => marked(item, field));
