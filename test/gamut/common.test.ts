import { expect } from "chai";
import loadHighs from "highs";
import { Matrix, solve } from "ml-matrix";
import { readFileSync } from "node:fs";
import { solveGamut } from "../../src/cli/problems/gamut.js";
import { commonGamut, InputError } from "../../src/gamut/index.js";
import { sRGB, wall } from "./projectors.js";

const { cases } = JSON.parse(readFileSync(new URL("cases.json", import.meta.url), "utf8"));
const SIGNALS = {
  K: [0, 0, 0],
  R: [1, 0, 0],
  G: [0, 1, 0],
  B: [0, 0, 1],
  C: [0, 1, 1],
  M: [1, 0, 1],
  Y: [1, 1, 0],
  W: [1, 1, 1],
};
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const edgeRows = ({ black, red, green, blue }) =>
  black.map((k, i) => [red[i] - k, green[i] - k, blue[i] - k]);
const shown = (gamut, signal) => edgeRows(gamut).map((row, i) => gamut.black[i] + dot(row, signal));
const expectNear = (found, wanted, tolerance) =>
  wanted.forEach((x, i) => expect(found[i]).to.be.closeTo(x, tolerance));

/** Each projector's corrected signal is one that it can take, and shows the common corner. */
function expectShowable(projectors, { gamut, corners, corrections }) {
  corrections.forEach(({ matrix, offset }, p) => {
    for (const [corner, signal] of Object.entries(SIGNALS)) {
      const own = matrix.map((row, k) => offset[k] + dot(row, signal));
      for (const level of own) expect(level).to.be.within(-1e-10, 1 + 1e-10);
      expectNear(shown(projectors[p], own), shown(gamut, signal), 1e-12);
      expectNear(corners[corner], shown(gamut, signal), 1e-12);
    }
  });
}

/** A lower bound, by HiGHS, on the worst of the corners that are not `pinned`: distances lie above their tangents. */
function tangentBound(highs, projectors, { ideal, weights }, { corners, distances }, pinned) {
  const rows = [];
  const form = (corner, normal) =>
    [1, ...SIGNALS[corner]]
      .flatMap((share, j) => normal.map((a, i) => `+ ${a * share} x${j}${i}`))
      .join(" ")
      .replaceAll("+ -", "- ");
  for (const corner of Object.keys(SIGNALS)) {
    for (const projector of projectors) {
      for (const row of solve(new Matrix(edgeRows(projector)), Matrix.eye(3)).to2DArray()) {
        rows.push(
          `${form(corner, row)} >= ${dot(row, projector.black)}`,
          `${form(corner, row)} <= ${dot(row, projector.black) + 1}`,
        );
      }
    }
    if (pinned.includes(corner)) {
      Matrix.eye(3)
        .to2DArray()
        .forEach((axis, i) => rows.push(`${form(corner, axis)} = ${corners[corner][i]}`));
    } else {
      const normal = corners[corner].map(
        (x, i) => (weights[corner] * (x - ideal[corner][i])) / distances[corner],
      );
      rows.push(`${form(corner, normal)} - level <= ${dot(normal, ideal[corner])}`);
    }
  }
  const bounds = [0, 1, 2, 3].flatMap((j) => [0, 1, 2].map((i) => `x${j}${i} free`));
  const { Status, ObjectiveValue } = highs.solve(
    ["Minimize", "level", "Subject To", ...rows, "Bounds", ...bounds, "End"].join("\n"),
  );
  expect(Status).to.equal("Optimal");
  return ObjectiveValue;
}

