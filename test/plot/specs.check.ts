// The cases of specs.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { bagplot } from "../../src/index.js";
import { bagplotSpec, toSVG } from "../../src/plot/index.js";
import { draw, normalRows } from "./helpers.js";

describe("bagplotSpec", () => {
  it("keeps a picture of 100,000 rows small, with every outlier in it", async () => {
    const rows = normalRows(100_000);
    const spec = bagplotSpec(rows);
    const { of, places, texts } = await draw(spec);
    const result = bagplot(rows);
    expect(result.outliers.length).to.be.above(50);
    expect(of("outlier").map(({ datum }) => datum.row)).to.deep.equal(result.outliers);
    expect(places("bag")).to.deep.equal(result.bag);
    expect(of("point")).to.have.length(3000);
    expect(texts.join()).to.include("Computed from all rows; 3,000 of 99,");
    expect((await toSVG(spec)).length).to.be.below(1e6);
  });
});
