import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { expect } from "chai";
import { readFileSync } from "node:fs";
import { byGroup } from "../../dist/batch/index.js";
import { seededRandom } from "../../src/core/random.js";
import { bagplotSpec, depthSpec } from "../../src/plot/index.js";
import { addDepth, groupMedians } from "../../src/table/index.js";

const columns = ["temp_max", "wind"];
const days = aq
  .fromCSV(readFileSync("datasets/seattle-weather.csv", "utf8"))
  .select("weather", ...columns)
  .objects()
  .filter((_, i) => i % 20 === 0)
  .map((day, i) => ({ ...day, half: i % 7 === 0 ? null : ["early", "late"][i % 2] }));

const SOURCES = [
  () => aq.from(days),
  () => aq.fromArrow(aq.from(days).toArrowIPC()),
  () => aq.fromArrow(arrow.tableFromJSON(days)),
];
const GROUPINGS = [["weather"], ["half"], ["half", "weather"], [{ windy: (d) => d.wind > 3 }]];
const VERBS = [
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
function* chains(count, seed) {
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
const counts = (table) =>
  table
    .count({ as: "n" })
    .filter((d) => d.n > 0)
    .objects();

/** Every object within a spec that has the given field. */
const marked = (value, field) =>
  typeof value !== "object" || value === null
    ? []
    : field in value
      ? [value]
      : Object.values(value).flatMap((item) => marked(item, field));

describe("the groups of an Arquero table, after any chain of verbs", () => {
  after(() => aq.seed(null));

  it("have the labels and sizes of count() in groupMedians", () => {
    for (const table of chains(40, 1)) {
      const medians = groupMedians(table, { columns }).select(table.groups().names, "n");
      expect(medians.objects()).to.have.deep.members(counts(table));
    }
  });

  it("have them in byGroup", async () => {
    for (const table of chains(3, 2)) {
      const results = await byGroup("median", table, { columns, workers: 1 });
      expect(results.map(({ group, n }) => ({ ...group, n }))).to.have.deep.members(counts(table));
    }
  });

  it("are those within which addDepth counts", () => {
    for (const table of chains(15, 3)) {
      // On a line, a value's depth is the smaller of the counts on its two sides.
      const added = addDepth(table, { columns: ["wind"], as: { distance: false, outlier: false } });
      expect(counts(added)).to.have.deep.members(counts(table));
      for (const { wind, depth } of added.rollup({
        wind: aq.op.array_agg("wind"),
        depth: aq.op.array_agg("depth"),
      })) {
        const sides = (x) => [wind.filter((y) => y <= x).length, wind.filter((y) => y >= x).length];
        expect(depth).to.deep.equal(wind.map((x) => Math.min(...sides(x))));
      }
    }
  });

  it("have them in plots", () => {
    for (const table of chains(8, 4)) {
      const { names } = table.groups();
      const expected = counts(table).map((group) => [
        names.map((name) => group[name] ?? "(missing)").join(", "),
        group.n,
      ]);
      for (const draw of [depthSpec, bagplotSpec]) {
        const points = marked(draw(table, { columns }), "row").filter(({ row }) => typeof row === "number");
        const sizes = aq.from(points).dedupe("row").groupby("group").count().objects();
        expect(sizes.map(({ group, count }) => [group, count])).to.have.deep.members(expected);
      }
    }
  });
});
