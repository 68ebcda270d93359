import { expect } from "chai";
import { depthContours, depthRegion, InputError, regionContains, tukeyDepth } from "../../src/index.js";
import { tableOf } from "../support/tables.js";

const square = [
  [0, 0],
  [2, 0],
  [0, 2],
  [2, 2],
];
const cube = square.flatMap((row) => [
  [...row, 0],
  [...row, 2],
]);
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

describe("depthRegion", () => {
  it("describes a polygon counter-clockwise, with a halfspace for each edge", () => {
    expect(depthRegion(square, 1)).to.deep.equal({
      depth: 1,
      dimension: 2,
      vertices: [
        [0, 0],
        [2, 0],
        [2, 2],
        [0, 2],
      ],
      volume: 4,
      centroid: [1, 1],
      halfspaces: [
        { normal: [0, -1], offset: 0, exact: ["0", "-1", "0"] },
        { normal: [1, 0], offset: 2, exact: ["1", "0", "2"] },
        { normal: [0, 1], offset: 2, exact: ["0", "1", "2"] },
        { normal: [-1, 0], offset: 0, exact: ["-1", "0", "0"] },
      ],
      facets: [
        [0, 1],
        [1, 2],
        [2, 3],
        [3, 0],
      ],
    });
  });

  it("gives the octahedron inside a cube", () => {
    const { vertices, volume, facets } = depthRegion(cube, 2);
    expect([vertices.length, facets.length, volume]).to.deep.equal([6, 8, 4 / 3]);
  });

  it("orders the facets of a solid so that they face outward and add up to its volume", () => {
    for (const rows of [cube, tableOf("normal", 40, 3, 1), tableOf("grid", 60, 3, 4)]) {
      const { vertices, facets, halfspaces, volume } = depthRegion(rows, rows.length > 8 ? 5 : 1);
      let sum = 0;
      facets.forEach((facet, f) => {
        const [a, ...rest] = facet.map((v) => vertices[v]);
        for (const v of [a, ...rest])
          expect(dot(halfspaces[f].normal, v)).to.be.closeTo(halfspaces[f].offset, 1e-12);
        rest.slice(1).forEach(
          (c, i) =>
            (sum +=
              dot(
                a,
                [0, 1, 2].map(
                  (j) => rest[i][(j + 1) % 3] * c[(j + 2) % 3] - rest[i][(j + 2) % 3] * c[(j + 1) % 3],
                ),
              ) / 6),
        );
      });
      expect(sum).to.be.closeTo(volume, 1e-12);
    }
  });

  it("measures a sliver", () => {
    const { volume, centroid } = depthRegion(
      [
        [0, 0],
        [3, 0],
        [0, 3e-200],
      ],
      1,
    );
    expect([volume, centroid]).to.deep.equal([4.5e-200, [1, 1e-200]]);
  });

  it("takes the centroid of a flat region in its own dimension", () => {
    const { dimension, volume, centroid } = depthRegion(
      [
        [0, 0, 0],
        [3, 0, 3],
        [0, 3, 6],
        [1, 1, 3],
      ],
      1,
    );
    expect([dimension, volume, centroid]).to.deep.equal([2, 0, [1, 1, 3]]);
  });

  it("is empty above the greatest depth", () => {
    for (const k of [3, 5, 1e15]) {
      const region = depthRegion(square, k);
      expect(region).to.deep.equal({
        depth: k,
        dimension: -1,
        vertices: [],
        volume: 0,
        centroid: null,
        halfspaces: [],
        facets: [],
      });
      expect(regionContains(region, square)).to.deep.equal([false, false, false, false]);
      expect(regionContains(region, { x: 1, y: 2 })).to.deep.equal([false]);
      expect(regionContains(region, [1, 2, 3], { columns: ["x"] })).to.deep.equal([false, false, false]);
    }
  });

  it("refuses a level that is not a positive whole number", () => {
    for (const k of [0, -1, 1.5, NaN, "2", undefined])
      expect(() => depthRegion(square, k)).to.throw(InputError, /level.*whole number/);
  });
});

describe("depthContours", () => {
  const rows = tableOf("grid", 100, 2, 4).map(([x, y], i) => [x + (i % 7), y + (i % 11)]);

  it("keeps the order of the levels", () => {
    expect(depthContours(rows, { levels: [9, 99, 2, 9] })).to.deep.equal(
      [9, 99, 2, 9].map((k) => depthRegion(rows, k)),
    );
  });

  it("finds the deepest region that holds each share of the rows", () => {
    const depths = tukeyDepth(rows).sort().reverse();
    const levels = (options) => depthContours(rows, options).map(({ depth }) => depth);
    expect(levels({ coverage: [0.07, 1, 0.5, 0.001] })).to.deep.equal(
      [6, 99, 49, 0].map((rank) => depths[rank]),
    );
    expect(levels()).to.deep.equal([...new Set([89, 74, 49, 24, 9].map((rank) => depths[rank]))]);
  });

  it("refuses options that make no sense", () => {
    expect(() => depthContours(rows, { levels: [1], coverage: [0.5] })).to.throw(InputError, /not both/);
    expect(() => depthContours(rows, { levels: "some" })).to.throw(InputError, /levels/);
    expect(() => depthContours(rows, { levels: [2.5] })).to.throw(InputError, /2\.5/);
    expect(() => depthContours(rows, { coverage: [50] })).to.throw(InputError, /at most 1, not 50/);
  });
});

describe("regionContains", () => {
  const segment = depthRegion(
    [
      [5.1, 3.5],
      [5.3, 3.7],
    ],
    1,
  );

  it("reads points as decimals, and leaves out those with a missing value", () => {
    expect(
      regionContains(segment, [
        [5.2, 3.6],
        [5.2, 3.6000000000000005],
        [5.4, 3.8],
        [null, 3.6],
      ]),
    ).to.deep.equal([true, false, false, false]);
  });

  it("takes named columns, and a region that has been through JSON", () => {
    const points = [{ y: 3.6, x: 5.2, z: 0 }];
    expect(
      regionContains(JSON.parse(JSON.stringify(segment)), points, { columns: ["x", "y"] }),
    ).to.deep.equal([true]);
    expect(() => regionContains(segment, points)).to.throw(InputError, /3 coordinates/);
  });
});
