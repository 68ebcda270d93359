// The cases of axes.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { bagplot } from "../../src/index.js";
import { bagplotSpec } from "../../src/plot/index.js";
import { animals, draw } from "./helpers.js";

const expectNear = (found, wanted) => {
  expect(found.flat()).to.have.length(wanted.flat().length);
  found.flat().forEach((x, i) => expect(x / wanted.flat()[i]).to.be.closeTo(1, 1e-9));
};

describe("log axes", () => {
  it("show the bagplot of the logarithms, in the columns' own units", async () => {
    const logs = bagplot(animals.objects().map(({ body, brain }) => [Math.log(body), brain]));
    const { of, places, texts } = await draw(bagplotSpec(animals, { log: ["body"] }));
    expectNear(
      places("bag"),
      logs.bag.map(([x, y]) => [Math.exp(x), y]),
    );
    expect(of("outlier").map(({ datum }) => datum.row)).to.deep.equal(logs.outliers);
    expect(texts).to.include.members(["0.1", "1", "10", "100", "1,000", "10,000"]);
    const [a, b, c] = of("point");
    expect((b.x - a.x) / (c.x - a.x)).to.be.closeTo(
      Math.log(b.datum.x / a.datum.x) / Math.log(c.datum.x / a.datum.x),
      1e-9,
    );
  });
});
