import { expect } from "chai";
import { curveBoxplot } from "../../src/curves/index.js";
import { curveSpec } from "../../src/plot/index.js";
import { elNino, LONG, longOf, randomWalks, refuses } from "../curves/support.js";
import { draw } from "./helpers.js";

const CURVES = [
  [0, 1, 2],
  [0, 2, 3],
  [0, 3, 4],
  [0, 4, 5],
  [0, 40, 6],
];

describe("curveSpec", () => {
  it("draws the bands and the median, and names the outliers", async () => {
    const options = { label: "year", coverage: [0.9] };
    const { central, whiskers, envelopes, median } = curveBoxplot(elNino, options);
    const { of, places, texts } = await draw(curveSpec(elNino, options));
    for (const [name, envelope] of Object.entries({
      whiskers,
      "central half": central,
      "deepest 90%": envelopes[0],
    }))
      expect(of(name).map(({ datum }) => [datum.y, datum.y2])).to.deep.equal(
        envelope.lower.map((low, t) => [low, envelope.upper[t]]),
      );
    expect(places("median").map(([, y]) => y)).to.deep.equal(Object.values(elNino.object(median)).slice(1));
    expect(texts).to.include.members(["Jan", "Dec", "1997", "2010", "outlier of level", "outlier of shape"]);
  });

  it("draws groups over dates, and keeps names as text", async () => {
    const dated = longOf(CURVES, (t) => new Date(Date.UTC(2020 + t, 0)));
    const rows = ["</script>", "if"].flatMap((g) => dated.map((row) => ({ ...row, g, id: `"${row.id}"` })));
    for (const layout of ["facets", "colors"]) {
      const { of, texts } = await draw(curveSpec(rows, { ...LONG, by: "g", layout }));
      const [first, , last] = of("median");
      expect(last.x - first.x).to.be.above(250);
      expect(of("outlier of level").map(({ datum }) => datum.y)).to.deep.equal([0, 40, 6, 0, 40, 6]);
      expect(texts)
        .to.include.members(["</script>", "if", '"4"', "2021"])
        .and.not.include("outlier of shape");
    }
  });

  it("draws tracks in their plane", async () => {
    const rows = longOf(CURVES).map((row) => ({ ...row, x: -row.y, z: 0 }));
    const { places } = await draw(curveSpec(rows, { ...LONG, value: ["y", "x"] }));
    expect(places("median")).to.deep.equal([
      [0, 0],
      [3, -3],
      [4, -4],
    ]);
    refuses(
      () => curveSpec(rows, { ...LONG, value: ["x", "y", "z"] }),
      "wrong-dimension",
      "one or two values",
    );
  });

  it("stays small however many curves there are, and says what it leaves out", () => {
    const text = JSON.stringify(curveSpec(randomWalks(10_000, 20)));
    expect(text.length).to.be.below(80_000);
    expect(text).to.match(/the furthest 20 of [\d,]+ outliers are drawn/);
  });
});
