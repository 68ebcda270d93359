import { expect } from "chai";
import { readFileSync } from "node:fs";
import { solveMeshVertex } from "../../src/cli/problems/mesh.js";
import { seededRandom } from "../../src/core/random.js";
import { InputError, placeVertex } from "../../src/mesh/index.js";
import { climb, leastSize, PLANAR, senseOf, SPATIAL, worstOf } from "./oracle.js";

const { cases } = JSON.parse(readFileSync(new URL("cases.json", import.meta.url), "utf8"));
const inputOf = (name) => cases.find((example) => example.name.startsWith(name)).input;
const ringBases = (polygon) => polygon.map((point, i) => [point, polygon[(i + 1) % polygon.length]]);
const ring = (text) => text.split(" ").map((point) => point.split(",").map(Number));

function expectUnbeaten(star, bases, measure, random) {
  const { point, value } = placeVertex(star, { measure });
  const elementsAt = (x) => bases.map((base) => [x, ...base]);
  const score = (x) =>
    elementsAt(x).every((element) => leastSize(element) >= 0)
      ? senseOf(measure) * worstOf(elementsAt(x), measure)
      : -Infinity;
  expect(Math.min(...elementsAt(point).map(leastSize))).to.be.above(-1e-10);
  expect(worstOf(elementsAt(point), measure)).to.be.closeTo(value, 1e-9);
  expect(climb(score, point, random, 100)).to.be.below(senseOf(measure) * value + 1e-9);
}

describe("placeVertex", () => {
  for (const { name, input, expected } of cases) {
    it(`matches the reference for: ${name}`, () => {
      const found = solveMeshVertex(input);
      expect(found).to.have.all.keys(Object.keys(expected));
      for (const [key, wanted] of Object.entries(expected)) {
        if (key === "feasible") expect(found.feasible).to.equal(wanted);
        else expect(found[key].value).to.be.closeTo(wanted.value, 1e-10);
        if (wanted.unique) wanted.point.forEach((x, i) => expect(found[key].point[i]).to.be.closeTo(x, 1e-6));
      }
    });
  }

  for (const measure of Object.keys(PLANAR)) {
    it(`is not beaten by a random search, for ${measure} in the plane`, () => {
      const random = seededRandom(1);
      for (let size = 4; size < 12; size++) {
        const polygon = Array.from({ length: size }, (_, i) => {
          const [radius, angle] = [0.3 + 2 * random(), (2 * Math.PI * (i + 0.9 * random())) / size];
          return [radius * Math.cos(angle), radius * Math.sin(angle)];
        });
        expectUnbeaten({ polygon }, ringBases(polygon), measure, random);
      }
    });
  }

  for (const measure of Object.keys(SPATIAL)) {
    it(`is not beaten by a random search, for ${measure} in space`, () => {
      const random = seededRandom(2);
      const { vertices: regular, faces } = inputOf("regular octahedron");
      for (let trial = 0; trial < 3; trial++) {
        const vertices = regular.map((point) => point.map((x) => x * (1 + 2 * random()) + 0.5 * random()));
        const bases = faces.map((face) => face.map((vertex) => vertices[vertex]));
        expectUnbeaten({ vertices, faces }, bases, measure, random);
      }
    });
  }

  it("balances a mix between its goals", () => {
    const { polygon } = inputOf("one long edge");
    const rating = (x) => {
      const elements = ringBases(polygon).map((base) => [x, ...base]);
      return Math.min(worstOf(elements, "angle") / 0.4, 20.5 / worstOf(elements, "perimeter"));
    };
    const { point, value } = placeVertex({ polygon }, { measure: { angle: 0.4, perimeter: 20.5 } });
    expect(rating(point)).to.be.closeTo(value, 1e-10);
    expect(climb(rating, point, seededRandom(1))).to.be.below(value + 1e-9);
    const regular = placeVertex(inputOf("regular hexagon"), { measure: ["angle", "area", "perimeter"] });
    expect(regular.value).to.be.closeTo(1, 1e-10);
  });

  it("gives the same answer at any scale, and for a clockwise or closed ring", () => {
    const { polygon } = inputOf("thin dart");
    const rings = [1e-90, 1e-9, 1e9, 1e90].map((unit) => polygon.map((point) => point.map((x) => x * unit)));
    for (const other of [...rings, polygon.toReversed(), [...polygon, polygon[0]]]) {
      expect(placeVertex({ polygon: other }).value).to.be.closeTo(0.03838594563488902, 1e-12);
    }
    const { value } = placeVertex({ polygon: rings[3] }, { measure: "enclosingRadius" });
    expect(value / 1e90).to.be.closeTo(Math.sqrt(45) / 2, 1e-12);
  });

  it("counts a kernel that is only a segment", () => {
    const star = { polygon: ring("0,0 2,0 2,1 3,1 3,2 1,2 1,1 0,1") };
    expect(placeVertex(star)).to.include({ feasible: true, value: 0 });
    expect(placeVertex(star, { measure: "aspectRatio" }).value).to.equal(Infinity);
    const perimeter = 2 + Math.hypot(1.5, 1) + Math.hypot(0.5, 1);
    expect(placeVertex(star, { measure: "perimeter" }).value).to.be.closeTo(perimeter, 1e-10);
  });

  it("says what is wrong with a star", () => {
    const { vertices, faces } = inputOf("regular octahedron");
    const faults = [
      [{}, /needs a "polygon"/],
      [{ polygon: ring("0,0 1,0") }, /at least 3/],
      [{ polygon: ring("0,0 1,0 1,0 0,1") }, /polygon\[1\]/],
      [{ polygon: ring("0,10 -6,-8 10,3 -10,3 6,-8") }, /crosses itself/],
      [{ vertices, faces: faces.slice(1) }, /hole at vertex 0/],
      [{ vertices, faces: faces.with(3, faces[3].toReversed()) }, /Triangle 3 .* wound the other way/],
    ];
    for (const [star, message] of faults) expect(() => placeVertex(star)).to.throw(InputError, message);
    expect(() => placeVertex({ vertices, faces }, { measure: "angle" })).to.throw(InputError, /solidAngle/);
    expect(() => placeVertex(inputOf("square"), { measure: { angle: 0 } })).to.throw(InputError, /goal/);
  });
});
