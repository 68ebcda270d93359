import { expect } from "chai";
import { depthContours, depthRegion, InputError } from "../../src/index.js";
import { toGeoJSON, toOBJ } from "../../src/plot/index.js";

const square = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 2],
];
const cube = [0, 2].flatMap((z) => square.map((corner) => [...corner, z]));
const statements = (obj, keyword) =>
  obj
    .split("\n")
    .filter((line) => line.startsWith(`${keyword} `))
    .map((line) => line.split(" ").slice(1).map(Number));

describe("toGeoJSON", () => {
  it("gives a closed ring, a point, or no geometry", () => {
    const { type, features } = toGeoJSON(depthContours(square, { levels: [1, 2, 3] }));
    expect(type).to.equal("FeatureCollection");
    expect(features[0].properties).to.deep.equal({ depth: 1, dimension: 2, volume: 4 });
    expect(features.map(({ geometry }) => geometry)).to.deep.equal([
      { type: "Polygon", coordinates: [[...square, [0, 0]]] },
      { type: "Point", coordinates: [1, 1] },
      null,
    ]);
  });

  it("gives a segment as a line", () => {
    const ends = [
      [0, 0],
      [3, 1],
    ];
    expect(toGeoJSON(depthRegion(ends, 1)).features[0].geometry).to.deep.equal({
      type: "LineString",
      coordinates: ends,
    });
  });

  it("turns rings for spherical projections", () => {
    const [{ geometry }] = toGeoJSON(depthRegion(square, 1), { clockwise: true }).features;
    expect(geometry.coordinates).to.deep.equal([[...square.toReversed(), [0, 2]]]);
  });

  it("refuses other dimensions, and what is not a region", () => {
    for (const bad of [depthRegion(cube, 1), null, [{}]]) expect(() => toGeoJSON(bad)).to.throw(InputError);
  });
});

describe("toOBJ", () => {
  it("writes faces that look outward, numbered across objects", () => {
    const obj = toOBJ(depthContours(cube, { levels: [4, 1, 5] }));
    const vertices = statements(obj, "v");
    const determinant = (a, b, c) =>
      [0, 1, 2].reduce(
        (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      );
    let volume = 0;
    for (const face of statements(obj, "f")) {
      const [a, b, c, d] = face.map((number) => vertices[number - 1]);
      volume += (determinant(a, b, c) + determinant(a, c, d)) / 6;
    }
    expect(volume).to.be.closeTo(8, 1e-12);
    expect(obj).to.match(/^o depth_4\nv 1 1 1\np 1\no depth_1\n/);
  });

  it("writes flat regions as a face or a line", () => {
    expect(statements(toOBJ(depthRegion(cube.slice(0, 4), 1)), "f")).to.deep.equal([[1, 2, 3, 4]]);
    expect(statements(toOBJ(depthRegion(cube.slice(0, 2), 1)), "l")).to.deep.equal([[1, 2]]);
  });

  it("refuses other dimensions", () => {
    expect(() => toOBJ(depthRegion(square, 1))).to.throw(InputError, /3 columns/);
  });
});
