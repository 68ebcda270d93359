import { expect } from "chai";
import loadHighs from "highs";
import { determinant, Matrix, solve } from "ml-matrix";
import { readFileSync } from "node:fs";
import { solveGamut } from "../../src/cli/problems/gamut.js";
import { commonGamut, InputError } from "../../src/gamut/index.js";
import { trials } from "../qcp/support.js";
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
// The columns of the sRGB matrix.
const SRGB_COLUMNS = [
  0.412391, 0.212639, 0.019331, 0.357584, 0.715169, 0.119195, 0.180481, 0.072192, 0.950532,
];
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

/** A lower bound, by HiGHS, on the worst of the `judged` corners, with some `pinned`: distances lie above their tangents. */
function tangentBound(highs, projectors, { ideal, weights }, { corners, distances }, judged, pinned = []) {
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
    }
    if (judged.includes(corner)) {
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

  it("has a black as good as any optimal gamut's", async () => {
    const highs = await loadHighs();
    for (let seed = 1; seed <= trials(2, 6); seed++) {
      const projectors = wall(4, { seed });
      const options = {
        ideal: cases[0].input.ideal,
        weights: Object.fromEntries(Object.keys(SIGNALS).map((corner, c) => [corner, 1 + ((c * seed) % 3)])),
      };
      const result = commonGamut(projectors, options);
      expectShowable(projectors, result);
      expect(tangentBound(highs, projectors, options, result, Object.keys(SIGNALS))).to.be.closeTo(
        result.distance,
        1e-6,
      );
      // Tangents bound the optimal gamuts only loosely where a corner is held at the optimum, so those are pinned.
      const held = Object.keys(SIGNALS).filter(
        (c) => options.weights[c] * result.distances[c] > result.distance - 1e-8,
      );
      expect(tangentBound(highs, projectors, options, result, ["K"], held)).to.be.closeTo(
        options.weights.K * result.distances.K,
        1e-6,
      );
    }
  });

  it("gives two displays that differ only in brightness the dimmer one's gamut", () => {
    for (const distance of ["xyz", "lab", (a, b) => Math.max(...a.map((x, i) => Math.abs(x - b[i])))]) {
      const { gamut, volume, warnings } = commonGamut(
        [
          { ...sRGB, luminance: 100 },
          { ...sRGB, luminance: 80 },
        ],
        { distance },
      );
      expectNear(Object.values(gamut).flat(), [0, 0, 0, ...SRGB_COLUMNS.map((x) => 80 * x)], 1e-3);
      expect(volume / 80 ** 3).to.be.closeTo(determinant(Matrix.from1DArray(3, 3, SRGB_COLUMNS)), 1e-5);
      expect(warnings).to.deep.equal([]);
    }
  });

  it("gives sRGB, Adobe RGB and a dim cinema projector a true black and three primaries", () => {
    const cinema = {
      red: [0.68, 0.32],
      green: [0.265, 0.69],
      blue: [0.15, 0.06],
      white: [0.314, 0.351],
      luminance: 48,
    };
    const displays = [{ ...sRGB, luminance: 80 }, { ...sRGB, green: [0.21, 0.71], luminance: 160 }, cinema];
    const { gamut, corners } = commonGamut(displays);
    expectNear([...gamut.black, corners.W[1]], [0, 0, 0, 48], 1e-6);
    // sRGB's triangle lies within the other two, so its primaries are the most saturated that all can show.
    for (const primary of ["red", "green", "blue"]) {
      const [X, Y, Z] = gamut[primary];
      expectNear([X / (X + Y + Z), Y / (X + Y + Z)], sRGB[primary], 1e-6);
    }
  });

  it("keeps red, green and blue in their places beside a far brighter display", () => {
    const adobe = { ...sRGB, green: [0.21, 0.71] };
    for (const luminance of [48, 100, 120]) {
      const { gamut, warnings } = commonGamut([
        { ...adobe, luminance: 1000 },
        { ...adobe, luminance },
      ]);
      for (const primary of ["red", "green", "blue"]) {
        const [X, Y, Z] = gamut[primary];
        expectNear([X / (X + Y + Z), Y / (X + Y + Z)], adobe[primary], 1e-6);
      }
      expect(warnings).to.deep.equal([]);
    }
  });

  it("does not take black for the nearest thing to a vivid green", () => {
    const wide = { ...sRGB, red: [0.708, 0.292], green: [0.17, 0.797], blue: [0.131, 0.046], luminance: 80 };
    const { gamut } = commonGamut([{ ...sRGB, luminance: 80 }], { distance: "lab", ideal: wide });
    const [X, Y, Z] = gamut.green;
    expectNear([X / (X + Y + Z), Y / (X + Y + Z)], sRGB.green, 1e-6);
    expect(Y - gamut.black[1]).to.be.above(10);
  });

  it("measures a loss of brightness as CIELAB does", () => {
    const { distances } = commonGamut([{ ...sRGB, luminance: 12.5 }], {
      distance: "lab",
      ideal: { ...sRGB, luminance: 100 },
      weights: { W: 10 },
    });
    // An eighth of white has L* = 116 / 2 - 16.
    expect(distances.W).to.be.closeTo(58, 1e-6);
  });

  it("warns when a primary has lost its hue to an ideal that is far too bright", () => {
    const dim = { ...sRGB, green: [0.21, 0.71], luminance: 48 };
    const displays = [dim, { ...sRGB, luminance: 1000 }];
    expect(commonGamut(displays, { distance: "lab" }).warnings.join()).to.include("green is not green");
    expect(commonGamut(displays, { distance: "lab", ideal: dim }).warnings).to.deep.equal([]);
  });

  it("warns when the projectors share only a face", () => {
    const cube = (x) => ({ black: [x, 0, 0], red: [x + 1, 0, 0], green: [x, 1, 0], blue: [x, 0, 1] });
    const { volume, warnings } = commonGamut([cube(0), cube(1)]);
    expect(volume).to.equal(0);
    expect(warnings.join()).to.include("flat");
  });

  it("measures small errors as CIELAB does, and each corner in its own way", () => {
    const ideal = { ...sRGB, luminance: 100 };
    const wanted = commonGamut([ideal]).corners;
    const lab = (color) => {
      const [x, y, z] = color
        .map((part, i) => part / wanted.W[i])
        .map((t) => (t > 216 / 24389 ? Math.cbrt(t) : (841 / 108) * t + 4 / 29));
      return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
    };
    const display = { ...ideal, luminance: 99.5, blackLuminance: 0.02 };
    const { corners, distances } = commonGamut([display], { ideal, distance: "lab" });
    for (const c of Object.keys(SIGNALS)) {
      expect(distances[c]).to.be.closeTo(
        Math.hypot(...lab(corners[c]).map((x, i) => x - lab(wanted[c])[i])),
        2e-3,
      );
    }
    // No gamut is brighter than the display.
    const distance = { W: ([, Y], [, idealY]) => 10 * Math.abs(Y - idealY) };
    expect(commonGamut([display], { ideal, distance }).distance).to.be.closeTo(5, 1e-8);
    expect(() => commonGamut([display], { distance: "rgb" })).to.throw(InputError, /"xyz", "lab"/);
    expect(() => commonGamut([display], { distance: { K: () => NaN } })).to.throw(InputError, /corner K/);
  });

  it("takes the whole overlap of two cubes, though black alone fixes the distance", () => {
    const { input } = cases.find(({ name }) => name === "two shifted cubes");
    const { corners } = commonGamut(input.projectors, input);
    expectNear([...corners.K, ...corners.W], [0.125, 0.25, 0.25, 1, 1, 1], 1e-9);
  });

  it("keeps the signals of each of many projectors between 0 and 1", () => {
    for (const { matrix, offset } of commonGamut(wall(60), { ideal: sRGB }).corrections) {
      matrix.forEach((row, k) => {
        expect(row.reduce((least, entry) => least + Math.min(0, entry), offset[k])).to.be.above(-1e-9);
        expect(row.reduce((most, entry) => most + Math.max(0, entry), offset[k])).to.be.below(1 + 1e-9);
      });
    }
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
    const { gamut } = commonGamut([sRGB]);
    expectNear([...gamut.red, ...gamut.green, ...gamut.blue], SRGB_COLUMNS, 1e-6);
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
