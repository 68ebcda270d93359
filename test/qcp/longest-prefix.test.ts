import { expect } from "chai";
import { longestPrefix } from "../../src/qcp/longest-prefix.js";

describe("longestPrefix", () => {
  function run(answer, most, options, ruledOut = (length) => length - 1) {
    const tried = [];
    const attempt = (length) => {
      tried.push(length);
      return length <= answer ? { meets: true } : { meets: false, most: ruledOut(length) };
    };
    return { length: longestPrefix(0, most, attempt, options), tried };
  }

  it("finds every answer, and tries it last of the lengths that meet", () => {
    for (const gallop of [false, true]) {
      for (let answer = 0; answer <= 63; answer++) {
        const { length, tried } = run(answer, 63, { gallop });
        expect(length).to.equal(answer);
        expect(tried.filter((other) => other <= answer).at(-1) ?? 0).to.equal(answer);
        expect(tried.length).to.be.at.most((gallop ? 2 : 1) * Math.log2(64));
      }
    }
  });

  it("gallops down from the top, and skips what a conflict rules out", () => {
    expect(run(1000, 1000, { gallop: true }).tried).to.deep.equal([1000]);
    expect(run(7, 1000, { gallop: true }, () => 7).tried).to.deep.equal([1000, 6, 7]);
  });
});
