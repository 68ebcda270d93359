import { expect } from "chai";
import { findFaces } from "../../../src/mobius/graphs/planarity.js";
import { coinGraph, InputError } from "../../../src/mobius/index.js";
import { tube, wholeBunny } from "../shapes.js";
import { expectCoins, pairsOf } from "./valid-coins.js";

describe("coinGraph, at length", () => {
  it("packs the bunny's 1,839 vertices", () => expectCoins(coinGraph({ faces: wholeBunny.faces })));

  it("finds that 26,013 of the connected graphs on six vertices are planar", () => {
    // Sequence A096332 of the OEIS.
    const pairs = pairsOf(6);
    let planar = 0;
    for (let bits = 0; bits < 2 ** 15; bits++) {
      const edges = pairs.filter((_, i) => (bits >> i) & 1);
      const reached = new Set([0]);
      for (const v of reached) for (const [a, b] of edges) if (a === v || b === v) reached.add(a + b - v);
      const faces = reached.size === 6 && findFaces(edges, 6);
      if (faces && 6 - edges.length + faces.length === 2) planar++;
      else if (faces) expect.fail(`The faces of ${JSON.stringify(edges)} do not form a sphere.`);
    }
    expect(planar).to.equal(26013);
  });

  it("refuses a long tube", () => {
    expect(() => coinGraph({ faces: tube(3, 700).faces })).to.throw(
      InputError,
      /circle of vertex \d+ is too small for double precision/,
    );
  });
});
