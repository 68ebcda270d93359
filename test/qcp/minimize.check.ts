import { expect } from "chai";
import { minimize } from "../../src/qcp/index.js";
import { classics } from "./classics.js";
import { changes, expectLeastValues, families } from "./families.js";
import { expectClose } from "./support.js";

describe("minimize, at length", () => {
  for (const family of Object.keys(families)) {
    for (const change of Object.keys(changes)) {
      it(`solves ${family}, ${change}`, () => expectLeastValues(family, change, { count: 8 }));
    }
  }

  for (const [name, make] of Object.entries(classics)) {
    for (const dimension of [20, 50]) {
      it(`solves ${name} in ${dimension} variables`, () => {
        const { start, value, point, ...program } = make(dimension);
        const found = minimize({ dimension, ...program }, { start });
        expect(found.status).to.equal("optimal");
        expectClose(found.value, value, 1e-9);
        if (point) expectClose(found.point, point, 1e-6);
      });
    }
  }
});
