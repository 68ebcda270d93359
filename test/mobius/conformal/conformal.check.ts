import { expect } from "chai";
import { readFileSync } from "node:fs";
import { seededRandom } from "../../../src/core/random.js";
import { randomStar } from "../shapes.js";
import { coasts, expectMesh } from "./valid-mesh.js";

const bracket = JSON.parse(readFileSync("examples/bracket.json", "utf8"));

describe("conformalMesh, at length", () => {
  it("needs fewer elements with the best transformation than without", () => {
    const [best, plain] = [true, false].map((optimize) => expectMesh(bracket, { optimize }));
    expect(best.faces.length).to.be.below(plain.faces.length / 2);
    expect(best.plain.elements).to.be.within(0.9 * plain.faces.length, plain.faces.length);
  });

  for (const [name, request] of Object.entries(coasts)) it(`meshes ${name}`, () => void expectMesh(request));

  it("meshes a coast with features that a loose tolerance would blur", () => {
    for (const name of ["Greenland", "Britain"]) expectMesh(coasts[name], { tolerance: 0.01 });
  });

  it("meshes random polygons", () => {
    const random = seededRandom(2);
    for (let count = 4; count < 40; count++) {
      const sizes = [0.1, -0.1].map((x) => ({ point: [x, 0], size: 0.05 + random() }));
      expectMesh({ polygon: randomStar(count, random), sizes });
    }
  });
});
