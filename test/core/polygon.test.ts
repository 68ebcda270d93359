import { expect } from "chai";
import { checkSimplePolygon, counterClockwise, signedArea } from "../../src/core/polygon.js";
import { expectInputError } from "../qcp/support.js";

describe("polygons", () => {
  const check = (polygon) => () => checkSimplePolygon(polygon, "outline");

  it("may run clockwise, repeat their first vertex and have straight angles", () => {
    const ring = check([
      [0, 0],
      [0, 1],
      [0, 3],
      [4, 0],
      [0, 0],
    ])();
    expect([ring.length, signedArea(ring), signedArea(counterClockwise(ring))]).to.deep.equal([4, -6, 6]);
  });

  it("may not cross, touch or double back, judged on their decimals", () => {
    expectInputError(
      check([
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
      ]),
      "self-crossing",
      "edges 0 and 2",
    );
    expectInputError(
      check([
        [0.1, 0.2],
        [0.5, 0.6],
        [0.5, 2],
        [0.2, 0.3],
        [0, 2],
      ]),
      "self-crossing",
      "edges 0 and",
    );
    expectInputError(
      check([
        [5.1, 3.5],
        [5.2, 3.6],
        [5.3, 3.7],
      ]),
      "self-crossing",
      "outline",
    );
  });

  it("need three different vertices in the plane", () => {
    expectInputError(
      check([
        [0, 0],
        [1, 0],
        [0, 0],
      ]),
      "too-few",
      "at least 3",
    );
    expectInputError(
      check([
        [0, 0],
        [1, 0],
        [1, 0],
        [0, 1],
      ]),
      "repeated-vertex",
      "1 and 2",
    );
    expectInputError(
      check([
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ]),
      "mixed-dimensions",
      "outline[0]",
    );
  });
});
