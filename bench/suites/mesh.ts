import assert from "node:assert/strict";
import { smoothMesh, type Measure, type Mesh } from "halfspace/mesh";
import { shakenCube, shakenGrid } from "../../test/mesh/shapes.js";
import { time, type Row, type Suite } from "../harness.js";

/** Each time includes checking the mesh and measuring it before and after. */
const suite: Suite = async function* () {
  const triangles = shakenGrid(250, 200);
  yield { ...(await sweep("100,000 triangles", triangles, "angle")), floor: 50 };
  yield await sweep("100,000 triangles", triangles, "bankSmith");
  yield await sweep("50,000 quadrilaterals", shakenGrid(250, 200, { quadrilaterals: true }), "angle");
  yield await sweep("20,250 tetrahedra", shakenCube(15), "solidAngle");
};

async function sweep(name: string, mesh: Mesh, measure: Measure): Promise<Row> {
  const { seconds, result } = await time(() => smoothMesh(mesh, { measure, sweeps: 1 }));
  const { before, after } = result;
  assert(after.worst > before.worst && after.inverted.length === 0);
  return {
    job: `a sweep of ${name}, ${measure}`,
    seconds,
    note: `worst ${before.worst.toFixed(3)} to ${after.worst.toFixed(3)}`,
  };
}

export default suite;
