// What cases.test.ts and cases.check.ts share.
import { expect } from "chai";

export const folder = new URL("cases/", import.meta.url);
export const isNear = (a, b) => a.every((x, i) => Math.abs(x - b[i]) <= 1e-9);

export function expectRegion(region, expected) {
  expect(region).to.include({ depth: expected.depth, dimension: expected.dimension });
  expect(region.vertices).to.have.length(expected.vertexCount);
  expect(region.volume).to.be.closeTo(expected.volume, 1e-9 * expected.volume);
  expect(isNear(region.centroid, expected.centroid), "centroid").to.equal(true);
  for (const vertex of expected.vertices ?? []) {
    expect(
      region.vertices.some((own) => isNear(own, vertex)),
      `vertex ${vertex}`,
    ).to.equal(true);
  }
}
