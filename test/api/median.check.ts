// The cases of median.test.ts that are too long for `npm test`.
import { expect } from "chai";
import { tukeyMedian } from "../../src/index.js";
import { tableOf } from "../support/tables.js";

describe("tukeyMedian", () => {
  it("is not disturbed by a progress listener that finds other medians", () => {
    const [rows, other] = [tableOf("normal", 3000, 3, 1), tableOf("normal", 40, 3, 2)];
    const inner = [];
    const onProgress = ({ fraction }) => fraction < 1 && inner.push(tukeyMedian(other));
    expect(tukeyMedian(rows, { onProgress })).to.deep.equal(tukeyMedian(rows));
    expect(inner).to.not.have.length(0);
  });
});
