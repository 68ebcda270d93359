import { expect } from "chai";
import { InputError } from "../../src/core/errors.js";
import { findOutliers } from "../../src/robust/index.js";
import { depthOutliers } from "../../src/stats/index.js";
import { cases, cluster, logNormal, normalRows, rates, singles, tied } from "./support.js";

const skewed = (rows) => findOutliers(rows, { rule: "skewed" });

describe("findOutliers", () => {
  it("finds the known outliers of the classic tables", () => {
    for (const { name, rows, outliers: known } of cases) {
      const { outliers, distances, cutoff } = findOutliers(rows);
      expect(outliers).to.deep.equal([...rows.keys()].filter((row) => distances[row] > cutoff));
      expect(outliers, name)
        .to.include.members(known)
        .and.have.length.at.most(known.length + 3);
      const farthest = [...rows.keys()].sort((a, b) => distances[b] - distances[a]);
      expect(farthest.slice(0, known.length), name).to.have.members(known);
    }
  });

  it("does not take ties for outliers", () => {
    for (const scenario of tied) {
      expect(rates(scenario, 200, findOutliers).falseAlarms, scenario.name).to.be.at.most(0.04);
    }
  });

  it("finds far clusters, tight or not, and single far rows", () => {
    for (const scenario of [
      cluster(2, 0.1),
      cluster(3, 0.45),
      cluster(10, 0.3, 1, true),
      cluster(10, 0.3, 0.1),
      singles,
    ]) {
      expect(rates(scenario, 200, findOutliers).found, scenario.name).to.equal(1);
    }
  });

  it("finds outliers among more columns than rows", () => {
    const rows = normalRows(30, 60).map((row, i) => (i < 4 ? row.with(i, 20) : row));
    const { outliers, reasons } = findOutliers(rows);
    expect(outliers).to.deep.equal([0, 1, 2, 3]);
    expect(reasons.map(({ columns }) => columns[0])).to.deep.equal(["0", "1", "2", "3"]);
  });

  it("finds a wrong total, a lone odd value and a huge cell", () => {
    const rows = normalRows(60, 2).map(([a, b]) => ({ a, b, total: a + b, code: 1 }));
    rows[3].total += 0.01;
    rows[5].code = 9;
    rows[8].b = -1e308;
    const { outliers, reasons } = findOutliers(rows, { alpha: 0.001 });
    expect(outliers).to.deep.equal([3, 5, 8]);
    expect(reasons.slice(1).map(({ why }) => why)).to.deep.equal(["code is high", "b is low"]);
  });

  it("does not flag all that is off a plane which barely holds half of the rows", () => {
    const rows = normalRows(100, 2).map(([x, y], i) => [x, i < 55 ? x : x + y]);
    const { outliers, notes } = findOutliers(rows);
    expect(outliers.length).to.be.at.most(30);
    expect(notes[0]).to.contain("rests on 75% of the rows");
  });

  it("says which columns make each outlier", () => {
    const rows = normalRows(80, 3).map(([x, y, age]) => ({ height: x, mass: x + 0.1 * y, age }));
    rows[0] = { height: 0, mass: 0, age: -9 };
    rows[1] = { height: 9, mass: 9, age: 0 };
    rows[2] = { height: 0, mass: 1.5, age: 0 };
    const [alone, both, joint] = findOutliers(rows, { weights: rows.map((_, i) => +(i > 0)) }).reasons;
    expect(alone).to.deep.equal({ row: 0, columns: ["age"], why: "age is low" });
    expect(both.columns).to.have.members(["height", "mass"]);
    expect(joint).to.deep.equal({ row: 2, columns: ["mass"], why: "mass is high for the other columns" });
  });

  it("spares long tails under the skewed rule, and still finds hbk's outliers", () => {
    for (const scenario of logNormal) {
      expect(rates(scenario, 400, skewed).falseAlarms, scenario.name).to.be.at.most(0.03);
    }
    expect(skewed(cases[0].rows).outliers).to.deep.equal(cases[0].outliers);
    const values = normalRows(200, 1).map(([x], i) => (i === 7 ? 1000 : Math.exp(x)));
    expect(findOutliers(values).notes.join())
      .to.contain("chance explains 1%")
      .and.contain('Try the rule "skewed"');
    expect(skewed(values).outliers).to.include(7).and.have.length.at.most(5);
    expect(skewed(values.map((x) => 3 - 10 * x)).outliers).to.deep.equal(skewed(values).outliers);
  });

  it("gives the bag's outliers, and warns of a flat bag", () => {
    const { rows } = cases[1];
    const { outliers, distances } = depthOutliers(rows, { factor: 2.5 });
    expect(findOutliers(rows, { rule: "bag", factor: 2.5 })).to.deep.include({
      outliers,
      distances,
      cutoff: 2.5,
      notes: [],
    });
    const flat = findOutliers([1, 1, 1, 1, 1, 1, 2], { rule: "bag" });
    expect(flat.notes[0]).to.contain("the distance of 1 row is infinite");
  });

  it("flags nothing among equal rows", () => {
    expect(findOutliers([2, 2, 2, 2])).to.deep.include({ outliers: [], distances: new Float64Array(4) });
  });

  it("refuses options that are out of range or belong to another rule", () => {
    const refusal = (options) => expect(() => findOutliers([1, 2, 3, 4], options));
    for (const alpha of [0, 1, -0.1, NaN, "5%"]) refusal({ alpha }).to.throw(InputError, "alpha must be");
    refusal({ rule: "mcd" }).to.throw(InputError, 'rule must be one of "distance", "skewed", "bag"');
    refusal({ rule: "bag", alpha: 0.1 }).to.throw(InputError, "takes no `alpha`");
    refusal({ factor: 2 }).to.throw(InputError, "takes no `factor`");
    expect(() =>
      findOutliers([
        [1, 2],
        [3, 4],
      ]),
    ).to.throw(InputError, "at least 4 complete rows");
  });
});
