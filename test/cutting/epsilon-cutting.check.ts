import { itTiles } from "./tiling.js";

describe("epsilonCutting", () => {
  itTiles([
    [3, 60, 0.3],
    [4, 24, 0.6],
  ]);
});
