import { expect } from "chai";
import { bagplot, tukeyDepth } from "../../src/index.js";
import { tableOf } from "../support/tables.js";
import { inwardness } from "./inwardness.js";

describe("bagplot", () => {
  it("keeps track of its rows when there are enough to be put in turning order", () => {
    const rows = tableOf("normal", 140_000, 2, 5);
    const { median, depth, bag, classes } = bagplot([...rows, ...rows.slice(0, 20_000)]);
    expect(classes.slice(-20_000)).to.deep.equal(classes.slice(0, 20_000));
    for (let i = 0; i < rows.length; i += 97)
      expect(classes[i] === "bag").to.equal(inwardness(bag, rows[i]) > 0);
    expect(tukeyDepth([...rows, ...rows.slice(0, 20_000)], { at: median })[0]).to.equal(depth);
  });
});
