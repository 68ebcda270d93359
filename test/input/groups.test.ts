import * as aq from "arquero";
import { expect } from "chai";
import { addDepth, groupMedians } from "../../src/table/index.js";
import { columns, chains, counts } from "./groups-support.js";

describe("the groups of an Arquero table, after any chain of verbs", () => {
  after(() => aq.seed(null));

  it("have the labels and sizes of count() in groupMedians", () => {
    for (const table of chains(40, 1)) {
      const medians = groupMedians(table, { columns }).select(table.groups().names, "n");
      expect(medians.objects()).to.have.deep.members(counts(table));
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
});
