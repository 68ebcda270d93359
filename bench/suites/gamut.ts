import assert from "node:assert/strict";
import { commonGamut } from "halfspace/gamut";
import { sRGB, wall } from "../../test/gamut/projectors.js";
import { time, type Suite } from "../harness.js";

const suite: Suite = async function* () {
  for (const count of [100, 1000]) {
    const projectors = wall(count);
    const { seconds, result } = await time(() => commonGamut(projectors, { ideal: sRGB }));
    assert(result.feasible);
    // Over the whole colour cube, each projector's signals stay between 0 and 1.
    for (const { matrix, offset } of result.corrections) {
      matrix.forEach((row, k) => {
        assert(row.reduce((least, entry) => least + Math.min(0, entry), offset[k]) > -1e-9);
        assert(row.reduce((most, entry) => most + Math.max(0, entry), offset[k]) < 1 + 1e-9);
      });
    }
    const job = `common gamut of ${count.toLocaleString("en")} projectors`;
    yield {
      job,
      seconds,
      floor: count === 100 ? 10 : undefined,
      note: `distance ${result.distance.toFixed(6)}`,
    };
  }
};

export default suite;
