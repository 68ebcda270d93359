// The cases of groups.test.ts that are too long for `npm test`.
import * as aq from "arquero";
import { expect } from "chai";
import { byGroup } from "../../dist/batch/index.js";
import { bagplotSpec, depthSpec } from "../../src/plot/index.js";
import { columns, chains, counts, marked } from "./groups-support.js";

describe("the groups of an Arquero table, after any chain of verbs", () => {
  after(() => aq.seed(null));

  it("have them in byGroup", async () => {
    for (const table of chains(3, 2)) {
      const results = await byGroup("median", table, { columns, workers: 1 });
      expect(results.map(({ group, n }) => ({ ...group, n }))).to.have.deep.members(counts(table));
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
