import { expect } from "chai";
import { InputError } from "../../src/core/errors.js";
import { epsilonCutting } from "../../src/cutting/index.js";
import { itTiles } from "./tiling.js";

describe("epsilonCutting", () => {
  itTiles([
    [1, 50, 0.1],
    [2, 120, 0.1],
    [2, 12, 0.01],
    [3, 20, 0.5],
  ]);

  it("refuses a flat cell, a zero normal and a bad epsilon", () => {
    const cell = [
      [0, 0],
      [1, 0],
      [0, 1],
    ];
    expect(() => epsilonCutting([], { cell: cell.with(2, [2, 0]), epsilon: 1 })).to.throw(
      InputError,
      /span 2/,
    );
    expect(() => epsilonCutting([{ a: [0, 0], b: 1 }], { cell, epsilon: 1 })).to.throw(InputError, /zero/);
    expect(() => epsilonCutting([], { cell, epsilon: 0 })).to.throw(InputError, /epsilon/);
  });
});
