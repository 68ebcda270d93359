import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "chai";

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const solve = (problem, input) =>
  spawnSync(process.execPath, [main, "solve", problem, "-"], {
    input: JSON.stringify(input),
    encoding: "utf8",
  });

describe("halfspace solve", () => {
  it("prints the optimum as JSON", () => {
    const { status, stdout } = solve("enclosing-ball", {
      points: [
        [0, 0],
        [10, 0],
        [3, 1],
      ],
    });
    expect([status, JSON.parse(stdout)]).to.deep.equal([0, { center: [5, 0], radius: 5, basis: [0, 1] }]);
  });

  it("treats no solution as a result", () => {
    const { status, stdout } = solve("linear-program", { c: [1], halfspaces: [{ a: [0], b: -1 }] });
    expect([status, JSON.parse(stdout).status]).to.deep.equal([0, "infeasible"]);
  });

  it("exits with 2 and one line on bad input", () => {
    const bad = [
      ["hyperbolic-ball", { points: [[2, 0]] }, "outside the hyperbolic disk"],
      ["k-sum-center", [[0, 0]], "must be an object"],
      ["largest-ball", {}, "enclosing-ball"],
    ];
    for (const [problem, input, cause] of bad) {
      const { status, stdout, stderr } = solve(problem, input);
      expect([status, stdout]).to.deep.equal([2, ""]);
      expect(stderr)
        .to.match(/^halfspace: .*\n$/)
        .and.include(cause);
    }
  });
});
