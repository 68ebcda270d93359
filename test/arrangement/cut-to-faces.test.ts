import { expect } from "chai";
import { controlsOf } from "../../src/api/options.js";
import { sortCell } from "../../src/arrangement/cell.js";
import { cutToFaces } from "../../src/arrangement/cut-to-faces.js";
import { exactDot } from "../../src/core/exact/integers.js";
import { Job } from "../../src/depth/job.js";
import { orthants } from "../../src/depth/sample/directions.js";
import { oracleDepths } from "../support/oracle.js";
import { kinds, tableOf } from "../support/tables.js";

/** The least weight of a face in any orthant of a point. Each face's plane is weighed again in integers. */
function leastFace({ arrangement, normals, total }, point) {
  let least = total + 1;
  for (const cell of orthants(arrangement, normals, arrangement.exact(point))) {
    const { conflicts } = sortCell(arrangement, cell);
    const stalled = { corners: cell.corners.map(({ exact }) => exact), conflicts, stubborn: conflicts.list };
    cutToFaces(arrangement, stalled, least, (weight, plane) => {
      const isAbove = (other) => exactDot(plane(), arrangement.exact(other)) >= 0n;
      expect(arrangement.weights.reduce((sum, own, other) => sum + own * isAbove(other), 0)).to.equal(weight);
      return (least = weight);
    });
  }
  return least;
}

describe("cutting a cell to its faces", () => {
  for (const kind of Object.keys(kinds).filter((kind) => kind !== "flat")) {
    it(`gives the oracle's depths on tables that are ${kind}`, () => {
      for (const [n, d] of [
        [30, 2],
        [22, 3],
        [13, 4],
      ]) {
        const rows = tableOf(kind, n, d, n);
        const columns = rows[0].map((_, c) => Float64Array.from(rows, (row) => row[c]));
        const job = Job.of({ columns, weights: null }, controlsOf({}));
        expect(rows.map((_, row) => leastFace(job, job.pointOfRow?.[row] ?? row))).to.deep.equal(
          oracleDepths(rows),
        );
      }
    });
  }
});