describe("commonGamut", () => {
  for (const { name, input, expected } of cases) {
    it(`matches the reference for: ${name}`, () => {
      const found = solveGamut(input);
      expect(found.feasible).to.equal(expected.feasible);
      if (!expected.feasible) return;
      expect(found.distance).to.be.closeTo(expected.distance, 1e-10);
      expectShowable(input.projectors, found);
    });
  }

  it("makes each corner as good as the worse ones allow", async () => {
    const highs = await loadHighs();
    for (let seed = 1; seed <= 6; seed++) {
      const projectors = wall(4, { seed });
      const options = {
        ideal: cases[0].input.ideal,
        weights: Object.fromEntries(Object.keys(SIGNALS).map((corner, c) => [corner, 1 + ((c * seed) % 3)])),
      };
      const result = commonGamut(projectors, options);
      expectShowable(projectors, result);
      const errorOf = (corner) => options.weights[corner] * result.distances[corner];
      for (const level of Object.keys(SIGNALS).map(errorOf)) {
        const worse = Object.keys(SIGNALS).filter((corner) => errorOf(corner) > level + 1e-8);
        expect(tangentBound(highs, projectors, options, result, worse)).to.be.closeTo(level, 1e-6);
      }
    }
  });

  it("takes the whole overlap of two cubes, though black alone fixes the distance", () => {
    const { input } = cases.find(({ name }) => name === "two shifted cubes");
    const { corners } = commonGamut(input.projectors, input);
    expectNear([...corners.K, ...corners.W], [0.125, 0.25, 0.25, 1, 1, 1], 1e-9);
  });

  it("does not depend on the order of the projectors or on the unit", () => {
    const projectors = wall(30);
    const { gamut } = commonGamut(projectors);
    const brighter = (display) =>
      Object.fromEntries(Object.entries(display).map(([key, color]) => [key, color.map((x) => 1e6 * x)]));
    const other = commonGamut(projectors.toReversed().map(brighter));
    expectNear(Object.values(other.gamut).flat(), Object.values(brighter(gamut)).flat(), 1e-2);
  });

  it("reads chromaticities and luminances", () => {
    // The columns of the sRGB matrix.
    const { gamut } = commonGamut([sRGB]);
    const columns = [
      0.412391, 0.212639, 0.019331, 0.357584, 0.715169, 0.119195, 0.180481, 0.072192, 0.950532,
    ];
    expectNear([...gamut.red, ...gamut.green, ...gamut.blue], columns, 1e-6);
    const { corners } = commonGamut([{ ...sRGB, luminance: 100, blackLuminance: 0.5 }]);
    expectNear([corners.K[1], corners.W[1], corners.W[0]], [0.5, 100, (100 * 0.3127) / 0.329], 1e-9);
    const measured = commonGamut([{ ...gamut, red: { x: 0.6, y: 0.3, Y: 0.2 } }]);
    expectNear(measured.gamut.red, [0.4, 0.2, 0.2 / 3], 1e-12);
  });

  it("names the projectors that share no colour", () => {
    const cube = (x, side) => ({
      black: [x, 0, 0],
      red: [x + side, 0, 0],
      green: [x, 1, 0],
      blue: [x, 0, 1],
    });
    expect(commonGamut([cube(0, 9), cube(1, 1), cube(-1, 9), cube(5, 1)])).to.deep.equal({
      feasible: false,
      conflict: [1, 3],
    });
  });

  it("names the projector or the field that is wrong", () => {
    const [good] = wall(1);
    const faults = [
      [
        [good, { name: "left", red: [1, 0, 0], green: [0, 1, 0], blue: [0.1, 0.7, 0] }],
        /projectors\[1\] \("left"\) is flat/,
      ],
      [[{ ...good, green: good.black }], /green equals its black/],
      [[{ ...sRGB, blue: [0.47, 0.465] }], /projectors\[0\] is flat/],
      [[{ ...sRGB, white: [0.1, 0.8] }], /outside the triangle/],
      [[{ ...sRGB, luminance: undefined }], /projectors\[0\].luminance/],
      [[{ ...good, blak: [0, 0, 0] }], /not "blak"/],
      [[{ ...good, red: [1, "0", 0] }], /projectors\[0\].red\[1\]/],
      [[], /at least one/],
    ];
    for (const [projectors, message] of faults)
      expect(() => commonGamut(projectors)).to.throw(InputError, message);
    expect(() => commonGamut([good], { weights: { white: 2 } })).to.throw(InputError, /no corner "white"/);
    expect(() => commonGamut([good], { weights: { W: 0 } })).to.throw(InputError, /weights.W/);
    expect(() => commonGamut([good], { ideal: { K: [0, 0, 0] } })).to.throw(InputError, /ideal.R/);
  });
});
